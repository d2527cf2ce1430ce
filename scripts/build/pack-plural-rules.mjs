import * as cardinals from "make-plural/cardinals";
import * as ordinals from "make-plural/ordinals";

/**
 * Source for a list of each distinct rule with the languages that use it.
 * @param {[language: string, rule: Function][]} rules
 */
function pack(rules) {
  const groups = new Map();
  for (const [language, rule] of rules) {
    groups.set(String(rule), [...(groups.get(String(rule)) ?? []), language]);
  }
  return `{${[...groups].map(([rule, languages]) => `"${languages.join(" ")}": ${rule}`)}}`;
}

/**
 * Bundling make-plural's modules whole costs a getter for each of 200 languages. This gives
 * src/core/plural-rules.ts the same functions, each written once.
 * @type {import("esbuild").Plugin}
 */
export const packPluralRules = {
  name: "pack-plural-rules",
  setup(build) {
    // A language with no ordinal rule takes "other" anyway.
    const variedOrdinals = Object.entries(ordinals).filter(([, rule]) => rule !== ordinals.ja);
    build.onLoad({ filter: /core[\\/]plural-rules\.ts$/ }, () => ({
      contents: `
        const unpack = (groups) => Object.fromEntries(Object.entries(groups).flatMap(
          ([languages, rule]) => languages.split(" ").map((language) => [language, rule])));
        export const cardinals = /* @__PURE__ */ unpack(${pack(Object.entries(cardinals))});
        export const ordinals = /* @__PURE__ */ unpack(${pack(variedOrdinals)});`,
    }));
  },
};
