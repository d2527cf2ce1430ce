import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { instance } from "../syntax/instance.mjs";
import { growsLinearly, processorTime, pump } from "./growth.mjs";
import { PIECES, runs, strung } from "./support.mjs";

const SETTINGS = {
  i18next: { syntax: "i18next", postProcess: "sprintf" },
  "i18next with __": { syntax: "i18next", interpolation: { prefix: "__", suffix: "__" } },
  icu: { syntax: "icu" },
  mf2: { syntax: "mf2" },
};

/** Shapes that make a careless pattern scan again from every position. */
const SUSPECTS = {
  i18next: [
    ...["{{", "{{a", "__a", "<<", "<<a", "$t(", '$t("', "$t(a,", "%(a", "%0", "_1", ", "].map(
      (unit) => ["", unit],
    ),
    ...['"', "(", "()", ",", ", ", ", number", ' {"a'].map((unit) => ["$t(k", unit, ")"]),
    ["$t(k,", " ", "x)"],
    ['$t(k, {"a":', '"\\', "})"],
    ...[",", "(", ", x", ", list", ".a", " "].map((unit) => ["{{v", unit, "}}"]),
    ["{{v, number(", "a:1;", ")}}"],
    ["%", "1"],
    ["_", "1"],
  ],
  icu: [
    ...["'", "'{", "'<", "<", "<< ", "{v}", "'<'a"].map((unit) => ["", unit]),
    ["", "{v, select, other {", "", "}}"],
    ["{v, date, ::", "d", "}"],
    ["{v, number, ::", "#", "}"],
    ["{v, number, ", "'{", "}"],
    ["{v, plural, other {", "#", "}}"],
  ],
  mf2: [
    ...["\\{", "{$v}", "{#b}", " ", "<< "].map((unit) => ["", unit]),
    ["{$", "a.", "}"],
    ["{|", "\\|", "|}"],
    [".local $w = {|", "é", "|} {{", "{$w :string}", "}}"],
    [".input {$v :number} .match ", "$v ", "", "* ", "{{a}}"],
  ],
};

/** Uses some text as a message, as a key and as a default. */
function useEveryWay(text, options) {
  const { t, errors } = instance({ de: { m: text, [text]: "x" }, en: { k: "K" } }, options);
  const values = { v: "1,2,3" };
  return { errors, results: [t("m", values), t(text, values), t("absent", text, values)] };
}

test("the measure of growth tells a quadratic pattern from a linear one", async () => {
  const costOf = (pattern) => (size) => processorTime(() => pattern.test(`${" ".repeat(size)}a`));
  assert.equal(await growsLinearly(costOf(/\s+$/)), false);
  assert.equal(await growsLinearly(costOf(/(?<!\s)\s+$/)), true);
});

for (const [name, options] of Object.entries(SETTINGS)) {
  const pieces = PIECES[options.syntax];

  test(`${name}: any text gives a string, and any fault is explained`, () => {
    const property = fc.property(strung(pieces, 12), (text) => {
      const { results, errors } = useEveryWay(text, options);
      for (const result of results) assert.equal(typeof result, "string");
      for (const { code, message } of errors) {
        assert.match(code, /^(invalid-(message|format)|limit-exceeded)$/);
        // A slip in Idiom's own code would be caught and reported like a bad message.
        assert.doesNotMatch(message, /Cannot read|is not a function|not iterable/);
      }
    });
    fc.assert(property, runs(600));
  });

  test(`${name}: no text takes more than linear time`, async () => {
    const isLinear = (shape) =>
      growsLinearly((size) => processorTime(() => useEveryWay(pump(shape, size), options)));
    for (const shape of SUSPECTS[options.syntax]) assert.ok(await isLinear(shape), String(shape));
    const shape = fc.tuple(strung(pieces, 3), strung(pieces, 2, 1), strung(pieces, 2));
    await fc.assert(fc.asyncProperty(shape, isLinear), { ...runs(25), endOnFailure: true });
  });
}
