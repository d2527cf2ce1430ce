// Mends the letters of a word-for-word translation, which is XML.

/** A word, or else a tag or an entity. */
const TOKEN = /<[^<>]*>|&\w+;|(\p{L}+)/gu;

const wordsIn = (xml: string): string[] =>
  [...xml.matchAll(TOKEN)].flatMap(([, word]) => word ?? []);

/** Words that the source has too are names, or were not known. */
function changeNewWords(answer: string, source: string, change: (word: string) => string): string {
  const copied = new Set(wordsIn(source.toLowerCase()));
  return answer.replace(TOKEN, (token, word?: string) =>
    word && !copied.has(word.toLowerCase()) ? change(word) : token,
  );
}

const isCapitalized = (word: string): boolean => /^\p{Lu}\p{Ll}*$/u.test(word);

export function isTitleCase(xml: string): boolean {
  const words = wordsIn(xml);
  return words.slice(1).some(isCapitalized) && !words.some((word) => /^\p{Ll}{5}/u.test(word));
}

/** Takes a title's capitals from the words that have none in `plain`, made from its lower case. */
export function toSentenceCase(answer: string, source: string, plain: string): string {
  // Other words mean that the capitals had a meaning, as in a name.
  if (String(wordsIn(plain.toLowerCase())) !== String(wordsIn(answer.toLowerCase()))) return answer;
  const common = new Set(wordsIn(plain));
  const lower = (word: string): string =>
    isCapitalized(word) && common.has(word.toLowerCase()) ? word.toLowerCase() : word;
  return answer.replace(
    /(\p{L}+)((?:<[^<>]*>|&\w+;|[^.!?:])*)|<[^<>]*>|&\w+;/gu,
    (all, first?: string, rest = "") => (first ? first + changeNewWords(rest, source, lower) : all),
  );
}

const LATIN = "lj nj dž a b c č ć d đ e f g h i j k l m n o p r s š t u v z ž".split(" ");
const CYRILLIC = "љњџабцчћдђефгхијклмнопрсштувзж";
const LATIN_LETTER = new RegExp(LATIN.join("|"), "giu");

export const toSerbianCyrillic = (answer: string, source: string): string =>
  changeNewWords(answer, source, (word) =>
    word.replace(LATIN_LETTER, (letter) => {
      const twin = CYRILLIC[LATIN.indexOf(letter.toLowerCase())] ?? letter;
      return letter === letter.toLowerCase() ? twin : twin.toUpperCase();
    }),
  );
