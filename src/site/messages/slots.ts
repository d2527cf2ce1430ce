import type { Expected } from "./expected.js";
import type { EntryGroup } from "./groups.js";
import { isLegacy } from "./missing-forms.js";
import { neededForms } from "./plurals.js";

/** An array of the same shape, with no text. */
export const blanked = (items: unknown[], blank: string | null): unknown[] =>
  JSON.parse(JSON.stringify(items), (_, value) => (typeof value === "object" ? value : blank));

/** The forms that a locale's entry should have. Adding them never changes what a page shows. */
export function formsToHold(
  { cardinal, ordinal, source }: Expected,
  message: EntryGroup | undefined,
  locale: string,
): string[] {
  if (message && isLegacy(message)) return [];
  const isBare = message && !message.cardinal && !message.ordinal;
  if (!cardinal && !ordinal) return !message || isBare ? ["bare"] : [];
  const forms = [
    ...(cardinal ? neededForms(locale, false) : []),
    ...(ordinal ? neededForms(locale, true) : []),
  ];
  // One text for every count is the translator's choice, unless the source language has several.
  const isWhole = isBare && (!(source?.cardinal || source?.ordinal) || forms.length === 1);
  return isWhole ? ["bare"] : forms;
}
