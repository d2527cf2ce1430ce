import { memoize } from "../../core/collections.js";
import { writingOf } from "../../core/locale.js";

/** Languages that are written in several alphabets, of which an engine may know only one. */
const MANY_SCRIPTS = /^(az|bs|kk|ks|ku|mn|ms|pa|sd|sr|tg|tk|tt|ug|uz)$/;

/** Fewer new letters than this may be a unit or an abbreviation. */
const FEWEST_LETTERS = 4;

/** The script that a locale is written in, such as `Latn`. */
export const scriptOf = (locale: string): string => writingOf(locale).split("-")[1];

/** Undefined where there is no doubt, or for a script such as `Hant`, which letters do not tell. */
const letterOf = memoize((locale: string): RegExp | undefined => {
  const { language } = new Intl.Locale(locale);
  if (!MANY_SCRIPTS.test(language) && scriptOf(locale) === scriptOf(language)) return undefined;
  try {
    return new RegExp(`\\p{sc=${scriptOf(locale)}}`, "u");
  } catch {
    return undefined;
  }
});

const wordsIn = (text: string): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? [];

/** Only the words that the engine wrote itself count, since names keep their letters. */
export function isInWrongScript(answer: string, source: string, locale: string): boolean {
  const letter = letterOf(locale);
  if (!letter) return false;
  const copied = new Set(wordsIn(source));
  const written = wordsIn(answer)
    .filter((word) => !copied.has(word))
    .join("");
  return written.length >= FEWEST_LETTERS && !letter.test(written);
}
