import assert from "node:assert/strict";
import { test } from "node:test";
import i18next from "i18next-23";
import { instance } from "./instance.mjs";

/** A catalogue in which the text of each of `k`'s forms is its suffix. */
const formsNamed = (suffixes) => Object.fromEntries(suffixes.map((end) => [`k${end}`, `k${end}`]));

function chosen(locale, suffixes, counts, call, options) {
  const { t } = instance({ [locale]: formsNamed(suffixes) }, options);
  return counts.map((count) => t("k", { count }, call)).join(" ");
}

const MANY_FORMS = "ar be bs cnr cs csb cy ga gd he hr kw lt lv mnk mt pl ro ru sk sl sr uk";
const FEWER_FORMS = "de en es fa fr is it ja jv ka ko ky mk pt pt-PT tt ug zh";
const COUNTS = Array.from({ length: 123 }, (_, count) => count);

for (const compatibilityJSON of ["v1", "v2", "v3"]) {
  test(`${compatibilityJSON} keys give what i18next gives, in each language`, () => {
    for (const lng of `${MANY_FORMS} ${FEWER_FORMS}`.split(" ")) {
      // Latvian's samples are 1, 2 and 0, which cannot be told from v3's numbers.
      if (compatibilityJSON === "v2" && lng === "lv") continue;
      const theirs = i18next.createInstance();
      theirs.init({ lng, compatibilityJSON, resources: {}, initImmediate: false });
      const { pluralResolver } = theirs.services;
      const suffixes = COUNTS.map((count) => pluralResolver.getSuffix(lng, count));
      theirs.addResourceBundle(lng, "translation", formsNamed(suffixes));
      const expected = COUNTS.map((count) => theirs.t("k", { count })).join(" ");
      assert.equal(chosen(lng, suffixes, COUNTS), expected, lng);
    }
  });
}

test("a file with more forms than v3 knew is in CLDR's order", () => {
  const numbered = (size) => Array.from({ length: size }, (_, index) => `_${index}`);
  assert.equal(chosen("ru", numbered(4), [1, 2, 5, 1.5]), "k_0 k_1 k_2 k_3");
  assert.equal(chosen("cs", numbered(4), [1, 2, 1.5, 5]), "k_0 k_1 k_2 k_3");
  assert.equal(chosen("fr", numbered(3), [1, 1e6, 2]), "k_0 k_1 k_2");
  assert.equal(chosen("cy", numbered(6), [0, 1, 2, 3, 6, 4]), "k_0 k_1 k_2 k_3 k_4 k_5");
});

test("key_0 beside key_plural is the text for zero", () => {
  assert.equal(chosen("en", ["", "_plural", "_0"], [0, 1, 2, "0", -1]), "k_0 k k_plural k_0 k");
});

test("the bare key stands in for a numbered form that is absent", () => {
  assert.equal(chosen("ru", ["", "_1", "_2"], [1, 2, 5]), "k k_1 k_2");
  assert.equal(chosen("ru", ["_0", "_1"], [1, 2, 5]), "k_0 k_1 k_1");
  const { t } = instance({ ru: { k_0: "", k_1: "b", k_2: "c" }, en: { k: "English" } });
  assert.deepEqual([t("k", { count: 1 }), t("k", { count: 2 })], ["English", "b"]);
});

test("keys that merely end in a number are not forms", () => {
  assert.equal(chosen("en", ["", "_1", "_2"], [1, 2]), "k k");
  assert.equal(chosen("ru", ["", "_1", "_2", "_3"], [1, 2, 5]), "k k k");
  assert.equal(chosen("ru", ["", "_0", "_1", "_2", "_7"], [1, 2]), "k k");
  assert.equal(chosen("ja", ["", "_1"], [1, 2]), "k k");
  assert.equal(instance({ ru: formsNamed(["_0", "_1", "_2"]) }).t("k_1", { count: 5 }), "k_1");
});

test("current keys win over old ones", () => {
  assert.equal(chosen("en", ["", "_plural", "_one", "_other"], [1, 2]), "k_one k_other");
});

test("every generation works with a context", () => {
  const call = { context: "her" };
  assert.equal(
    chosen("en", ["_plural", "_her", "_her_plural"], [1, 2], call),
    "k_her k_her_plural",
  );
  assert.equal(chosen("ru", ["_0", "_her_0", "_her_1", "_her_2"], [1, 5], call), "k_her_0 k_her_2");
  assert.equal(chosen("ru", ["_her", "_her_plural_2"], [1, 3], call), "k_her k_her_plural_2");
  assert.equal(chosen("ru", ["_0", "_1", "_2"], [5], call), "k_2");
});

test("indefinite forms are used only when a call asks", () => {
  const all = ["", "_plural", "_indefinite", "_plural_indefinite"];
  const call = { indefinite: true };
  assert.equal(
    chosen("en", all, [undefined, 1, 2], call),
    "k_indefinite k_indefinite k_plural_indefinite",
  );
  assert.equal(chosen("en", all, [undefined, 1, 2]), "k k k_plural");
  assert.equal(chosen("en", all.slice(0, 3), [2], call), "k_plural");
  assert.equal(chosen("ja", ["", "_indefinite"], [2], call), "k_indefinite");
});

test("a site's own rule may give a category or a number", () => {
  const rule = (en) => ({ pluralRules: { en } });
  const pairs = rule((count) => (count === 2 ? "two" : "other"));
  assert.equal(chosen("en-GB", ["_two", "_other"], [1, 2], {}, pairs), "k_other k_two");
  const thirds = rule((count) => count % 3);
  assert.equal(chosen("en", ["_0", "_1", "_2"], [3, 4, 5], {}, thirds), "k_0 k_1 k_2");
});
