import { expect } from "@open-wc/testing";
import { openPage } from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const namedAfterFiles = (names) => Object.fromEntries(names.map((name) => [name, { hi: name }]));

describe("matching what the site offers", () => {
  const cases = [
    // The browser's language, the files on offer, the file used, the canonical tag.
    ["zh-TW", ["zh-Hans", "zh-Hant"], "zh-Hant", "zh-Hant"],
    ["zh-HK", ["zh-Hans", "zh-Hant"], "zh-Hant", "zh-Hant"],
    ["zh-CN", ["zh-Hant", "zh-Hans"], "zh-Hans", "zh-Hans"],
    ["zh-Hant-HK", ["zh-cn", "zh-tw"], "zh-tw", "zh-TW"],
    ["de-AT", ["de"], "de", "de"],
    ["pt", ["pt_BR"], "pt_BR", "pt-BR"],
    ["pt-PT", ["pt-BR", "pt-PT"], "pt-PT", "pt-PT"],
    ["he", ["iw"], "iw", "he"],
    ["iw-IL", ["he"], "he", "he"],
  ];
  for (const [language, locales, file, tag] of cases) {
    it(`gives ${language} the file ${file} out of ${locales}`, async () => {
      const tab = await openPage(HELLO, namedAfterFiles(locales), {
        languages: [language],
        config: { locales },
      });
      expect([tab.text(), tab.idiom.locale, tab.document.documentElement.lang]).to.deep.equal([
        file,
        tag,
        tag,
      ]);
      const files = tab.site.requests(/^\/locales\//).map(({ path }) => path.split("/")[2]);
      expect([...locales, "en"]).to.include.members(files);
    });
  }

  it("takes a map from tag to file name", async () => {
    const tab = await openPage(HELLO, namedAfterFiles(["german"]), {
      config: { locales: { de: "german" } },
    });
    expect([tab.text(), tab.idiom.locale]).to.deep.equal(["german", "de"]);
  });

  it("fetches an underscore code under its own name, with working plurals", async () => {
    const tab = await openPage(
      `<idiom-text key="n" count="2"></idiom-text>`,
      { de: { n: "x" }, en_US: { n_one: "{{count}} file", n_other: "{{count}} files" } },
      { config: { locales: ["de", "en_US"] } },
    );
    await tab.idiom.setLocale("en_US");
    expect([tab.text(), tab.document.documentElement.lang]).to.deep.equal(["2 files", "en-US"]);
  });

  it("lays a regional catalogue over its language", async () => {
    const tab = await openPage(
      `${HELLO} <p data-idiom="bye">Bye</p>`,
      { de: { hi: "Hallo", bye: "Tschüss" }, "de-AT": { hi: "Servus" } },
      { languages: ["de-AT"], config: { locales: ["de", "de-AT"] } },
    );
    expect(tab.text()).to.equal("Servus Tschüss");
  });
});

describe("direction", () => {
  const directions = {
    "fa-Latn": "ltr",
    fa: "rtl",
    "az-Arab": "rtl",
    az: "ltr",
    ckb: "rtl",
    he: "rtl",
    ur: "rtl",
    dv: "rtl",
  };
  it("follows the script, not the language", async () => {
    const locales = Object.keys(directions);
    const tab = await openPage(HELLO, namedAfterFiles(locales), { config: { locales } });
    for (const [tag, direction] of Object.entries(directions)) {
      await tab.idiom.setLocale(tag);
      expect([tab.document.dir, tab.idiom.direction], tag).to.deep.equal([direction, direction]);
    }
  });
});

describe("the source language", () => {
  it("is <html lang>, is always offered, and needs no catalogue", async () => {
    const tab = await openPage(
      `<h1 data-idiom="hi">Salut</h1>`,
      { de: { hi: "Hallo" } },
      { html: `lang="fr"`, config: { locales: ["de"] } },
    );
    expect([...tab.idiom.locales]).to.have.members(["de", "fr"]);
    await tab.idiom.setLocale("fr");
    expect([tab.text(), tab.idiom.locale]).to.deep.equal(["Salut", "fr"]);
    expect(tab.errors).to.deep.equal([]);
  });

  for (const html of ["", `lang=""`, `lang="{{ site.lang }}"`]) {
    it(`is English with <html ${html}>`, async () => {
      const tab = await openPage(HELLO, {}, { html });
      expect([tab.text(), tab.idiom.locale]).to.deep.equal(["Hello", "en"]);
    });
  }

  it("can differ from <html lang>", async () => {
    const tab = await openPage(
      HELLO,
      {},
      { html: `lang="ar" dir="rtl"`, config: { sourceLocale: "en" } },
    );
    const { lang, dir } = tab.document.documentElement;
    expect([tab.idiom.locale, lang, dir]).to.deep.equal(["en", "en", "ltr"]);
  });

  const BOTH = `${HELLO} <p data-idiom="bye">Bye</p>`;
  const texts = { de: { other: "x" }, en: { hi: "Hi" }, fr: { hi: "Salut", bye: "Adieu" } };
  const chains = [
    ["its catalogue comes before the authored content", {}, "Hi Bye"],
    ["the authored content comes before later fallbacks", { fallback: ["en", "fr"] }, "Hi Bye"],
    ["earlier fallbacks come before it", { fallback: ["fr", "en"] }, "Salut Adieu"],
    [
      "a fallback map picks the chain",
      { fallback: { de: ["fr"], default: ["en"] } },
      "Salut Adieu",
    ],
    ["a chain without it ends with the authored content", { fallback: false }, "Hello Bye"],
    [
      "the authored content serves it before any fallback",
      { locale: "en", fallback: "fr" },
      "Hi Bye",
    ],
  ];
  for (const [rule, config, expected] of chains) {
    it(rule, async () => {
      expect((await openPage(BOTH, texts, { config })).text()).to.equal(expected);
    });
  }

  it("ignores outside changes to <html lang>", async () => {
    const tab = await openPage(
      `<idiom-text key="n" count="1"></idiom-text>`,
      { nb: { n_one: "én fil", n_other: "{{count}} filer" } },
      { languages: ["nb"] },
    );
    tab.document.documentElement.lang = "auto";
    tab.$("idiom-text").setAttribute("count", "3");
    await tab.shows("idiom-text", "3 filer");
    expect(tab.idiom.locale).to.equal("nb");
    expect(tab.errors).to.deep.equal([]);
  });
});
