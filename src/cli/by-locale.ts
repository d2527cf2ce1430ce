import { isString } from "../core/collections.js";
import { canonical, formsOf } from "../core/locale.js";

/** A flag's one value for all locales, or the config file's value for each. */
export type ByLocale = string | Record<string, string>;

/** The value for a locale, or else for the nearest one that it is a variant of. */
export function valueFor(locale: string, given: ByLocale = {}): string | undefined {
  if (isString(given)) return given;
  const values = new Map(Object.entries(given).map(([tag, value]) => [canonical(tag), value]));
  return formsOf(canonical(locale))
    .map((tag) => values.get(tag))
    .find(isString);
}
