import type { Forms } from "./catalogue.js";
import type { Engine } from "./engine.js";
import type { Categorize, Magnitude, SelectForm } from "./plurals.js";

const CLDR_ORDER = ["zero", "one", "two", "few", "many", "other"];

/** Enough counts to meet every category of every language. */
const WHOLE_COUNTS = [0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 20, 21, 100];
const RARE_COUNTS = [1_000_000, "0.5", "1.5"];

const inRange = (n: number, low: number, high: number): boolean => n >= low && n <= high;

/**
 * For the languages where i18next v3 did not number CLDR's whole-number categories in order:
 * a test for each form but the last, which takes the remaining counts.
 */
const V3_FORMS: Record<string, ((n: number) => boolean)[] | undefined> = {
  cy: [(n) => n === 1, (n) => n === 2, (n) => n !== 8 && n !== 11],
  ga: [(n) => n === 1, (n) => n === 2, (n) => n < 7, (n) => n < 11],
  he: [(n) => n === 1, (n) => n === 2, (n) => n > 10 && n % 10 === 0],
  jv: [(n) => n === 0],
  kw: [(n) => n === 1, (n) => n === 2, (n) => n === 3],
  lv: [(n) => n % 10 === 1 && n % 100 !== 11, (n) => n !== 0],
  mnk: [(n) => n === 0, (n) => n === 1],
  mt: [(n) => n === 1, (n) => !n || inRange(n % 100, 2, 10), (n) => inRange(n % 100, 11, 19)],
  sl: [(n) => !inRange(n % 100, 1, 4), (n) => n % 100 === 1, (n) => n % 100 === 2],
};

/** The categories that `counts` fall in, in CLDR's order. */
const categoriesOf = (categorize: Categorize, counts: Magnitude[]): string[] =>
  CLDR_ORDER.filter((category) => counts.some((count) => categorize(count) === category));

interface Language {
  textLocale: string;
  categorize: Categorize;
}

/** The number of a count's form in a file that has `size` forms, as in `key_0` to `key_5`. */
export function formIndex(
  count: Magnitude,
  size: number,
  { textLocale, categorize }: Language,
): number {
  const tests = V3_FORMS[textLocale.split("-")[0]];
  if (tests && size <= tests.length + 1) {
    const index = tests.findIndex((test) => test(+count));
    return index < 0 ? tests.length : index;
  }
  let order = categoriesOf(categorize, WHOLE_COUNTS);
  // Translation tools add the forms that v3 lacked, and then number them all as CLDR does.
  if (size > order.length) order = categoriesOf(categorize, [...WHOLE_COUNTS, ...RARE_COUNTS]);
  const index = order.indexOf(categorize(count));
  return index < 0 ? order.length - 1 : index;
}

function legacyForm(forms: Forms, count: Magnitude, language: Language): string | undefined {
  const names = Object.keys(forms);
  const samples = names.filter((name) => /^plural_\d/.test(name));
  if (samples.length || "plural" in forms) {
    if (+count === 0 && "0" in forms) return "0";
    const index = formIndex(count, 0, language);
    return samples.find((name) => formIndex(+name.slice("plural_".length), 0, language) === index);
  }
  // Without `key_0`, keys such as `step_1` and `step_2` are just keys.
  if (!("0" in forms)) return undefined;
  const size = Math.max(...names.filter((name) => /^[0-5]$/.test(name)).map(Number)) + 1;
  const form = String(formIndex(count, size, language));
  return form in forms ? form : "bare" in forms || +form < size ? undefined : String(size - 1);
}

/** Teaches an engine the plural keys of i18next 1 to 20. Current keys win where both exist. */
export function addLegacyPlurals(engine: Engine): void {
  const current = engine.selectForm;
  const select: SelectForm = (forms, count, options, language) => {
    const form = current(forms, count, options, language);
    if (options.indefinite) {
      const isPlural = count !== undefined && language.categorize(count) !== "one";
      const wanted = isPlural ? "plural_indefinite" : "indefinite";
      if (wanted in forms) return wanted;
    }
    if (count === undefined || (form && form !== "bare" && form !== "plural")) return form;
    return legacyForm(forms, count, language) ?? form;
  };
  engine.selectForm = select;
}
