// Spells the keys of a unit's content.

import { isString } from "../../core/collections.js";
import { type Authored, asKey, type Child, type Content, isText } from "../../dom/authored.js";
import { type NotProse, notProseKind } from "./not-prose.js";
import { type Meaning, type Outline, type Sentence, untouched } from "./sentence.js";
import { hasLetter, withoutTags } from "./tags.js";

/** How a unit is read. */
export interface Spelling {
  /** Why an element's inside is no prose, if it is not. */
  kindOf(child: Child): NotProse | undefined;
  isProse(text: string): boolean;
  /** Elements to read past: for their words alone, or as if they were not there. */
  unwrapped?: Child[];
  omitted?: Child[];
}

const CJK = String.raw`[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\u3001-\u303f\u30fc\uff01-\uff60]`;
const TAGS = String.raw`(?:</?\w+>){0,4}`;
const WRAPPED_LINE = new RegExp(`(${CJK}${TAGS})[ \\t\\r]*\\n[ \\t\\r\\n]*(?=${TAGS}${CJK})`, "gu");

/** As a key has it. Chinese and Japanese have no spaces, so where the source wraps there is none. */
export const asSentenceKey = (text: string): string =>
  asKey(text.includes("\n") ? text.replace(WRAPPED_LINE, "$1") : text);

const isUnspoken = ({ tag }: Child): boolean => /^(wbr|r[tp]|rtc|)$/.test(tag);

const isRubyBase = (tag: string): boolean => tag === "ruby" || tag === "rb";

const isSpace = (item: Authored): boolean => isString(item) && !/\S/.test(item);

const isOverridden = (item: Authored): boolean =>
  !isString(item) &&
  !!item.tag &&
  ((item.node as Element).getAttribute("translate") === "yes" || item.content.some(isOverridden));

export function kindOfChild(child: Child): NotProse | undefined {
  const kind = child.tag ? notProseKind(child.node as Element) : undefined;
  return kind && !isOverridden(child) ? kind : undefined;
}

/** A number that is about the sentence and no part of it: a section's, or a footnote's. */
const MARKER = /^(\d+(\.\d+)*\.|\d+(\.\d+){2,}|\[\d+\])$/;
const MARKER_CLASS = /badge|section-number|footnote/;

/** Whether an element at either end of a sentence says nothing, as a permalink or an icon. */
function isOrnament(child: Child, { kindOf }: Spelling): boolean {
  const textOf = (item: Authored): string => {
    if (isString(item)) return item;
    const kind = kindOf(item);
    if (kind === "icon" || !item.isPhrase) return "";
    return kind || item.sealed ? item.tag : item.content.map(textOf).join("");
  };
  const text = textOf(child).trim();
  if (hasLetter(text)) return false;
  const classes = (child.node as Element).getAttribute("class") ?? "";
  return !/\d/.test(text) || MARKER.test(text) || child.tag === "sup" || MARKER_CLASS.test(classes);
}

type Trimmed = [before: Authored[], inner: Authored[], after: Authored[]];

function trim(items: Authored[], isOuter: (child: Child) => boolean): Trimmed {
  const isInner = (item: Authored): boolean => (isString(item) ? !isSpace(item) : !isOuter(item));
  const end = items.findLastIndex(isInner) + 1;
  const start = end && items.findIndex(isInner);
  return [items.slice(0, start), items.slice(start, end), items.slice(end)];
}

function sentenceOf(items: Authored[], spelling: Spelling): Sentence {
  const { kindOf, unwrapped = [], omitted = [] } = spelling;
  const tags = new Map<string, Meaning>();
  const counts = new Map<string, number>();
  const isWhole = (child: Child): boolean => child.stays || !!kindOf(child);
  const isOmitted = (item: Authored): boolean => omitted.includes(item as Child);
  const isUnwrapped = (child: Child): boolean => isRubyBase(child.tag) || unwrapped.includes(child);
  const hasSlot = ({ slots }: Child): boolean => slots.length > 1;

  function addTag(child: Child, meaning: Meaning): string {
    const number = (counts.get(child.tag) ?? 0) + 1;
    counts.set(child.tag, number);
    const name = hasSlot(child) ? child.name : child.tag + (number > 1 ? number : "");
    tags.set(name, meaning);
    return name;
  }

  /** `outer` is the first of a chain of only children, as `<a><code>` is, which is one tag. */
  function spellChild(outer: Child, child = outer, open = "", close = ""): string {
    if (isWhole(child)) return `<${addTag(outer, [open + untouched([child]) + close])}/>`;
    const [before, inner, after] = child.content.some(isOmitted)
      ? trim(child.content, isOmitted)
      : [[], child.content, []];
    const start = `${open}<${child.name}>${untouched(before)}`;
    const end = `${untouched(after)}</${child.name}>${close}`;
    const [only, other] = inner.filter((item) => !isSpace(item));
    if (!other && !isString(only) && only?.tag && !hasSlot(only) && !isUnwrapped(only))
      return spellChild(outer, only, start, end);
    const name = addTag(outer, [start, end]);
    return `<${name}>${spell(inner)}</${name}>`;
  }

  function spell(content: Authored[]): string {
    let key = "";
    /** A typesetter puts several elements in the place of one formula. */
    let formula: Meaning | undefined;
    for (const item of content) {
      if (!isString(item) && (isUnspoken(item) || isOmitted(item))) continue;
      const isMaths = !isString(item) && kindOf(item) === "maths";
      if (isMaths && formula) formula[0] += untouched([item]);
      else if (isString(item)) key += item;
      else key += isUnwrapped(item) ? spell(item.content) : spellChild(item);
      formula = isMaths ? [...tags.values()].at(-1) : undefined;
    }
    return key;
  }

  return { key: asSentenceKey(spell(items)), tags, untouched: untouched(items) };
}

/** Parts some content at each two line breaks in a row. */
function paragraphsOf(items: Authored[]): Authored[][] {
  const paragraphs: Authored[][] = [[]];
  let breaks = 0;
  for (const item of items) {
    if (!isString(item) && item.tag === "br") breaks++;
    else if (!isSpace(item)) {
      if (breaks > 1) paragraphs.push([]);
      breaks = 0;
    }
    paragraphs[paragraphs.length - 1].push(item);
  }
  return paragraphs;
}

/** Parts a parameter's name and type, up to the dash, from its description. */
function splitAtDash(items: Authored[], { kindOf }: Spelling): [Authored[], Authored[]] {
  const [first] = items;
  const isParameter = first && !isString(first) && kindOf(first) === "parameter";
  const index = isParameter ? items.findIndex((item) => isString(item) && item.includes("–")) : -1;
  if (index < 0) return [[], items];
  const [, dash, words] = /^(.*?–\s*)(.*)$/s.exec(String(items[index])) ?? [];
  return [
    [...items.slice(0, index), dash],
    [words, ...items.slice(index + 1)],
  ];
}

/** The items from the first word to the last, which are those that a translation replaces. */
export const wordedPart = (items: Authored[]): Trimmed => trim(items, (child) => !isText(child));

/** A pager's word for the way, and the title of the page there. The title has an entry already. */
const PAGER_PART =
  '.docnav a > strong, li > a[title="previous chapter"], li > a[title="next chapter"]';

const standsApart = (item?: Authored): item is Child =>
  !!item &&
  !isString(item) &&
  /^(a|strong)$/.test(item.tag) &&
  !item.stays &&
  (item.node as Element).matches(PAGER_PART);

export function outlineOf({ content }: Content, spelling: Spelling): Outline {
  const isOuter = (child: Child): boolean =>
    !child.isPhrase ||
    !!spelling.omitted?.includes(child) ||
    (!isUnspoken(child) && isOrnament(child, spelling));

  function read(items: Authored[]): Outline {
    const [before, inner, after] = trim(items, isOuter);
    const apart = [inner[0], inner.at(-1)].find(standsApart);
    const index = apart ? items.indexOf(apart) : -1;
    if (apart)
      return [
        ...read(items.slice(0, index)),
        `<${apart.name}>`,
        ...read(apart.content),
        `</${apart.name}>`,
        ...read(items.slice(index + 1)),
      ];
    const sentence = sentenceOf(inner, spelling);
    const text = withoutTags(sentence.key).trim();
    const isProse = hasLetter(text) && spelling.isProse(text);
    return [untouched(before), isProse ? sentence : sentence.untouched, untouched(after)];
  }

  const [lead, rest] = splitAtDash(wordedPart(content)[1], spelling);
  const parts = paragraphsOf(rest).flatMap(read);
  return [untouched(lead), ...parts].filter(Boolean);
}
