import { memoize } from "../../core/collections.js";
import type { StateFile } from "../catalogues/state.js";
import { nearestAmong } from "./similarity.js";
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
  locale: string,
  units: Translation[],
  state: StateFile,
): (unit: Translation) => Suggestion | undefined {
  const held = units
    .filter(({ translation }) => translation)
    .map(({ form, madeFrom, translation, isByMachine }) => ({
      form,
      source: madeFrom,
      text: translation,
      draft: isByMachine,
    }));
  const remembered = [...state.records.values()]
    .flat()
    .filter((record) => record.removed && record.locale === locale);

  const searchFor = memoize((form) => {
    // Of two translations of one text, a person's comes last, and so is kept.
    const earlier = [...remembered, ...held]
      .filter((each) => each.form === form)
      .sort((one, other) => +other.draft - +one.draft);
    const translations = [...new Map(earlier.map(({ source, text }) => [source, text]))];
    return { translations, nearestTo: nearestAmong(translations.map(([source]) => source)) };
  });

  return (unit) => {
    if (unit.translation) return undefined;
    const { translations, nearestTo } = searchFor(unit.form);
    const nearest = nearestTo(unit.source);
    if (!nearest) return undefined;
    const [source, text] = translations[nearest.index];
    return { text, source, likeness: nearest.likeness };
  };
}
