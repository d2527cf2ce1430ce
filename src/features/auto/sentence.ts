// A key has fewer tags than its content has elements. A sentence knows what each of its tags stands
// for, so that its translation can be put in the content's own terms, which the renderer reads.
import { isString } from "../../core/collections.js";
import { type Authored, collapseSpaces } from "../../dom/authored.js";
import { type Piece, parseMarkup } from "../../dom/markup.js";

/** What a tag stands for: one piece, or what goes before and after the words in it. */
export type Meaning = [whole: string] | [open: string, close: string];

export interface Sentence {
  key: string;
  /** Undefined where they are the content's own. */
  tags?: Map<string, Meaning>;
  /** The TeX in its key, each with the elements that a script has made of it. */
  formulas?: [tex: string, whole: string][];
  /** What leaves it as its author wrote it. */
  untouched: string;
}

/** All of a unit's content: its sentences, and between them what is never translated. */
export type Outline = (string | Sentence)[];

export const sentencesIn = (outline: Outline): Sentence[] =>
  outline.filter((part): part is Sentence => !isString(part));

export const plainOutline = (key: string, authored = key): Outline => [
  { key, untouched: authored },
];

/** Spells content so that it stays as it is: an empty pair keeps its element's own words. */
export const untouched = (items: Authored[]): string =>
  items
    .map((item) => {
      if (isString(item)) return collapseSpaces(item);
      return item.stays ? item.name && `<${item.name}/>` : `<${item.name}></${item.name}>`;
    })
    .join("");

const isOwnTag = ([name, meaning]: [string, Meaning]): boolean =>
  meaning.length > 1 ? meaning.join("") === `<${name}></${name}>` : meaning[0] === `<${name}/>`;

/** Puts a sentence's translation in the terms of its content. */
export function expand(translation: string, { tags, formulas = [] }: Sentence): string {
  // With no word joiner in it, the `<<a/>>` of `List<<a/>>` would be read as a placeholder.
  const text = tags ? translation.replace(/<(?=<[\w-]+\/>>)/g, "<\u2060") : translation;
  if (!tags || (!formulas.length && [...tags].every(isOwnTag))) return text;
  const unused = new Set(tags.values());
  const spell = (pieces: Piece[]): string =>
    pieces
      .map((piece) => {
        if (isString(piece)) return piece;
        const { name, written, inner, isStray } = piece;
        const meaning = isStray ? undefined : tags.get(name);
        if (!meaning || (meaning.length > 1 && !inner))
          return inner ? `${written}${spell(inner)}</${name}>` : written;
        unused.delete(meaning);
        return meaning.length > 1 ? meaning.join(spell(inner ?? [])) : meaning[0];
      })
      .join("");
  const expanded = formulas.reduce(
    (spelled, [tex, whole]) =>
      spelled.includes(tex) ? spelled.replace(tex, whole) : spelled + whole,
    spell(parseMarkup(text)),
  );
  // An element that a translation leaves out loses its words, which code and formulas must not.
  return expanded + [...unused].filter((meaning) => meaning.length === 1).join("");
}
