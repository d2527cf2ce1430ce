import { unique } from "../../core/collections.js";
import type { Placeholder } from "./inspect.js";
import { categoriesOf, WHOLE_COUNTS } from "./plurals.js";

/** What the source language's text for a key takes. */
export interface Offer {
  /** Every name that a translation may use. */
  allowed: Set<string>;
  /** Those that it should use, as all the source's forms do. */
  needed: string[];
  /** Whether the source's general plural form shows the count. */
  showsCount: boolean;
}

/** Tells `<<name>>` from `<<a quotation>>`. */
export const isName = ({ name, mayBeQuote }: Placeholder): boolean =>
  !mayBeQuote || /^[\w.-]+$/.test(name);

export const namesIn = (placeholders: Placeholder[]): string[] =>
  unique(placeholders.filter(isName).map(({ name }) => name));

/** Whether a form stands for one number only, which it may then spell out, as in "one file". */
export function isForOneCount(form: string, locale: string): boolean {
  const ordinal = form.startsWith("ordinal_");
  const counts = categoriesOf(locale, ordinal).get(form.replace("ordinal_", ""));
  if (!counts) return form !== "plural" && !/^plural_\d/.test(form);
  return (
    counts.filter((count) => count && WHOLE_COUNTS.includes(count as number)).length <= 1 &&
    form !== "other"
  );
}

export function comparePlaceholders(
  translation: Placeholder[],
  offer: Offer,
  needsCount: boolean,
): { unknown: string[]; dropped: string[] } {
  const used = new Set(translation.map(({ name }) => name));
  const needed = unique([...offer.needed, ...(needsCount && offer.showsCount ? ["count"] : [])]);
  const dropped = needed.filter((name) => !used.has(name));
  // `<<so>>` is a quotation, unless it stands where a placeholder has gone missing.
  const unknown = translation
    .filter(
      (each) =>
        !offer.allowed.has(each.name) && (!each.mayBeQuote || (dropped.length > 0 && isName(each))),
    )
    .map(({ name }) => name);
  return { unknown: unique(unknown), dropped };
}

/** Why a translator may believe that nothing was dropped, as the end of a sentence. */
export function hintAtLoss(dropped: string[], text: string, form: string, locale: string): string {
  const single = dropped.find((name) => text.includes(`{${name}}`));
  if (single) return `: with single braces, {${single}} is plain text`;
  const counts = dropped.includes("count") && form === "one" && categoriesOf(locale).get(form);
  return counts ? `: ${locale} uses this form for ${counts.slice(0, 3).join(", ")} and more` : "";
}
