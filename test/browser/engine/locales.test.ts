import { expect } from "@open-wc/testing";
import * as main from "idiom-web";
import * as core from "idiom-web/core";
import { describeLibraries, heard, LIBRARIES, rulesFor, texts } from "./contract.ts";

const rule = rulesFor(LIBRARIES);

/** Catalogues in which `who` gives the catalogue's own name. */
const named = (...locales: string[]) =>
  Object.fromEntries(locales.map((locale) => [locale, { who: locale, [locale]: locale }]));

describe("the locale", () => {
  rule("is to, else the current one", texts(named("de", "fr", "it")), [
    ["who", "de"],
    ["who", null, { to: "fr" }, "fr"],
    ["who", null, { locale: "it" }, "it"],
    ["who", null, { to: "fr", locale: "it" }, "fr"],
    ["who", { to: "fr", locale: "fr", lng: "fr" }, "de"],
  ]);

  rule(
    "is matched in any case, with _ or -, and through aliases",
    texts(named("en", "pt_br", "he", "in", "nb", "fil")),
    [
      ["who", null, { to: "pt-BR" }, "pt_br"],
      ["who", null, { to: "PT_br" }, "pt_br"],
      ["who", null, { to: "iw" }, "he"],
      ["who", null, { to: "id" }, "in"],
      ["who", null, { to: "no" }, "nb"],
      ["who", null, { to: "tl" }, "fil"],
    ],
  );

  rule(
    "leads to its less specific forms, then each fallback with its own",
    texts(named("zh-Hant-HK", "zh-Hant", "zh", "de-AT", "de", "en"), { fallback: ["de-AT", "en"] }),
    [
      [["en", "de", "de-AT", "zh", "zh-Hant", "zh-Hant-HK"], "zh-Hant-HK"],
      [["en", "de", "de-AT", "zh", "zh-Hant"], "zh-Hant"],
      [["en", "de", "de-AT", "zh"], "zh"],
      [["en", "de", "de-AT"], "de-AT"],
      [["en", "de"], "de"],
      ["who", null, { to: "zh-TW" }, "zh-Hant"],
      ["who", null, { to: "de-AT-u-nu-latn" }, "de-AT"],
    ],
  );

  rule("falls back to English", texts(named("de", "en")), [[["absent", "en"], "en"]]);

  rule("falls back to sourceLocale", texts(named("de", "en", "fr"), { sourceLocale: "fr" }), [
    [["en", "fr"], "fr"],
  ]);

  rule("has no fallback with false", texts(named("de-AT", "de", "en"), { fallback: false }), [
    ["en", "Miss", "Miss"],
    ["de", "Miss", "de"],
    ["en", "Miss", null, { fallback: "en" }, "en"],
  ]);

  rule(
    "takes its fallbacks from a map, or from the call",
    texts(named("en", "fr", "it", "es"), {
      fallback: { de_CH: ["fr", "it"], pt: "es", default: "it" },
    }),
    [
      ["who", null, { to: "de-CH" }, "fr"],
      ["it", "Miss", null, { to: "de-CH" }, "it"],
      ["who", null, { to: "pt-BR" }, "es"],
      ["who", null, { to: "de" }, "it"],
      ["who", null, { to: "de", fallback: "fr" }, "fr"],
      ["who", null, { to: "de", fallback: { de: "es" } }, "es"],
      ["who", null, { to: "de", fallback: false }, "who"],
    ],
  );

  rule("finds its best match in the list", texts(named("en", "pt-BR"), { locales: "en pt-BR" }), [
    ["who", null, { to: "pt" }, "pt-BR"],
  ]);
});

describeLibraries("choosing a locale", (create) => {
  const offered = ["en", "de", "pt_BR", "zh-Hant", "ar"];
  const listed = texts(named(...offered), { locales: [...offered, "it"] });

  it("starts in English, left to right, in the default namespace", () => {
    const { locale, locales, direction, namespace } = create();
    expect([locale, locales, direction, namespace]).to.deep.equal(["en", ["en"], "ltr", "default"]);
  });

  it("offers the list in canonical tags or, with none, what has text", () => {
    expect(create(listed).locales).to.deep.equal(["en", "de", "pt-BR", "zh-Hant", "ar", "it"]);
    expect(create(texts(named("de", "pt_br"))).locales).to.have.members(["en", "de", "pt-BR"]);
  });

  for (const [wish, locale, direction] of [
    ["de-AT", "de", "ltr"],
    ["pt", "pt-BR", "ltr"],
    ["zh_tw", "zh-Hant", "ltr"],
    ["AR", "ar", "rtl"],
  ]) {
    it(`takes ${wish} for ${locale}, at the start and in setLocale`, async () => {
      const switched = create(listed);
      await switched.setLocale(wish);
      for (const idiom of [switched, create({ ...listed, locale: wish })]) {
        expect([idiom.locale, idiom.direction]).to.deep.equal([locale, direction]);
        expect(idiom.t("who").replace("_", "-")).to.equal(locale);
      }
    });
  }

  it("keeps the region for formats when there is no list", async () => {
    const idiom = create(texts({ en: {}, de: { n: "{{n, currency(EUR)}}" } }));
    await idiom.setLocale("de-AT");
    expect([idiom.locale, idiom.t("n", { n: 5 })]).to.deep.equal(["de-AT", "€\u00A05,00"]);
  });

  it("needs no catalogue for the source language", async () => {
    const idiom = create(texts(named("de")));
    await idiom.setLocale("en");
    expect([idiom.locale, idiom.t("who")]).to.deep.equal(["en", "who"]);
  });

  for (const [wish, code] of [
    ["fr", "locale-not-offered"],
    ["it", "locale-unavailable"],
    ["not a tag", "invalid-locale"],
    ["", "invalid-locale"],
    [undefined, "invalid-locale"],
  ]) {
    it(`rejects "${wish}" with ${code}, and changes nothing`, async () => {
      const idiom = create({ ...listed, locale: "de" });
      heard(idiom, "error");
      const changes = heard(idiom, "localechange");
      const error = await idiom.setLocale(wish).catch((reason) => reason);
      expect(error).to.include({ code });
      expect(error.message).to.contain(`"${wish}"`);
      expect([idiom.locale, changes]).to.deep.equal(["de", []]);
    });
  }

  it("ends in the locale of the latest call", async () => {
    const idiom = create(listed);
    await Promise.allSettled([idiom.setLocale("ar"), idiom.setLocale("de")]);
    expect(idiom.locale).to.equal("de");
  });

  it("reports an invalid to once, and uses the current locale", async () => {
    const idiom = create(texts(named("de")));
    const errors = heard(idiom, "error");
    const call = () => idiom.t("who", null, { to: "??" });
    expect([call(), call()]).to.deep.equal(["de", "de"]);
    await idiom.ready;
    expect(errors.map(({ code }) => code)).to.deep.equal(["invalid-locale"]);
  });
});

for (const [name, { matchLocale, directionOf }] of Object.entries({ main, core })) {
  describe(`matchLocale (${name})`, () => {
    for (const [wanted, offered, best] of [
      ["de", "de-DE de", "de"],
      ["de-AT", "de-CH de", "de"],
      ["de-AT", "en de-CH", "de-CH"],
      ["en-US", "en-GB en", "en"],
      ["en-GB", "en en-GB", "en-GB"],
      ["pt", "pt-PT pt-BR", "pt-BR"],
      ["PT-br", "pt_BR", "pt_BR"],
      ["zh-TW", "zh-Hans zh-Hant", "zh-Hant"],
      ["zh-HK", "zh-CN zh-TW", "zh-TW"],
      ["zh-TW", "zh zh-Hant", "zh-Hant"],
      ["zh", "zh-TW zh-CN", "zh-CN"],
      ["zh-TW", "zh-Hans", undefined],
      ["sr-Latn-RS", "sr sr-Latn", "sr-Latn"],
      ["iw-IL", "he", "he"],
      ["no", "nb", "nb"],
      ["nb-NO", "no", "no"],
      [["fr", "de-AT", "en"], "en de", "de"],
      [["*", "", "de"], "?? de", "de"],
      ["fr", "en de", undefined],
      [[], "en", undefined],
    ]) {
      it(`gives ${best} for ${wanted} out of ${offered}`, () => {
        expect(matchLocale(wanted, offered.split(" "))).to.equal(best);
      });
    }
  });

  describe(`directionOf (${name})`, () => {
    for (const [direction, tags] of Object.entries({
      rtl: "ar ar_EG AR he iw fa ur ps yi dv ckb ug sd az-Arab pa-PK ff-Adlm nqo syr",
      ltr: "en ja ru az pa ku fa-Latn ar-Latn sd-Deva tlh ?? constructor",
    })) {
      it(`is ${direction} for ${tags}`, () => {
        expect(tags.split(" ").filter((tag) => directionOf(tag) !== direction)).to.deep.equal([]);
      });
    }
  });
}
