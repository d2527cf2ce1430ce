// The keys that Idiom first gave a unit, under which catalogues may still hold its translations.
// They had a tag for every element, ruby's readings were blocks, and only text or code made a
// sentence of the elements beside it.

import { isString } from "../../core/collections.js";
import { type Authored, asKey, type Child, type Content } from "../../dom/authored.js";
import { type Spelling, wordedPart } from "./outline.js";
import { type Meaning, type Outline, type Sentence, untouched } from "./sentence.js";
import { hasLetter, isQuote, withoutTags } from "./tags.js";

const isBlock = (item: Authored): boolean =>
  !isString(item) && (/^(r[btp]|rtc)$/.test(item.tag) || item.content.some(isBlock));

const isSentence = (run: Authored[]): boolean =>
  run.some((item) => (isString(item) ? hasLetter(item) : item.isPhrase && isQuote(item.node)));

function sentenceOf(run: Authored[], items: Authored[], { kindOf }: Spelling): Sentence {
  const names = new Map<Child, string>();
  const counts = new Map<string, number>();
  const number = (item: Authored): void => {
    if (isString(item) || !item.tag) return;
    const count = (counts.get(item.tag) ?? 0) + 1;
    counts.set(item.tag, count);
    names.set(item, item.slots.length > 1 ? item.name : item.tag + (count > 1 ? count : ""));
    item.content.forEach(number);
  };
  run.forEach(number);

  const tags = new Map<string, Meaning>();
  const spell = (item: Authored, isInPiece: boolean): string => {
    if (isString(item)) return item;
    const name = names.get(item);
    if (!name) return "";
    // What is no prose stays as written, whatever an entry has made of it.
    const isPiece = item.stays || !!kindOf(item);
    if (!isInPiece)
      tags.set(name, isPiece ? [untouched([item])] : [`<${item.name}>`, `</${item.name}>`]);
    if (item.stays) return `<${name}/>`;
    return `<${name}>${item.content.map((each) => spell(each, isInPiece || isPiece)).join("")}</${name}>`;
  };
  const key = asKey(items.map((item) => spell(item, false)).join(""));
  return { key, tags, untouched: untouched(items) };
}

export function firstOutlineOf({ content }: Content, spelling: Spelling): Outline {
  const stepInto = (item: Authored): Outline =>
    isString(item) || item.stays || spelling.kindOf(item)
      ? [untouched([item])]
      : [`<${item.name}>`, ...read(item.content), `</${item.name}>`];

  function readRun(run: Authored[]): Outline {
    if (!isSentence(run)) return run.flatMap(stepInto);
    const [before, inner, after] = wordedPart(run);
    const sentence = sentenceOf(run, inner, spelling);
    const isProse = spelling.isProse(withoutTags(sentence.key).trim());
    return [untouched(before), isProse ? sentence : sentence.untouched, untouched(after)];
  }

  function read(items: Authored[]): Outline {
    const outline: Outline = [];
    let start = 0;
    for (const [index, item] of items.entries()) {
      if (!isBlock(item)) continue;
      outline.push(...readRun(items.slice(start, index)), ...stepInto(item));
      start = index + 1;
    }
    return [...outline, ...readRun(items.slice(start))];
  }

  // The renderer itself keeps what stands before the first word and after the last.
  const [, worded] = wordedPart(content);
  const isWhole = isSentence(content) && !content.some(isBlock);
  return isWhole ? [sentenceOf(content, worded, spelling)] : read(worded).filter(Boolean);
}
