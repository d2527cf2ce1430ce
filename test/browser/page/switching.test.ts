import { expect } from "@open-wc/testing";
import {
  catalogues,
  hold,
  isStored,
  openPage,
  sequence,
  status,
  until,
} from "../../support/browser.mjs";

const BODY = `<h1 data-idiom="hi">Hello</h1><idiom-text key="hi">Hello</idiom-text><input data-idiom="[title]hi" title="Hello">`;
const de = { hi: "Hallo" };
const ar = { hi: "مرحبا" };
const english = { languages: ["en"], config: { locales: ["en", "de", "ar"] } };

function state(tab) {
  const { lang, dir } = tab.document.documentElement;
  const texts = new Set([tab.text("h1"), tab.text("idiom-text"), tab.$("input").title]);
  const stored = tab.window.localStorage.getItem("idiom.locale");
  return `${[...texts]} ${tab.idiom.locale} ${lang} ${dir} ${stored}`;
}
const ENGLISH = "Hello en en ltr null";
const GERMAN = "Hallo de de ltr de";
const ARABIC = "مرحبا ar ar rtl ar";
const rejectionOf = (promise) =>
  promise.then(
    () => expect.fail("It resolved."),
    (error) => error,
  );

describe("setLocale", () => {
  it("changes nothing until it can change everything", async () => {
    const held = hold(ar);
    const tab = await openPage(BODY, { ar: held }, english);
    const seen = new Set();
    new MutationObserver(() => seen.add(state(tab))).observe(tab.document, {
      subtree: true,
      attributes: true,
      characterData: true,
      childList: true,
    });
    const switched = tab.idiom.setLocale("ar");
    await held.requested;
    expect(state(tab)).to.equal(ENGLISH);
    held.release();
    await switched;
    expect(state(tab)).to.equal(ARABIC);
    await until(() => seen.size);
    expect([...seen]).to.deep.equal([ARABIC]);
  });

  it("waits for every namespace that the page uses", async () => {
    const shop = hold({ buy: "اشتر" });
    const tab = await openPage(
      `${BODY}<p data-idiom="shop:buy">Buy</p>`,
      { ar, "ar/shop": shop },
      english,
    );
    const switched = tab.idiom.setLocale("ar");
    await shop.requested;
    await until(() => isStored(tab.window, ar.hi));
    expect(state(tab)).to.equal(ENGLISH);
    shop.release();
    await switched;
    expect([state(tab), tab.text("p")]).to.deep.equal([ARABIC, "اشتر"]);
  });

  it("lets the latest call win, and settles both", async () => {
    const slow = hold(ar);
    const tab = await openPage(BODY, { ar: slow, de }, english);
    const first = Promise.allSettled([tab.idiom.setLocale("ar")]);
    await tab.idiom.setLocale("de");
    slow.release();
    await first;
    await tab.idiom.load({ locales: ["ar"] });
    expect(state(tab)).to.equal(GERMAN);
  });

  it("lets a return to the current locale cancel a switch", async () => {
    const slow = hold(ar);
    const tab = await openPage(BODY, { ar: slow }, english);
    const calls = Promise.allSettled([tab.idiom.setLocale("ar"), tab.idiom.setLocale("en")]);
    slow.release();
    await calls;
    expect(state(tab)).to.equal("Hello en en ltr en");
  });

  it("wins over a detection that is still loading", async () => {
    const slow = hold(de);
    const tab = await openPage(BODY, { de: slow, ar }, { wait: "scripts" });
    await slow.requested;
    await tab.idiom.setLocale("ar");
    expect(state(tab)).to.equal(ARABIC);
    slow.release();
    await tab.idiom.ready;
    await tab.idiom.load({ locales: ["de"] });
    expect(state(tab)).to.equal(ARABIC);
  });

  it("leaves the detected locale to finish when an early call is refused", async () => {
    const slow = hold(de);
    const tab = await openPage(
      BODY,
      { de: slow },
      { ...english, languages: ["de"], wait: "scripts" },
    );
    await slow.requested;
    const refused = rejectionOf(tab.idiom.setLocale("ar"));
    slow.release();
    await Promise.all([refused, tab.idiom.ready]);
    await tab.shows("h1", "Hallo");
  });

  it("rejects and changes nothing when the catalogue fails, and succeeds on a retry", async () => {
    const tab = await openPage(BODY, { ar: sequence(status(503), ar) }, english);
    const error = await rejectionOf(tab.idiom.setLocale("ar"));
    expect(error.code).to.be.a("string");
    expect(error.message).to.match(/\bar\b/);
    expect(state(tab)).to.equal(ENGLISH);
    await tab.idiom.setLocale("ar");
    expect(state(tab)).to.equal(ARABIC);
  });

  it("does not count a fallback's text as text for the locale", async () => {
    const tab = await openPage(BODY, { en: { hi: "Hello" } }, { languages: ["en"] });
    await rejectionOf(tab.idiom.setLocale("ar"));
    expect(state(tab)).to.equal(ENGLISH);
  });

  it("finds a listed catalogue that was missing a moment ago", async () => {
    const tab = await openPage(BODY, {}, english);
    await rejectionOf(tab.idiom.setLocale("ar"));
    tab.site.set(catalogues({ ar }));
    await tab.idiom.setLocale("ar");
    expect(state(tab)).to.equal(ARABIC);
  });

  for (const tag of ["fr", "not a tag!", "../de", "", null, undefined, 7]) {
    it(`rejects ${JSON.stringify(tag)} with a coded error and no request`, async () => {
      const tab = await openPage(BODY, { de, fr: de }, english);
      tab.site.clearRequests();
      const error = await rejectionOf(tab.idiom.setLocale(tag));
      expect(error.code).to.be.a("string");
      if (tag) expect(error.message).to.include(String(tag));
      expect(state(tab)).to.equal(ENGLISH);
      expect(tab.site.requests(/\.json$/)).to.deep.equal([]);
    });
  }

  it("takes the best match, in any spelling", async () => {
    const tab = await openPage(BODY, { de }, english);
    await tab.idiom.setLocale("DE_at");
    expect([tab.idiom.locale, tab.text("h1")]).to.deep.equal(["de", "Hallo"]);
  });

  it("fetches a catalogue once, however often the page switches", async () => {
    const tab = await openPage(BODY, { de, ar }, english);
    for (const tag of ["de", "ar", "de", "en", "de"]) await tab.idiom.setLocale(tag);
    expect(state(tab)).to.equal(GERMAN);
    expect(tab.site.requests("/locales/de/default.json")).to.have.length(1);
  });
});
