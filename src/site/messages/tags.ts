import { isString } from "../../core/collections.js";
import { FORMATTING, type Piece, parseMarkup, type Tag } from "../../dom/markup.js";

/** HTML that is plainly meant to enclose something. A lone `<name>` or `<Enter>` is just text. */
const ENCLOSING =
  /^(a\d*|p|div|span|[uod]l|li|h[1-6]|button|label|table|t[rdh]|blockquote|pre|\d+)$/i;
const CODE = /^(code|kbd|samp|var)\d*$/i;
const VOID = /^(w?br|hr|img|input)$/i;

const allTags = (pieces: Piece[]): Tag[] =>
  pieces.flatMap((piece) => (isString(piece) ? [] : [piece, ...allTags(piece.inner ?? [])]));

/** Whether a tag is plainly markup, and not a word such as `<name>` or `<Enter>`. */
export const isElement = ({ name, inner, written }: Tag): boolean =>
  !!inner || written.endsWith("/>") || [ENCLOSING, VOID].some((names) => names.test(name));

/** Says what is unbalanced in a message. Throws if its tags nest too deep. */
export function unbalancedTags(text: string, pairedInSource: string[]): string[] {
  const lone = allTags(parseMarkup(text)).filter(
    ({ inner, written }) => !inner && !written.endsWith("/>"),
  );
  const faults = lone.flatMap(({ name, isStray }) => {
    if (isStray) return `</${name}> closes nothing`;
    const encloses = FORMATTING.test(name) || ENCLOSING.test(name) || pairedInSource.includes(name);
    return encloses && !VOID.test(name) ? `<${name}> is never closed` : [];
  });
  return [...new Set(faults)];
}

export function tagsOf(text: string): Tag[] {
  try {
    return allTags(parseMarkup(text));
  } catch {
    // Tags that nest too deep are reported as an invalid message.
    return [];
  }
}

/** The names of the tags that come in pairs in a message. */
export const pairedTags = (text: string): string[] =>
  tagsOf(text).flatMap(({ name, inner }) => (inner ? name : []));

/** The names of the tags that a message gives content. */
export const filledTags = (text: string): string[] =>
  tagsOf(text).flatMap(({ name, inner }) => (inner?.length ? name : []));

/** The tags that have words in the source and none here, whose elements keep their authored words. */
export function emptiedTags(text: string, sourceTexts: string[]): string[] {
  const inSource = sourceTexts.flatMap(tagsOf);
  const hasWords = ({ inner = [] }: Tag): boolean =>
    inner.some((piece) => !isString(piece) || /\p{L}/u.test(piece.replace(/\{\{.*?\}\}/g, "")));
  const wordy = inSource.filter(hasWords).map(({ name }) => name);
  const bare = inSource.filter((tag) => !hasWords(tag)).map(({ name }) => name);
  return tagsOf(text)
    .filter(({ inner, written }) => (inner ? !inner.length : written.endsWith("/>")))
    .map(({ name }) => name)
    .filter((name) => wordy.includes(name) && !bare.includes(name) && !CODE.test(name));
}
