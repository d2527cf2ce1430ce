import { expect } from "@open-wc/testing";
import { hold, openPage, status, until } from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const texts = {
  de: { hi: "Hallo" },
  "de/shop": { buy: "Kaufen" },
  fr: { hi: "Salut" },
  "fr/shop": { buy: "Acheter" },
};
const SHOP = "/locales/de/shop.json";

describe("namespaces", () => {
  it("are loaded at the start when they are listed", async () => {
    const tab = await openPage(HELLO, texts, { script: `data-namespaces="default shop"` });
    expect(tab.idiom.t("shop:buy")).to.equal("Kaufen");
  });

  it("are loaded once, when the page first uses them", async () => {
    const tab = await openPage(HELLO, texts);
    expect(tab.site.requests(SHOP)).to.have.length(0);
    tab.document.body.innerHTML = `<p data-idiom="shop:buy">Buy</p><idiom-text namespace="shop" key="buy"></idiom-text>`;
    await tab.shows("body", "KaufenKaufen");
    expect(tab.site.requests(SHOP)).to.have.length(1);
    await tab.idiom.setLocale("fr");
    expect(tab.text()).to.equal("AcheterAcheter");
  });

  it("are loaded when a message nests a key from them", async () => {
    const tab = await openPage(HELLO, { ...texts, de: { hi: "Jetzt $t(shop:buy)" } });
    await tab.shows("h1", "Jetzt Kaufen");
  });

  it("leave the authored text, and no key, while they load", async () => {
    const held = hold(texts["de/shop"]);
    const tab = await openPage(HELLO, { ...texts, "de/shop": held });
    tab.document.body.innerHTML = `<p data-idiom="shop:buy">Buy</p><idiom-text key="shop:buy"></idiom-text>`;
    await held.requested;
    expect(tab.text()).to.equal("Buy");
    held.release();
    await tab.shows("body", "KaufenKaufen");
  });

  it("are requested side by side, not one after another", async () => {
    const [first, second] = [hold(texts.de), hold(texts["de/shop"])];
    const tab = await openPage(
      `${HELLO} <p data-idiom="shop:buy">Buy</p>`,
      { de: first, "de/shop": second },
      { wait: "scripts", config: { locales: ["en", "de"] } },
    );
    await Promise.all([first.requested, second.requested]);
    expect(tab.errors).to.deep.equal([]);
    first.release();
    second.release();
    await tab.shows("body", "Hallo Kaufen");
  });

  it("are enough for a locale, on a site with no default namespace", async () => {
    const tab = await openPage(`<p data-idiom="shop:buy">Buy</p>`, { "de/shop": texts["de/shop"] });
    expect([tab.idiom.locale, tab.text()]).to.deep.equal(["de", "Kaufen"]);
  });

  it("are not made of sentences with a colon", async () => {
    const keys = ["Price: 5", "10:30 departure", "https://example.com", "Note:"];
    const tab = await openPage(keys.map((key) => `<p data-idiom>${key}</p>`).join(""), texts);
    expect(tab.$$("p").map((element) => element.textContent)).to.deep.equal(keys);
    const files = tab.site.requests(/\.json$/).map(({ path }) => path.split("/").pop());
    expect([...new Set(files)]).to.deep.equal(["default.json"]);
  });

  it("cost one request and one error when they are refused, however often the page renders", async () => {
    const tab = await openPage(`${HELLO} <p data-idiom="shop:buy">Buy</p>`, {
      ...texts,
      "de/shop": status(403),
    });
    expect(tab.text()).to.equal("Hallo Buy");
    tab.document.body.insertAdjacentHTML("beforeend", `<b data-idiom="shop:buy">Buy</b>`);
    tab.idiom.add("de", "default", { hi: "Moin" });
    await tab.shows("h1", "Moin");
    await until(() => tab.errors.length);
    expect([tab.errors.length, tab.site.requests(SHOP).length]).to.deep.equal([1, 1]);
  });

  it("and locales can be loaded ahead, without switching", async () => {
    const tab = await openPage(HELLO, texts);
    await tab.idiom.load({ locales: ["fr"], namespaces: ["shop"] });
    expect(tab.idiom.t("shop:buy", {}, { to: "fr" })).to.equal("Acheter");
    expect([tab.idiom.locale, tab.text()]).to.deep.equal(["de", "Hallo"]);
  });
});
