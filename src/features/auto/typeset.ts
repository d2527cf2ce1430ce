// Finds the entry of a sentence whose TeX was typeset before Idiom read it.

import type { Engine } from "../../core/engine.js";
import type { Content } from "../../dom/authored.js";
import type { Spelling } from "./outline.js";
import type { Meaning, Sentence } from "./sentence.js";
import { TEX } from "./tex.js";

const FORMULA = "\0";
const TAG_NAME = /(?<=<)[\w-]+(?=\/?>)/g;

/** Formulas shift the numbers of tags, so those are left out. */
const withoutNumbers = (key: string): string => key.replace(/(<\/?[a-z-]+)\d+/g, "$1");

const keysByShape = new WeakMap<Map<string, unknown>, Map<string, string>>();

function shapesIn(entries: Map<string, unknown>): Map<string, string> {
  const known = keysByShape.get(entries);
  if (known) return known;
  const shapes = new Map<string, string>();
  for (const key of entries.keys()) {
    const prose = key.split(TEX).filter((_, index) => index % 2 === 0);
    if (prose.length > 1) shapes.set(withoutNumbers(prose.join(FORMULA)), key);
  }
  keysByShape.set(entries, shapes);
  return shapes;
}

/** The sentence under the key that has TeX in the place of each formula, if there is one. */
export function beforeTypesetting(
  sentence: Sentence,
  content: Content,
  { kindOf }: Spelling,
  engine: Engine,
): Sentence {
  const maths = content.elements.filter((child) => kindOf(child) === "maths");
  const isFormula = ([whole, close]: Meaning): boolean =>
    !close && maths.some(({ name }) => whole.match(TAG_NAME)?.includes(name));
  const tags = [...(sentence.tags ?? [])];
  const formulas = tags.filter(([, meaning]) => isFormula(meaning));
  if (!formulas.length) return sentence;
  const shape = withoutNumbers(
    formulas.reduce((key, [name]) => key.replace(`<${name}/>`, FORMULA), sentence.key),
  );
  const key = engine.bundles.map(({ entries }) => shapesIn(entries).get(shape)).find(Boolean);
  if (!key) return sentence;
  const pieces = key.split(TEX);
  const names = pieces.flatMap((text, index) => (index % 2 ? [] : (text.match(TAG_NAME) ?? [])));
  const others = tags.filter(([, meaning]) => !isFormula(meaning));
  return {
    key,
    tags: new Map(others.map(([, meaning], index) => [names[index], meaning])),
    formulas: formulas.map(([, [whole]], index) => [pieces[2 * index + 1], whole]),
    untouched: sentence.untouched,
  };
}
