import { expect } from "@open-wc/testing";
import { ALL_BUILDS, heard, LIBRARIES, type Row, rulesFor, texts } from "./contract.ts";

const rule = rulesFor(ALL_BUILDS);
const libraryRule = rulesFor(LIBRARIES);

const CATEGORIES = ["zero", "one", "two", "few", "many", "other"];

/** An entry `n` whose every form is its own name. */
const formsNamed = (forms: string[], kind = "") =>
  Object.fromEntries(forms.map((form) => [`n_${kind}${form}`, form]));

type Samples = Record<string, Record<string, (number | bigint | string)[]>>;

/** From CLDR. idiom.js carries the rules of a few, and asks the browser for the rest. */
const CARDINALS: Samples = {
  ar: { zero: [0], one: [1], two: [2], few: [3, 110], many: [11, 99], other: [100, 0.5] },
  de: { one: [1], other: [0, 2, "1.0"] },
  en: { one: [1, -1, "1", "-1", "+1", " 1 ", 1n, -1n], other: [0, 2, 1.5, "1.0", "-1.0", 2n] },
  es: { one: [1, "1.0"], many: [1_000_000], other: [0, 2] },
  fr: { one: [0, 1, 1.5], many: [2_000_000], other: [2] },
  it: { one: [1], many: [1_000_000], other: [0, 2] },
  ja: { other: [0, 1, 2] },
  ko: { other: [0, 1, 2] },
  nl: { one: [1], other: [0, 2] },
  pl: { one: [1], few: [2, 22], many: [0, 5, 12, 21], other: [1.5] },
  ru: { one: [1, -21, "101", 10n ** 20n + 1n], few: [2, -24], many: [0, 11], other: [1.5, "2.0"] },
  zh: { other: [0, 1, 2] },
  cs: { one: [1, -1], few: [2, "4"], many: [1.5, "1.0"], other: [0, 5] },
  cy: { zero: [0], one: [1], two: [2], few: [3], many: [6], other: [4] },
  he: { one: [1], two: [2], other: [0, 3, 20] },
  lv: { zero: [0, 10, 11], one: [1, 21], other: [2] },
  pt: { one: [0, 1, 1.5], other: [2] },
  "pt-PT": { one: [1], other: [0, 1.5, 2] },
  sl: { one: [1, 101], two: [2], few: [3, "1.0"], other: [0, 5] },
  "sr-Latn": { one: [1, 21, "0.1"], few: [2, "0.2"], other: [0, 5, "0.10"] },
  uk: { one: [1, -21, 31n], few: [2], many: [0, 11], other: ["1.0"] },
};

const ORDINALS: Samples = {
  en: { one: [1, 21, "101"], two: [2, -22], few: [3], other: [0, 4, 11, 12, 113] },
  fr: { one: [1], other: [2, 21] },
  it: { many: [8, 11, 800], other: [1] },
  sv: { one: [1, 2, 22], other: [3, 12] },
};

describe("plural categories", () => {
  for (const [samples, ordinal] of [
    [CARDINALS, false],
    [ORDINALS, true],
  ] as const) {
    const catalogues = Object.entries(samples).map(([locale, counts]) => [
      locale,
      formsNamed(
        CATEGORIES.filter((form) => form !== "zero" || counts.zero),
        ordinal ? "ordinal_" : "",
      ),
    ]);
    rule(
      `follow CLDR for ${ordinal ? "ordinals" : "cardinals"}`,
      texts(Object.fromEntries(catalogues)),
      Object.entries(samples).flatMap(([to, counts]) =>
        Object.entries(counts).flatMap(([form, each]) =>
          each.map(
            (count): Row => [
              `${to} {{count}}: $t(n)`,
              { count },
              { to, ordinal },
              `${to} ${count}: ${form}`,
            ],
          ),
        ),
      ),
    );
  }

  rule(
    "are the requested locale's in its language, and otherwise the catalogue's",
    texts({ pt: { d_one: "dia", d_other: "dias" }, ru: {}, en: formsNamed(["one", "other"]) }),
    [
      ["d", { count: 0 }, "dia"],
      ["d", { count: 0 }, { to: "pt-PT" }, "dias"],
      ["n", { count: 21 }, { to: "ru" }, "other"],
      ["n", { count: 1 }, { to: "ja" }, "one"],
    ],
  );
});

describe("the form", () => {
  libraryRule(
    "is _zero, the category, _other, then the bare key",
    texts({
      ru: {
        ...formsNamed(["zero", "one", "other"]),
        n: "bare",
        partial: "bare",
        partial_one: "one",
        gap_one: "one",
      },
      en: { gap_other: "English" },
    }),
    [
      ["n", { count: 0 }, "zero"],
      ["n", { count: "-0" }, "zero"],
      ["n", { count: 21 }, "one"],
      ["n", { count: 2 }, "other"],
      ["partial", { count: 5 }, "bare"],
      ["gap", { count: 5 }, "English"],
      ["n_one", { count: 5 }, "one"],
    ],
  );

  rule(
    "is the bare key with no count, else _other",
    texts({ en: { ...formsNamed(["zero", "one", "other"]), b: "bare", b_other: "other" } }),
    [
      ["b", "bare"],
      ["b", { count: "" }, "bare"],
      ["b", { count: null }, "bare"],
      ["n", "other"],
      ["b", { count: "several" }, "other"],
      ["b", { count: Number.NaN }, "other"],
      ["b", { count: Number.POSITIVE_INFINITY }, "other"],
    ],
  );

  libraryRule(
    "of an ordinal is _ordinal_two before _two",
    texts({
      en: { n_ordinal_two: "2nd", n_ordinal_other: "nth", ...formsNamed(["two", "few", "other"]) },
    }),
    [
      ["n", { count: 2 }, { ordinal: true }, "2nd"],
      ["n", { count: 3 }, { ordinal: true }, "few"],
      ["n", { count: 4 }, { ordinal: true }, "nth"],
      ["n", { count: 2 }, "other"],
      ["n", { count: 2, ordinal: true }, "other"],
    ],
  );

  const friends = {
    de: {
      f: "bare",
      f_one: "one",
      f_other: "other",
      f_a: "a",
      f_b: "b",
      f_b_one: "b one",
      f_0: "0",
    },
    en: { f_c: "English c" },
  };
  libraryRule("is context with plural, context, plural, then bare", texts(friends), [
    ["f", { context: "b", count: 1 }, "b one"],
    ["f", { context: "b", count: 2 }, "b"],
    ["f", { context: "a", count: 1 }, "a"],
    ["f", { context: "c", count: 1 }, "one"],
    ["f", { context: "c" }, "bare"],
    ["f", { context: "" }, "bare"],
    ["f", { context: 0 }, "0"],
    ["f", null, { context: "a" }, "a"],
  ]);

  libraryRule(
    "takes another contextSeparator",
    texts({ en: { f: "bare", "f#a_other": "a", f_a: "no" } }, { contextSeparator: "#" }),
    [["f", { context: "a", count: 2 }, "a"]],
  );

  libraryRule(
    "is selected by the option, while the value is printed",
    texts({ en: { n_one: "{{count}} file", n_other: "{{count}} files", c_a: "a: {{context}}" } }),
    [
      ["n", null, { count: 1 }, "1 file"],
      ["n", { count: "one" }, { count: 1 }, "one file"],
      ["n", { count: 1 }, { count: 1200 }, "1 files"],
      ["n", { count: "1.0" }, "1.0 files"],
      ["c", null, { context: "a" }, "a: a"],
      ["c", { context: "b" }, { context: "a" }, "a: b"],
    ],
  );

  for (const [name, create] of Object.entries(LIBRARIES)) {
    for (const [locale, messages, options, key] of [
      ["ru", { n_one: "one", n_other: "other" }, {}, "n_few"],
      ["ru", { n_a_one: "one", n_a_other: "other" }, { context: "a" }, "n_a_few"],
      ["en", { n_ordinal_other: "other" }, { ordinal: true }, "n_ordinal_two"],
    ]) {
      it(`is reported once as ${key} when _other stands in for it (${name})`, () => {
        const idiom = create(texts({ [locale]: messages }));
        const missing = heard(idiom, "missing");
        for (const count of [2, 22]) expect(idiom.t("n", { count }, options)).to.equal("other");
        expect(missing.map((gap) => gap.key)).to.deep.equal([key]);
      });
    }
  }
});
