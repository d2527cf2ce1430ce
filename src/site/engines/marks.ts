// The XML that engines are given, and how it gets past those that cannot read tags.

/** Captures the id of a lone mark, or of one that opens. */
export const MARK: RegExp =
  /<x id=["']?(\d+)["']?\s*(?:\/>|>\s*<\/x>)|<g id=["']?(\d+)["']?\s*>|<\/g>/g;

const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\u00a0",
};

export const unescapeXml = (text: string): string =>
  text.replace(/&(?:(amp|lt|gt|quot|apos|nbsp)|#(\d{1,6}|x[\da-f]{1,5}));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );

type TranslateAll = (texts: string[]) => Promise<(string | undefined)[]>;

const ENDS_IN_WORD = /(?:[\p{Cased}\d]|\/>)$/u;
const STARTS_WITH_WORD = /^[\p{Cased}\d]/u;

/** A number is a word to any engine: it gets a place in the sentence, and is not translated. */
function withNumbers(xml: string): { text: string; restore(answer: string): string } {
  let number = 73_100;
  const numbers: { pattern: RegExp; mark: string }[] = [];
  const text = xml.replace(/<x id="\d+"\/>/g, (mark, at: number) => {
    const patternOf = (): string => String(number).replace(/\d{3}$/, "[.,'\\s]?$&");
    do number++;
    while (new RegExp(patternOf()).test(xml));
    const before = ENDS_IN_WORD.test(xml.slice(0, at).slice(-2)) ? " " : "";
    const after = STARTS_WITH_WORD.test(xml.slice(at + mark.length)) ? " " : "";
    const pattern = new RegExp(`${before && " ?"}${patternOf()}${after && " ?"}`, "g");
    numbers.push({ pattern, mark });
    return before + number + after;
  });
  const restore = (answer: string): string =>
    numbers.reduce((sofar, { pattern, mark }) => sofar.replace(pattern, mark), answer);
  return { text, restore };
}

const marksIn = (xml: string): string => String(xml.match(MARK)?.sort());

/**
 * Translates by `whole`, which gets numbers in place of lone marks. A text that loses a mark that
 * way goes to `tagged`, which keeps marks but may misplace them or translate the words in pieces.
 */
export async function translateAroundMarks(
  texts: string[],
  whole: TranslateAll,
  tagged: TranslateAll,
): Promise<(string | undefined)[]> {
  const numbered = texts.map(withNumbers);
  const answers = (await whole(numbered.map(({ text }) => text))).map(
    (answer, index) => answer && numbered[index].restore(answer),
  );
  const broken = [...answers.keys()].filter(
    (index) => marksIn(texts[index]) !== marksIn(answers[index] ?? ""),
  );
  const mended = broken.length ? await tagged(broken.map((index) => texts[index])) : [];
  return answers.map((answer, index) => mended[broken.indexOf(index)] ?? answer);
}
