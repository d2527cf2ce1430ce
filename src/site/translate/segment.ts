import type { Engine } from "../../core/engine.js";
import { FORMATTING } from "../../dom/markup.js";
import { MARK, unescapeXml } from "../engines/marks.js";
import { escapeXml } from "../formats/xml-markup.js";
import { type Stretch, splitWords } from "../messages/pieces.js";
import { Failure } from "../project/errors.js";
import type { Project } from "../project/project.js";
import { isInWrongScript, scriptOf } from "./script.js";
import { repairSpaces } from "./spacing.js";
import { withVerbatim } from "./verbatim.js";

/** A count or a value may name numbers to stand in for it, so that the words around agree. */
export interface SentencePart extends Stretch {
  samples?: string[];
}

/** One whole sentence, as an engine sees it. */
export interface Segment {
  /** Undefined if it has no words to translate. */
  xml?: string;
  hasSamples: boolean;
  /** The parts in the answer's order. Throws a `Refusal` if it has lost or gained any. */
  read(answer: string): SentencePart[];
}

/** An answer cannot be used. Its message ends a sentence that begins with the key. */
export class Refusal extends Failure {}

/** A number as any language groups its digits. */
const numberPattern = (sample: string): RegExp =>
  new RegExp(
    `(?<!\\d[.,]?|id=["']?|&#x?)${sample.replace(".", "[.,]").replace(/\B(?=(\d{3})+$)/g, "[.,'\\s]?")}(?![.,]?\\d)`,
    "g",
  );

const wordsOf = (parts: SentencePart[]): string =>
  parts.map(({ kind, text }) => (kind === "text" ? text : " ")).join("");

export function segmentOf(
  given: SentencePart[],
  useSamples: boolean,
  locale: string,
  project: Project,
): Segment {
  const parts: SentencePart[] = withVerbatim(given, project).map((part) => ({ ...part }));
  const words = wordsOf(parts);
  if (!/\p{L}/u.test(words)) return { hasSamples: false, read: () => parts };

  /** What each id stands for, from 1 on. */
  const marked: { part: SentencePart; close?: SentencePart; sample?: string }[] = [];
  const open: typeof marked = [];
  const isFree = (number: string): boolean =>
    !numberPattern(number).test(words) && !marked.some(({ sample }) => sample === number);
  const written = parts.map((part) => {
    if (part.kind === "text") return escapeXml(part.text);
    if (part.kind === "close") {
      const opener = open.pop();
      if (opener) opener.close = part;
      return "</g>";
    }
    const mark = { part, sample: useSamples ? part.samples?.find(isFree) : undefined };
    const id = marked.push(mark);
    if (part.kind === "open") open.push(mark);
    return mark.sample ?? (part.kind === "open" ? `<g id="${id}">` : `<x id="${id}"/>`);
  });
  const xml = written.join("");
  const before = xml.slice(0, xml.length - xml.trimStart().length);
  const after = xml.slice(xml.trimEnd().length);

  const read = (answer: string): SentencePart[] => {
    let text = before + answer.trim() + after;
    for (const [index, { sample }] of marked.entries())
      if (sample) text = text.replace(numberPattern(sample), `<x id="${index + 1}"/>`);
    const found: SentencePart[] = [];
    const closers: SentencePart[] = [];
    let end = 0;
    for (const { 0: mark, 1: lone, 2: pair, index } of text.matchAll(MARK)) {
      const { part, close } = marked[Number(lone ?? pair) - 1] ?? {};
      const next = mark === "</g>" ? closers.pop() : part;
      if (!next || !!pair !== !!close) throw changed();
      if (close) closers.push(close);
      found.push({ kind: "text", text: unescapeXml(text.slice(end, index)) }, next);
      end = index + mark.length;
    }
    found.push({ kind: "text", text: unescapeXml(text.slice(end)) });
    refuseChanges(found, parts, project.engine);
    if (isInWrongScript(wordsOf(found), words, locale))
      throw new Refusal(`came back in another script than ${scriptOf(locale)}`);
    // What an engine joins to a number that it saw, as in "1er", it joins on purpose.
    const numbers = marked.filter(({ sample }) => sample).map(({ part }) => part);
    const marks = found.filter((part) => part.kind !== "text" && !numbers.includes(part));
    repairSpaces(found, parts, marks, scriptOf(locale));
    return found;
  };
  return { xml: xml.trim(), hasSamples: marked.some(({ sample }) => sample), read };
}

const changed = (): Refusal => new Refusal("came back with its tags or placeholders changed");

/** Such parts are told apart only by their order, as `%s` and `%d`, or two links called `<a>`. */
function rowOf({ kind, text }: SentencePart): string | undefined {
  if (kind === "placeholder") return /^%(?!\d+\$|[({])/.test(text) ? "%" : undefined;
  const name = /[\w-]+/.exec(text)?.[0] ?? "";
  const isFormatting = kind === "open" ? FORMATTING.test(name) : /^w?br$/i.test(name);
  return kind === "close" || isFormatting ? undefined : name;
}

function refuseChanges(answer: SentencePart[], source: SentencePart[], engine: Engine): void {
  const [words, sourceWords] = [answer, source].map(wordsOf);
  if (!/[\p{L}\d]/u.test(words)) throw new Refusal("came back empty");
  const [got, sent] = [answer, source].map((parts) => parts.filter(({ kind }) => kind !== "text"));
  if (got.length !== sent.length || new Set(got).size !== sent.length) throw changed();
  const isOutOfOrder = (row: string | undefined): boolean => {
    const [now, before] = [got, sent].map((parts) => parts.filter((part) => rowOf(part) === row));
    return !!row && now.some((part, index) => part !== before[index]);
  };
  const syntaxIn = (text: string): number =>
    splitWords(text, engine).filter(({ kind }) => kind !== "text").length +
    (text.match(/[{}]|<\/?[gx]\b/g)?.length ?? 0);
  if ([...new Set(sent.map(rowOf))].some(isOutOfOrder) || syntaxIn(words) > syntaxIn(sourceWords))
    throw changed();
}
