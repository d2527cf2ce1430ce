import type { Forms } from "./catalogue.js";
import { formsOf } from "./locale.js";
import { cardinals, ordinals } from "./plural-rules.js";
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
) => string | undefined;

/** Undefined for no count at all, and NaN, which takes `_other`, for one that is not a number. */
export function magnitudeOf(count: unknown): Magnitude | undefined {
  if (typeof count === "number") return Math.abs(count);
  const text = String(count ?? "").trim();
  if (!text) return undefined;
  return /^[-+]?0*(\d+(\.\d+)?)$/.exec(text.length < 99 ? text : "")?.[1] ?? Math.abs(+text);
}

export function categorizer(locale: string, own?: EngineOptions["pluralRules"]): Categorize {
  const tags = formsOf(locale);
  const ownRule = tags.map((tag) => own?.[tag]).find(Boolean);
  if (ownRule) return (count, ordinal) => String(ownRule(+count, !!ordinal));
  const [cardinalRule, ordinalRule] = [cardinals, ordinals].map((rules) =>
    tags.map((tag) => rules[tag.replace("-", "_")]).find(Boolean),
  );
  return (count, ordinal) => {
    const rule = ordinal ? ordinalRule : (cardinalRule ?? cardinals.en);
    return rule && +count >= 0 ? rule(count) : "other";
  };
}

export const selectForm: SelectForm = (forms, count, { ordinal }, { categorize }) => {
  const has = (form: string): string | undefined => (forms[form] === undefined ? undefined : form);
  if (count === undefined) return forms.bare === undefined ? has("other") : "bare";
  const category = categorize(count, ordinal);
  const isZero = +count === 0;
  return (
    (ordinal && ((isZero && has("ordinal_zero")) || has(`ordinal_${category}`))) ||
    (isZero && has("zero")) ||
    has(category) ||
    (ordinal && has("ordinal_other")) ||
    has("other") ||
    // Beside `key_plural`, the bare key is the singular, and all that a language like Japanese has.
    (category !== "one" && categorize(1) === "one" && has("plural")) ||
    has("bare") ||
    has("plural")
  );
};
