import { expect } from "@open-wc/testing";
import { catalogues, openPage, page, status } from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const all = { de: { hi: "Hallo" }, fr: { hi: "Salut" }, it: { hi: "Ciao" } };
const stored = (tab) => tab.window.localStorage.getItem("idiom.locale");
const storing = (tag) => (view) => view.localStorage.setItem("idiom.locale", tag);
const requested = (tab) => tab.site.requests(/^\/locales\//).map(({ path }) => path.split("/")[2]);

describe("detection", () => {
  const cases = {
    "the navigator": [{}, "de"],
    "the stored choice before the navigator": [{ before: storing("fr") }, "fr"],
    "the query before the stored choice": [{ before: storing("fr"), at: "/?lang=it" }, "it"],
    "a pinned locale before them all": [
      { before: storing("de"), at: "/?lang=it", config: { locale: "fr" } },
      "fr",
    ],
    "the order given in detect": [
      { before: storing("fr"), at: "/?lang=it", script: `data-detect="navigator query"` },
      "de",
    ],
    "nothing that detect leaves out": [
      { before: storing("fr"), config: { detect: ["query"] } },
      "en",
    ],
    "the next preference after one that is not offered": [
      { languages: ["sv", "it", "de"], config: { locales: ["de", "it"] } },
      "it",
    ],
    "the next preference after a 404": [{ languages: ["sv", "it", "de"] }, "it"],
    "the source language when it is preferred": [
      { languages: ["en-US", "de"], config: { locales: ["en", "de"] } },
      "en",
    ],
    "the next preference after a malformed query": [{ at: "/?lang=../../x" }, "de"],
    "the next preference after a malformed stored choice": [{ before: storing("{]") }, "de"],
    "the next preference after a malformed navigator language": [
      { languages: ["en-US@posix!", "", "fr"] },
      "fr",
    ],
    "the source language when nothing matches": [{ languages: ["sv"] }, "en"],
  };
  for (const [name, [options, locale]] of Object.entries(cases)) {
    it(`takes ${name}`, async () => {
      const tab = await openPage(HELLO, all, options);
      expect(tab.idiom.locale).to.equal(locale);
      expect(tab.document.documentElement.lang).to.equal(locale);
      expect(tab.text()).to.equal(all[locale]?.hi ?? "Hello");
    });
  }

  it("tries the next preference when a catalogue fails", async () => {
    const tab = await openPage(
      HELLO,
      { ...all, de: status(503) },
      { languages: ["de", "fr"], config: { locales: ["en", "de", "fr"] } },
    );
    expect([tab.idiom.locale, tab.text()]).to.deep.equal(["fr", "Salut"]);
  });

  it("treats a 404 as not offered, without an error, when there is no list", async () => {
    const tab = await openPage(HELLO, all, { languages: ["sv-SE", "de-AT"] });
    expect(tab.text()).to.equal("Hallo");
    expect([...tab.errors, ...tab.logged]).to.deep.equal([]);
  });

  it("tries a preference with its likely script when there is no list", async () => {
    const tab = await openPage(
      HELLO,
      { "zh-Hant": { hi: "您好" }, zh: { hi: "你好" } },
      { languages: ["zh-TW"] },
    );
    expect(tab.text()).to.equal("您好");
  });

  it("makes one request for a regional browser when only the language is offered", async () => {
    const tab = await openPage(
      HELLO,
      { en: { hi: "Hi" } },
      { languages: ["en-US"], config: { locales: ["en"] } },
    );
    expect(tab.text()).to.equal("Hi");
    expect(requested(tab)).to.deep.equal(["en"]);
  });

  it("never requests a locale that is not offered", async () => {
    const tab = await openPage(`${HELLO}<p data-idiom="hi" data-idiom-locale="it">Hello</p>`, all, {
      languages: ["fr", "de-AT"],
      at: "/?lang=it",
      config: { locales: ["en", "de"] },
    });
    await tab.idiom.setLocale("fr").catch(() => {});
    await tab.idiom.refresh();
    expect(["en", "de"]).to.include.members(requested(tab));
    expect(tab.text("h1")).to.equal("Hallo");
  });
});

describe("the stored choice", () => {
  it("is not made by detection, so a language added later reaches the visitor", async () => {
    const tab = await openPage(HELLO, all, { languages: ["fr"], config: { locales: ["en"] } });
    expect([tab.text(), stored(tab)]).to.deep.equal(["Hello", null]);
    tab.site.set({ "/": page(HELLO, { config: { locales: ["en", "fr"] } }) });
    await tab.revisit();
    expect([tab.text(), stored(tab)]).to.deep.equal(["Salut", null]);
  });

  it("is not made by a pinned locale", async () => {
    const tab = await openPage(HELLO, all, { config: { locale: "fr" } });
    expect([tab.text(), stored(tab)]).to.deep.equal(["Salut", null]);
  });

  it("is made by setLocale, even for the current locale, and lasts", async () => {
    const tab = await openPage(HELLO, all);
    await tab.idiom.setLocale("de");
    expect(stored(tab)).to.equal("de");
    await tab.revisit({ languages: ["fr"] });
    expect(tab.text()).to.equal("Hallo");
  });

  it("is made by the query", async () => {
    const tab = await openPage(HELLO, all, { at: "/?lang=fr" });
    expect(stored(tab)).to.equal("fr");
    await tab.goto("/");
    expect(tab.text()).to.equal("Salut");
  });

  it("is not made by a query that gets no text", async () => {
    const tab = await openPage(HELLO, all, { at: "/?lang=sv" });
    expect([tab.text(), stored(tab)]).to.deep.equal(["Hallo", null]);
  });

  it("survives a visit on which its catalogue is down", async () => {
    const tab = await openPage(HELLO, all, { config: { cache: false } });
    await tab.idiom.setLocale("fr");
    tab.site.set(catalogues({ fr: status(503) }));
    await tab.revisit();
    expect([tab.text(), stored(tab)]).to.deep.equal(["Hallo", "fr"]);
  });
});

describe("the query", () => {
  it("is updated by a switch, leaving the rest of the URL and the history alone", async () => {
    const tab = await openPage(HELLO, all, { at: "/?a=1&lang=fr&b=2#top" });
    const { history, location } = tab.window;
    history.replaceState({ mine: 1 }, "");
    const { length } = history;
    await tab.idiom.setLocale("it");
    expect(location.search + location.hash).to.equal("?a=1&lang=it&b=2#top");
    expect([history.length, history.state?.mine]).to.deep.equal([length, 1]);
  });

  it("is not added by a switch", async () => {
    const tab = await openPage(HELLO, all);
    await tab.idiom.setLocale("it");
    expect(tab.window.location.search).to.equal("");
  });
});
