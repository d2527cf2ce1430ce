import { expect } from "@open-wc/testing";
import { catalogues, createSite, openPage, page, until } from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const all = { de: { hi: "Hallo" }, fr: { hi: "Salut" }, it: { hi: "Ciao" } };
const locales = ["en", "de", "fr", "it"];
const stored = (tab) => tab.window.localStorage.getItem("idiom.locale");
const withCookies =
  (...cookies) =>
  (view) => {
    for (const cookie of cookies) Object.assign(view.document, { cookie });
  };

describe("the cookie", () => {
  const config = { detect: "cookie navigator", cookieName: "lng" };
  const cases = {
    "under its name, among others": [["xlng=it", "lng=fr", "lng2=it"], "fr"],
    "as a server spells it": [["lng=fr_FR"], "fr-FR"],
    "unless it is malformed": [["lng=%7B"], "de"],
  };
  for (const [name, [cookies, locale]] of Object.entries(cases)) {
    it(`is read ${name}`, async () => {
      const tab = await openPage(HELLO, all, { config, before: withCookies(...cookies) });
      expect(tab.idiom.locale).to.equal(locale);
    });
  }

  it("is written for the whole site by a choice, and not by detection", async () => {
    const html = page(HELLO, { config });
    const tab = await openPage(HELLO, all, {
      config,
      at: "/deep/page",
      routes: { "/deep/page": html },
    });
    expect(tab.document.cookie).to.equal("");
    await tab.idiom.setLocale("fr");
    await tab.goto("/");
    expect([tab.text(), tab.site.requests("/")[0].headers.cookie]).to.deep.equal([
      "Salut",
      "lng=fr",
    ]);
  });

  it("is neither read nor written by default", async () => {
    const tab = await openPage(HELLO, all, { before: withCookies("idiom.locale=it") });
    expect(tab.text()).to.equal("Hallo");
    await tab.idiom.setLocale("fr");
    expect(tab.document.cookie).to.equal("idiom.locale=it");
  });
});

describe("a choice", () => {
  it("is not stored where detection would never read it", async () => {
    const tab = await openPage(HELLO, all, { config: { detect: "query navigator" } });
    await tab.idiom.setLocale("fr");
    expect([tab.text(), stored(tab), tab.document.cookie]).to.deep.equal(["Salut", null, ""]);
  });

  for (const routing of [false, "path"]) {
    it(`is stored when it is made as the page starts, with routing ${routing}`, async () => {
      const config = { routing, path: false, resources: { fr: { default: all.fr } } };
      const script = `<script type="module">import { idiom } from "/idiom.js"; idiom.setLocale("fr");</script>`;
      const tab = await openPage(HELLO, {}, { config, head: script });
      await tab.shows("h1", "Salut");
      expect([stored(tab), tab.window.location.pathname]).to.deep.equal([
        "fr",
        routing ? "/fr/" : "/",
      ]);
    });
  }

  it("is read from, and written to, the query that queryName names", async () => {
    const tab = await openPage(HELLO, all, {
      script: `data-query-name="hl"`,
      at: "/?lang=it&hl=fr",
    });
    expect(tab.text()).to.equal("Salut");
    await tab.idiom.setLocale("de");
    expect(tab.window.location.search).to.equal("?lang=it&hl=de");
  });
});

describe("other tabs", () => {
  async function openTabs(config, at = "/other") {
    const site = await createSite({
      "/": page(HELLO, { config: { locales, detect: config.detect } }),
      [at.split("?")[0]]: page(`${HELLO}<a href="/about"></a>`, { config: { locales, ...config } }),
      ...catalogues(all),
    });
    const other = await site.open(at, { languages: ["de"] });
    return [await site.open("/", { languages: ["de"] }), other];
  }

  for (const detect of [undefined, "cookie navigator"]) {
    it(`follow each choice, with detect ${detect ?? "as it is by default"}`, async () => {
      const [first, other] = await openTabs({ detect });
      await first.idiom.setLocale("fr");
      await other.shows("h1", "Salut");
      await other.idiom.setLocale("it");
      await first.shows("h1", "Ciao");
    });
  }

  it("follow with their links, but keep a URL that has no prefix", async () => {
    const [first, other] = await openTabs({ routing: "path" });
    await first.idiom.setLocale("fr");
    await other.shows("h1", "Salut");
    expect([other.window.location.pathname, other.$("a").pathname]).to.deep.equal([
      "/other",
      "/fr/about",
    ]);
  });

  const staying = {
    "whose locale is pinned": [{ locale: "it" }],
    "whose locale is in their query": [{}, "/other?lang=it"],
    "whose locale is in their path": [{ routing: "path" }, "/it/other"],
    "that do not offer the choice": [{ locales: ["it"], sourceLocale: "it" }],
  };
  for (const [name, [config, at]] of Object.entries(staying)) {
    it(`stay if they are ones ${name}`, async () => {
      const [first, other] = await openTabs(config, at);
      // With the text at hand, a switch would be over before the event's task is.
      other.idiom.add("fr", "default", all.fr);
      await other.idiom.load({ locales: "fr" });
      let heard = false;
      other.window.addEventListener("storage", ({ newValue }) => {
        heard ||= newValue === "fr";
      });
      await first.idiom.setLocale("fr");
      await until(() => heard);
      expect([other.text(), other.errors.length, stored(other)]).to.deep.equal(["Ciao", 0, "fr"]);
    });
  }
});
