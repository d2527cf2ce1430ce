import { MASK } from "../../core/mask.js";

/** What is not a translator's words: values, tags, entities, sprintf specifiers and URLs. */
const INTACT = new RegExp(
  [
    MASK.source,
    /<<[^<>]+>>/.source,
    /<\/?\w(?:"[^"<]*"|[^<>"])*>/.source,
    /&#?\w+;/.source,
    /%(?:\d+\$|\([\w.[\]]+\))?[\d.+-]*[bdfijsux]/.source,
    /\b(?:https?:\/\/|mailto:)[^\s<>]+/.source,
  ].join("|"),
  "g",
);

const PLAIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ACCENTED = "áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ";

/** Vowels, and the letters of other scripts, which can be doubled and still be read. */
const STRETCHABLE = /[aeiouy]|(?![a-z])\p{L}/iu;

/** Accents the letters, and doubles vowels until the text is a third longer. */
function accenter(): (words: string) => string {
  let owedThirds = 0;
  return (words) => {
    const characters = [...words];
    const lastLetter = characters.findLastIndex((each) => /\p{L}/u.test(each));
    const stretch = (character: string, index: number): string => {
      // The last letter also pays for the punctuation after it, and rounds up.
      if (index <= lastLetter) owedThirds += index < lastLetter ? 1 : characters.length - index;
      const owed = index === lastLetter ? Math.ceil(owedThirds / 3) : Math.floor(owedThirds / 3);
      const extra = index === lastLetter || STRETCHABLE.test(character) ? Math.max(owed, 0) : 0;
      owedThirds -= extra * 3;
      return (ACCENTED[PLAIN.indexOf(character)] ?? character).repeat(1 + extra);
    };
    return characters.map(stretch).join("");
  };
}

const RIGHT_TO_LEFT_MARK = "\u200F";
const RIGHT_TO_LEFT_OVERRIDE = "\u202E";
const END_OVERRIDE = "\u202C";

/** Each word is overridden by itself, so that lines still wrap and numbers stay readable. */
const mirror = (words: string): string =>
  words.replace(
    /[\p{L}\p{M}]+/gu,
    `${RIGHT_TO_LEFT_MARK}${RIGHT_TO_LEFT_OVERRIDE}$&${END_OVERRIDE}${RIGHT_TO_LEFT_MARK}`,
  );

export const PSEUDO_NAMES: Record<string, string> = {
  "en-XA": "Accented, longer",
  "ar-XB": "Mirrored",
};
export const PSEUDO_LOCALES: string[] = Object.keys(PSEUDO_NAMES);

/** A rendered message, whose values are masked, as a pseudo-locale shows it. */
export function pseudoText(masked: string, locale: string): string {
  const transform = locale === "en-XA" ? accenter() : mirror;
  let text = "";
  let end = 0;
  for (const { 0: intact, index } of masked.matchAll(INTACT)) {
    text += transform(masked.slice(end, index)) + intact;
    end = index + intact.length;
  }
  return text + transform(masked.slice(end));
}
