import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import current from "i18next";
import old from "i18next-23";
import { instance } from "../syntax/instance.mjs";
import { runs, strung } from "./support.mjs";

/** Each key may nest only those before it, so there are no cycles. */
const KEYS = ["a", "group.b", "group.deep.c", "d"];
const WORDS = ["word", " ", ". ", "<b>", "</b>", "it's", "50%", ": ", "é", "{ x }", "&"];
const PLACEHOLDERS = ["{{name}}", "{{ user.name }}", "{{- name}}", "{{n}}", "{{count}}"];
const FORMATTED = [
  "{{n, number}}",
  "{{n, number(minimumFractionDigits: 2)}}",
  "{{n, currency(EUR)}}",
  "{{n, relativetime(hour)}}",
  "{{all, list(type: disjunction)}}",
  "{{when, datetime(dateStyle: long)}}",
];

const GENERATIONS = {
  v4: [current, "en de fr ru pl ar ja cy lv pt-BR"],
  v3: [old, "en de fr ru pl ar ja cy lv sl he"],
  v2: [old, "en fr ru pl ar cy sl"],
  v1: [old, "en fr ru pl ar ja cy lv sl"],
};

function start(library, compatibilityJSON, lng, resources = {}) {
  const theirs = library.createInstance();
  const quiet = { initImmediate: false, initAsync: false, showSupportNotice: false };
  theirs.init({ lng, fallbackLng: "en", compatibilityJSON, resources, ...quiet });
  return theirs;
}

const nest = (flat) => {
  const root = {};
  for (const [key, text] of Object.entries(flat)) {
    const names = key.split(".");
    const last = names.pop();
    const group = names.reduce(
      (parent, name) => Object.assign(parent, { [name]: parent[name] ?? {} })[name],
      root,
    );
    group[last] = text;
  }
  return root;
};

/** A catalogue in which a key is plain or has all of its plural forms, and so is its context. */
function catalogue(suffixes, { isComplete, hasFormats }) {
  const entries = KEYS.flatMap((key, index) => {
    const references = KEYS.slice(0, index).flatMap((other) => [
      `$t(${other})`,
      `$t(${other}, {"count": {{n}} })`,
    ]);
    const pieces = [...WORDS, ...PLACEHOLDERS, ...(hasFormats ? FORMATTED : []), ...references];
    const forms = (stem, endings) =>
      fc.record(Object.fromEntries(endings.map((end) => [stem + end, strung(pieces, 4, 1)])));
    const entry = (stem, mayLack) =>
      fc.oneof(forms(stem, [""]), forms(stem, suffixes), ...(mayLack ? [fc.constant({})] : []));
    return [entry(key, !isComplete), entry(`${key}_formal`, true)];
  });
  return fc.tuple(...entries, fc.boolean()).map((all) => {
    const flat = Object.assign({}, ...all.slice(0, -1));
    return all.at(-1) ? nest(flat) : flat;
  });
}

const count = fc.oneof(fc.nat(25), fc.nat(1200));
const call = fc.record({
  key: fc.constantFrom(...KEYS),
  context: fc.constantFrom(undefined, "formal", "absent"),
  escape: fc.boolean(),
  values: fc.record({
    count,
    n: count,
    name: strung(["Tim", " ", "<i>", "&", "'"], 3),
    user: fc.constant({ name: "Ann" }),
    all: fc.constant(["x", "y", "z"]),
    when: fc.constant(new Date(2024, 2, 1)),
  }),
});

for (const [generation, [library, locales]] of Object.entries(GENERATIONS)) {
  test(`Idiom agrees with i18next on ${generation} catalogues`, () => {
    const suffixesOf = (lng) => {
      const { pluralResolver } = start(library, generation, lng).services;
      return generation === "v4"
        ? [...new Set([...pluralResolver.getSuffixes(lng), "_zero"])]
        : pluralResolver.getSuffixes(lng);
    };
    const site = (lng) => {
      // i18next formats fallback text for the requested language, and Idiom for its own.
      const withGaps = { isComplete: lng === "en", hasFormats: false };
      const complete = { isComplete: true, hasFormats: true };
      return fc.oneof(
        fc.record({ [lng]: catalogue(suffixesOf(lng), complete) }),
        fc.record({
          [lng]: catalogue(suffixesOf(lng), withGaps),
          en: catalogue(suffixesOf("en"), { ...withGaps, isComplete: true }),
        }),
      );
    };
    const calls = fc.array(call, { minLength: 8, maxLength: 8 });
    for (const lng of locales.split(" ")) {
      const property = fc.property(site(lng), calls, (byLocale, made) => {
        const { t } = instance(byLocale, { locale: lng });
        const resources = Object.fromEntries(
          Object.entries(byLocale).map(([tag, translation]) => [tag, { translation }]),
        );
        const theirs = start(library, generation, lng, structuredClone(resources));
        for (const { key, values, context, escape: escapeValue } of made) {
          theirs.options.interpolation.escapeValue = escapeValue;
          theirs.services.interpolator.reset();
          assert.equal(
            t(key, values, { context, escape: escapeValue }),
            theirs.t(key, { ...values, context }),
          );
        }
      });
      fc.assert(property, runs(8));
    }
  });
}
