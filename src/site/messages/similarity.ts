import { distance } from "fastest-levenshtein";

/** The least likeness at which translators' tools offer a match. */
const THRESHOLD = 0.75;

/** How many index entries a search reads before it leaves out its commoner trigrams. */
const READING_BUDGET = 60_000;

/** How many of the texts that share most trigrams are compared letter by letter. */
const SHORTLIST = 40;

export interface Nearest {
  /** Its place among the texts. */
  index: number;
  /** From 0.75 to 1: the share of the longer text that needs no edit. */
  likeness: number;
}

function trigramsOf(folded: string): Set<string> {
  const padded = `  ${folded}  `;
  const trigrams = new Set<string>();
  for (let start = 0; start < padded.length - 2; start++)
    trigrams.add(padded.slice(start, start + 3));
  return trigrams;
}

/** Makes a search for the nearest of `texts`, which need not compare a text with them all. */
export function nearestAmong(texts: string[]): (text: string) => Nearest | undefined {
  const folded = texts.map((text) => text.toLowerCase());
  const holders = new Map<string, number[]>();
  for (const [index, text] of folded.entries()) {
    for (const trigram of trigramsOf(text)) {
      const known = holders.get(trigram);
      if (known) known.push(index);
      else holders.set(trigram, [index]);
    }
  }
  const shared = new Uint32Array(texts.length);

  const shortlist = (wanted: string): number[] => {
    const rarestFirst = [...trigramsOf(wanted)]
      .map((trigram) => holders.get(trigram) ?? [])
      .sort((one, other) => one.length - other.length);
    const met: number[] = [];
    let read = 0;
    for (const indexes of rarestFirst) {
      if (read > READING_BUDGET) break;
      read += indexes.length;
      for (const index of indexes) if (shared[index]++ === 0) met.push(index);
    }
    const best: { index: number; score: number }[] = [];
    for (const index of met) {
      const longer = Math.max(folded[index].length, wanted.length);
      const shorter = Math.min(folded[index].length, wanted.length);
      const score = shared[index] / longer;
      shared[index] = 0;
      if (shorter < longer * THRESHOLD || score <= (best[SHORTLIST - 1]?.score ?? 0)) continue;
      best.push({ index, score });
      best.sort((one, other) => other.score - one.score).splice(SHORTLIST);
    }
    return best.map(({ index }) => index);
  };

  return (text) => {
    const wanted = text.toLowerCase();
    let nearest: Nearest | undefined;
    for (const index of shortlist(wanted)) {
      const longer = Math.max(folded[index].length, wanted.length);
      const alike = 1 - distance(folded[index], wanted) / longer;
      // Only the very same text is a whole match.
      const likeness = texts[index] === text ? 1 : Math.min(alike, 0.99);
      if (likeness >= THRESHOLD && likeness > (nearest?.likeness ?? 0))
        nearest = { index, likeness };
    }
    return nearest;
  };
}
