import { expect } from "@open-wc/testing";
import { catalogues, openPage, status, until } from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const de = { hi: "Hallo" };
const fr = { hi: "Salut" };

describe("events on the document", () => {
  it("fires idiom:ready once, after the first render", async () => {
    const seen = [];
    const before = ({ document }) =>
      document.addEventListener("idiom:ready", () => seen.push(document.body.textContent));
    const tab = await openPage(
      `${HELLO}<idiom-text key="hi"></idiom-text>`,
      { de, fr },
      { before },
    );
    await tab.idiom.setLocale("fr");
    expect(seen).to.deep.equal(["HalloHallo"]);
  });

  it("fires idiom:ready when nothing could be loaded", async () => {
    const tab = await openPage(HELLO, { de: status(500), en: status(500) });
    await until(() => tab.details("ready").length);
    expect(tab.text()).to.equal("Hello");
  });

  it("fires idiom:localechange with the listener's payload, once the page has changed", async () => {
    const tab = await openPage(HELLO, { de, fr });
    const heard = [];
    const texts = [];
    tab.events.length = 0;
    tab.idiom.on("localechange", (payload) => heard.push(payload));
    tab.document.addEventListener("idiom:localechange", () => texts.push(tab.text()));
    await tab.idiom.setLocale("fr");
    expect(texts).to.deep.equal(["Salut"]);
    expect(tab.details("localechange")).to.deep.equal(heard);
    expect(JSON.stringify(heard)).to.include(`"fr"`);
  });

  it("fires idiom:update when a catalogue changes", async () => {
    const tab = await openPage(HELLO, { de });
    tab.events.length = 0;
    tab.site.set(catalogues({ de: { hi: "Moin" } }));
    await tab.idiom.refresh();
    expect(tab.details("update")).not.to.be.empty;
    expect(tab.details("localechange")).to.be.empty;
  });

  it("fires idiom:missing once per locale and key, also when a fallback covers it", async () => {
    const tab = await openPage(
      `${HELLO}<p data-idiom="gap">Gap</p><idiom-text key="gap"></idiom-text>`,
      { de, fr, en: { gap: "Covered" } },
    );
    await tab.idiom.setLocale("fr");
    await tab.idiom.setLocale("de");
    const missing = tab
      .details("missing")
      .map(({ locale, namespace, key }) => [locale, namespace, key]);
    expect(missing).to.deep.equal([
      ["de", "default", "gap"],
      ["fr", "default", "gap"],
    ]);
  });

  it("does not call a key missing while its namespace is on its way", async () => {
    const tab = await openPage(HELLO, { de, "de/shop": { buy: "Kaufen" } });
    tab.document.body.innerHTML = `<p data-idiom="shop:buy">Buy</p>`;
    await tab.shows("p", "Kaufen");
    expect(tab.details("missing")).to.deep.equal([]);
  });

  it("fires idiom:error with a code and a message that names the file", async () => {
    const tab = await openPage(HELLO, { de: status(500) });
    expect(tab.errors).to.have.length(1);
    expect(tab.errors[0].code).to.be.a("string");
    expect(tab.errors[0].message).to.include("/locales/de/default.json").and.include("500");
  });

  it("logs an error once when nobody listens", async () => {
    const tab = await openPage(HELLO, { de, fr: status(500) });
    await tab.idiom.load({ locales: ["fr"] }).catch(() => {});
    await tab.idiom.load({ locales: ["fr"] }).catch(() => {});
    expect(tab.logged).to.have.length(1);
    expect(tab.logged[0]).to.include("/locales/fr/default.json");
  });

  it("does not log an error that a listener took", async () => {
    const tab = await openPage(HELLO, { de, fr: status(500) });
    const heard = [];
    tab.idiom.on("error", (error) => heard.push(error));
    await tab.idiom.load({ locales: ["fr"] }).catch(() => {});
    expect(heard).to.have.length(1);
    expect(tab.logged).to.deep.equal([]);
  });

  it("finishes a switch although a listener throws", async () => {
    const tab = await openPage(HELLO, { de, fr });
    let reached = false;
    tab.idiom.on("localechange", new tab.window.Function("throw new Error('from the listener')"));
    tab.idiom.on("localechange", () => {
      reached = true;
    });
    await tab.idiom.setLocale("fr");
    expect([tab.text(), reached]).to.deep.equal(["Salut", true]);
    const reports = () => [
      ...tab.uncaught.splice(0),
      ...tab.logged,
      ...tab.errors.map(({ message }) => message),
    ];
    await until(() => reports().some((report) => String(report).includes("from the listener")));
  });
});
