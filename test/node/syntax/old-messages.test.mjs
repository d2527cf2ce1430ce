import assert from "node:assert/strict";
import { test } from "node:test";
import { instance } from "./instance.mjs";

const upper = (text) => text.toUpperCase();

test("__name__, __a.b__ and __nameHTML__", () => {
  const { t } = instance(
    {
      en: {
        m: '__name__ __a.b__ __nameHTML__ {{name}} $t(n, {"count": __a.b__})',
        n_other: "__count__",
      },
    },
    { interpolation: { prefix: "__", suffix: "__" } },
  );
  assert.equal(t("m", { name: "<", a: { b: 2 } }, { escape: true }), "&lt; 2 < {{name}} 2");
});

test("unknownFormat gets each format that Idiom lacks, commas and all", () => {
  const en = { m: "{{d, MM/DD/YYYY}} {{d, MMMM Do, YYYY}} {{n, number, loud}}" };
  const unknownFormat = (...given) => `[${given.join("|")}]`;
  assert.equal(
    instance({ en }, { unknownFormat }).t("m", { d: "x", n: 1000 }),
    "[x|MM/DD/YYYY|en] [x|MMMM Do, YYYY|en] [1,000|loud|en]",
  );
  const { t, codes } = instance({ en });
  assert.equal(t("m", { d: "x" }), "x x n");
  assert.deepEqual(codes(), ["invalid-format", "invalid-format"]);
});

test("a bare currency takes the site's code", () => {
  const { t } = instance(
    { en: { m: "{{v, currency}} {{v, currency(USD)}}" } },
    { currency: "EUR" },
  );
  assert.equal(t("m", { v: 2 }), "€2.00 $2.00");
});

test("$t passes values, a count, a context, a namespace and a locale", () => {
  const { idiom, t } = instance({
    en: {
      count: '$t(n, {"count": {{girls}} }), $t(n, {"count": 1}), $t(n)',
      single: "$t(say, {'what': 'hi'})",
      context: '$t(say, {"context": "{{how}}", "what": "a (b), c"})',
      other: '$t(buy, {"ns": "shop"})',
      german: '$t(say, {"lng": "de"})',
      n_one: "{{count}} kid",
      n_other: "{{count}} kids",
      say: "{{what}}",
      say_loud: "{{what}}!",
    },
  });
  idiom.add("en", "shop", { buy: "Buy" });
  assert.equal(t("count", { girls: 1, count: 3 }), "1 kid, 1 kid, 3 kids");
  assert.equal(t("single"), "hi");
  assert.equal(t("context", { how: "loud" }), "a (b), c!");
  assert.equal(t("other"), "Buy");
  idiom.add("de", "default", { say: "Hallo" });
  assert.equal(t("german"), "Hallo");
});

test("a value cannot rewrite the JSON of a $t", () => {
  const { t } = instance({ en: { m: '$t(say, {"what": "{{v}}"})', say: "{{what}}" } });
  const v = '", "what": "forged\\';
  assert.equal(t("m", { v }), v);
});

test("bad JSON in a $t is reported, and the nested message still shows", () => {
  const { t, codes } = instance({ en: { m: '$t(hi, {"a": })', hi: "Hi" } });
  assert.equal(t("m"), "Hi");
  assert.deepEqual(codes(), ["invalid-message"]);
});

test("$t takes formats, and a key may still have a comma", () => {
  const { t } = instance(
    {
      en: {
        m: '$t(hi, upper) $t(n, {"count": 2, "a": 1}, upper) $t(Yes, sir) $t(Yes, sir , upper) $t({{key}}, upper)',
        price: "$t(amount, number(minimumFractionDigits: 2), upper)",
        hi: "hi",
        n_other: "{{count}} kids",
        "Yes, sir": "ja",
        amount: "1000",
      },
    },
    { formats: { upper } },
  );
  assert.equal(t("m", { key: "hi" }), "HI 2 KIDS ja JA HI");
  assert.equal(t("price"), "1,000.00");
});
