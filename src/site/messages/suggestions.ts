import { memoize } from "../../core/collections.js";
import { nearestAmong } from "./similarity.js";
import type { Table } from "./table.js";
import type { Translation } from "./translations.js";

/** An earlier translation of a like text. */
export interface Suggestion {
  text: string;
  /** The source text that it was made from. */
  source: string;
  /** From 0.75 to 1. */
  likeness: number;
}

/** Makes a search among a locale's translations, those that were pruned included. */
export function suggester(
  { memories }: Table,
  locale: string,
  translations: Translation[],
): (translation: Translation) => Suggestion | undefined {
  const held = translations
    .filter(({ text }) => text)
    .map(({ form, madeFrom, text, isByMachine }) => ({
      form,
      source: madeFrom,
      text,
      draft: isByMachine,
    }));
  const remembered = memories.filter((record) => record.locale === locale);

  const searchFor = memoize((form) => {
    // Of two translations of one text, a person's comes last, and so is kept.
    const earlier = [...remembered, ...held]
      .filter((each) => each.form === form)
      .sort((one, other) => +other.draft - +one.draft);
    const pairs = [...new Map(earlier.map(({ source, text }) => [source, text]))];
    return { pairs, nearestTo: nearestAmong(pairs.map(([source]) => source)) };
  });

  return (missing) => {
    if (missing.text) return undefined;
    const { pairs, nearestTo } = searchFor(missing.form);
    const nearest = nearestTo(missing.source);
    if (!nearest) return undefined;
    const [source, text] = pairs[nearest.index];
    return { text, source, likeness: nearest.likeness };
  };
}
