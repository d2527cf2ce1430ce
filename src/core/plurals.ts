import { de, en } from "make-plural/cardinals";
import type { Forms } from "./catalogue.js";
import { memoize } from "./collections.js";
import { intl } from "./intl.js";
import { formsOf } from "./locale.js";
import type { CallOptions, EngineOptions } from "./types.js";

/** A count without its sign. A string keeps its visible zeros, which some languages count. */
export type Magnitude = number | string;

/** The plural category of a count. */
export type Categorize = (count: Magnitude, ordinal?: boolean) => string;

/** The suffix of the form that serves a call, or undefined if `forms` has none for it. */
export type SelectForm = (
  forms: Forms,
  count: Magnitude | undefined,
  options: Pick<CallOptions, "ordinal" | "indefinite">,
  language: { textLocale: string; categorize: Categorize },
  /** The count's category, if the caller has it already. */
  category?: string,
) => string | undefined;

/** Undefined for no count at all, and NaN, which takes `_other`, for one that is not a number. */
export function magnitudeOf(count: unknown): Magnitude | undefined {
  if (count == null) return undefined;
  if (typeof count === "number") return Math.abs(count);
  const text = String(count).trim();
  return text ? (/^[-+]?((0|[1-9]\d*)(\.\d+)?)$/.exec(text)?.[1] ?? Math.abs(+text)) : undefined;
}

/** make-plural's rules by language. They take a count that has no sign. */
export type RuleTable = Record<string, ((count: Magnitude) => string) | undefined>;

/** The rules for cardinals, and for ordinals. */
export type Rules = [cardinals: RuleTable, ordinals?: RuleTable];

/**
 * What every page carries. All of make-plural would be a fifth of idiom.js, so any other language
 * gets the same CLDR categories from the platform, once for each count.
 */
export const COMMON_RULES: Rules = [{ de, en }];

const KEPT_COUNTS = 1000;

export function categorizer(
  locale: string,
  rules: Rules,
  own?: EngineOptions["pluralRules"],
): Categorize {
  const ruleIn = <Rule>(table?: Record<string, Rule>): Rule | undefined =>
    formsOf(locale)
      .map((tag) => table?.[tag] ?? table?.[tag.replace("-", "_")])
      .find(Boolean);
  const ownRule = ruleIn(own);
  const [cardinalRule, ordinalRule] = ["cardinal", "ordinal"].map((type, index) => {
    const askPlatform = (count: Magnitude): string => {
      // Rules look at a count's last digits, which a long one would lose as a number.
      const digits = `${count}`.replace(/^\d+(\d{8})/, "1$1");
      const minimumFractionDigits = digits.split(".")[1]?.slice(0, 20).length;
      return intl("PluralRules", locale, { type, minimumFractionDigits }).select(+digits);
    };
    return memoize(ruleIn(rules[index]) ?? askPlatform, KEPT_COUNTS);
  });
  return (count, ordinal) => {
    if (ownRule) return String(ownRule(+count, !!ordinal));
    return +count >= 0 ? (ordinal ? ordinalRule : cardinalRule)(count) : "other";
  };
}

export const selectForm: SelectForm = (forms, count, { ordinal }, { categorize }, category) => {
  const has = (form: string): string | undefined => (forms[form] === undefined ? undefined : form);
  if (count === undefined) return forms.bare === undefined ? has("other") : "bare";
  category ??= categorize(count, ordinal);
  return (
    (ordinal && has(`ordinal_${category}`)) ||
    (+count === 0 && has("zero")) ||
    has(category) ||
    (ordinal && has("ordinal_other")) ||
    has("other") ||
    // Beside `key_plural`, the bare key is the singular, and all that a language like Japanese has.
    (category !== "one" && categorize(1) === "one" && has("plural")) ||
    has("bare") ||
    has("plural")
  );
};
