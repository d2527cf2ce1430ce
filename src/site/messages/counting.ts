// Whether a number counts the word after it, so that the word's form may follow it.

import { COUNT_PLACEHOLDER, type Counted } from "../../features/auto/counts.js";
import { withoutTags } from "../../features/auto/tags.js";

const YEAR = /^(1[5-9]|20)\d\d$/;

/** After these a number names one thing. */
const LABEL =
  /^([#№]|no\.?|number|order|invoice|ticket|issue|page|step|chapter|section|part|figure|table|line|level|version|model|room|day|week|error|code|port|top)$/i;

const ENGLISH_PLURAL = /^(\p{L}+[^su]s|people|children|men|women|feet|more|left|remaining)$/iu;
const ENGLISH_LINK =
  /^(of|to|on|in|at|by|for|from|and|or|if|as|is|was|has|does|the|a|an|with|when|means)$/i;

function isAfterName(before: string, after: string): boolean {
  const [, earlier = "", word = ""] = /(\S?)\s*?(\S+)\s?$/.exec(before.slice(-60)) ?? [];
  if (LABEL.test(word) || /^\p{Ll}+\p{Lu}\p{L}*$/u.test(word)) return true;
  if (!/^\p{Lu}\p{L}*$/u.test(word)) return false;
  // A sentence's first word has a capital too: "Found 3 results", but "Windows 11 Updates".
  return /[\p{L}\d,]/u.test(earlier) || /^\s\p{Lu}/u.test(after);
}

export function countsNextWord({ key, count, isGrouped }: Counted, locale: string): boolean {
  const [before, after] = withoutTags(key).split(COUNT_PLACEHOLDER);
  const isYear = !isGrouped && YEAR.test(count);
  if (isYear || !/^\s?\p{L}/u.test(after) || isAfterName(before, after)) return false;
  if (!/^en\b/.test(locale)) return true;
  const words = /^[\p{L}\s-]*/u.exec(after)?.[0].trim().split(/\s+/, 3) ?? [];
  const next = words.find((word) => ENGLISH_LINK.test(word) || ENGLISH_PLURAL.test(word));
  if (count === "1") return !ENGLISH_LINK.test(words[0]);
  return !!next && !ENGLISH_LINK.test(next);
}
