import { expect } from "@open-wc/testing";
import { openPage, status, until } from "../../support/browser.mjs";

const config = { locales: ["en", "de"], saveMissing: "/add/{{lng}}/{{ns}}" };

const postsOf = (tab) =>
  tab.site.requests(/^\/add\//).map(({ path, body }) => [path, JSON.parse(body)]);

describe("saveMissing", () => {
  it("is off by default", async () => {
    const tab = await openPage(`<p data-idiom="bye">Bye</p>`, { de: { hi: "Hallo" } });
    await until(() => tab.details("missing").length);
    expect(tab.site.requests(/missing/)).to.deep.equal([]);
  });

  it("posts the keys that no catalogue has, with their text, in one request a namespace", async () => {
    const tab = await openPage(
      `<p data-idiom="hi">Hello</p> <p data-idiom="covered">Covered</p>
       <p data-idiom="bye">Bye</p> <p data-idiom="bye">Bye</p>
       <input data-idiom="[placeholder]shop:find" placeholder="Find">`,
      { de: { hi: "Hallo" }, en: { covered: "Covered" } },
      { config, routes: { "/add/*": "ok" } },
    );
    await until(() => postsOf(tab).length === 2);
    expect(postsOf(tab)).to.have.deep.members([
      ["/add/en/default", { bye: "Bye" }],
      ["/add/en/shop", { find: "Find" }],
    ]);
    const [{ method, headers }] = tab.site.requests(/^\/add\//);
    expect([method, headers["content-type"]]).to.deep.equal(["POST", "application/json"]);

    for (const key of ["bye", "bare", "__proto__"]) tab.idiom.t(key);
    tab.idiom.t("files", "{{count}} files", { count: 2 });
    await until(() => postsOf(tab).length === 3);
    expect(Object.entries(postsOf(tab)[2][1])).to.have.deep.members([
      ["bare", ""],
      ["__proto__", ""],
      ["files_one", "{{count}} files"],
      ["files_other", "{{count}} files"],
    ]);
  });

  it("posts for a visitor in the source language too", async () => {
    const options = { config, languages: ["en"], routes: { "/add/*": "" } };
    const tab = await openPage(`<p data-idiom>Read the <a href="/">terms</a></p>`, {}, options);
    await until(() => postsOf(tab).length);
    const text = "Read the <a>terms</a>";
    expect(postsOf(tab)).to.deep.equal([["/add/en/default", { [text]: text }]]);
  });

  it("posts nothing for a namespace that failed to load", async () => {
    const tab = await openPage(
      `<p data-idiom="shop:buy">Buy</p><p data-idiom="bye">Bye</p>`,
      { de: {}, "en/shop": status(403) },
      { config, routes: { "/add/*": "" } },
    );
    await until(() => postsOf(tab).length);
    tab.idiom.t("last");
    await until(() => postsOf(tab).length > 1);
    expect(postsOf(tab).map(([path]) => path)).to.deep.equal([
      "/add/en/default",
      "/add/en/default",
    ]);
  });

  it("sends a thousand keys at a time, and the rest when the page is left", async () => {
    const tab = await openPage("", { de: {} }, { config, routes: { "/add/*": "" } });
    await tab.idiom.load();
    tab.window.setTimeout = () => 0;
    for (let index = 0; index < 1005; index++) tab.idiom.t(`key${index}`);
    await until(() => postsOf(tab).length);
    await tab.revisit();
    await until(() => postsOf(tab).length === 2);
    expect(postsOf(tab).map(([, keys]) => Object.keys(keys).length)).to.deep.equal([1000, 5]);
  });

  it("reports a refusal, without the URL's query", async () => {
    const options = {
      config: { saveMissing: "/add/all?token=abc" },
      routes: { "/add/*": status(500) },
    };
    const tab = await openPage(`<p data-idiom="bye">Bye</p>`, { de: {} }, options);
    const { code, message } = await until(() => tab.errors[0]);
    expect([code, message]).to.deep.equal([
      "request-failed",
      `saveMissing: ${tab.site.url("/add/all")}: HTTP 500`,
    ]);
  });

  it("says that it takes a URL, where i18next takes true", async () => {
    const tab = await openPage("", { de: {} }, { config: { saveMissing: true } });
    expect((await until(() => tab.errors[0])).code).to.equal("invalid-option");
  });
});
