// What a person would know to leave alone. A pattern that hides prose is worse than a gap.

import { memoize } from "../../core/collections.js";
import { keptNames } from "../../features/auto/kept-names.js";
import { TEX } from "../../features/auto/tex.js";
import type { Message } from "../messages/message.js";
import { escapePattern, type Stretch } from "../messages/pieces.js";
import type { Project } from "../project/project.js";

const ADDRESSES = [
  /(?:(?<![\w+])[a-z][a-z\d+]*:\/\/|\bwww\.|\b(?:mailto|tel):)[^\s<>"、-ヿ，]*[^\s<>"、-ヿ，.,;:!?)']/g,
  /(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/g,
];

const PATHS = [
  // `README.md`, `files/a.pdf`, `example.com/shop` and `requests.get`, but not `e.g.` or `end.Next`.
  /(?<![\p{sc=Latin}\w./-])(?:[\w.-]*\/)*(?:[\p{sc=Latin}\w-]{2,}|(?<=\/)\w)(?:\.\d+)*(?:\.(?:[a-z]\w+|[ch]\b))+(?!\p{sc=Latin})(?:[/?#][\w./?#=&%-]*[\w/])?/gu,
  // One slash alone may mean "per".
  /(?<![^\s("'“])(?:(?:~|\.\.?)\/|\/[\w.-]+\/|[A-Z]:\\)(?:[\w./\\?#=&%-]*[\w/\\])?/g,
  /(?<![^\s("'“])\*?\.[a-z]{2,}\b/g,
  /^(?:[\w.-]+\/)+$|^\/(?!(?:mo|month|yr|year|week|day|night|hr|hour|min|user|seat|person)$)[a-z][\w-]+$/g,
];

const CODE = [
  /`[^`\n]+`/g,
  /[$#]\{[^{}]*\}|<%(?:(?!<%).)*?%>/g,
  /\b\w+(?:::~?\w+)+/g,
  /(?<![\p{sc=Latin}\w])(?:_*[A-Za-z][\p{sc=Latin}\d]*(?:_+[\p{sc=Latin}\d]+)+|__[a-z]+__)/gu,
  /(?<![\w.])\w+(?:\.\w+)*\(\)/g,
  // After a dot, a capital may start a sentence. A second capital or dot makes it a name.
  /(?<![\w.])[a-z]\w+(?:\.[A-Z][a-z\d]+[A-Z]\w*|(?:\.[A-Za-z]\w+){2,})/g,
  /(?<![^\s(["'“])--[a-z][\w-]*(?:=[\w./-]*\w)?/g,
];

/** A letter or digit that makes its neighbour part of a longer word. */
const IN_WORD = "(?![\\p{sc=Han}\\p{scx=Kana}\\p{sc=Hira}\\p{sc=Hang}\\p{sc=Thai}])[\\p{L}\\p{N}]";

const patternsOf = memoize(({ options }: Project): RegExp[] => {
  const names = keptNames(options)
    .sort((one, other) => other.length - one.length)
    .map((name) => escapePattern(name).replace(/\s+/g, "\\s+"));
  const kept = new RegExp(`(?<!${IN_WORD})(?:${names.join("|")})(?!${IN_WORD})`, "gu");
  const tex = new RegExp(TEX, `${TEX.flags}g`);
  return [tex, ...ADDRESSES, ...PATHS, ...CODE, ...(names.length ? [kept] : [])];
}, 1);

const CODE_TAG = /^<(code|kbd|samp|var|pre)\d*[\s>]/i;

function withoutCode(pieces: Stretch[]): Stretch[] {
  /** How many tags are open, from the outermost one of code inwards. */
  let depth = 0;
  return pieces.map((piece) => {
    const { kind, text } = piece;
    if (kind === "open" && (depth || CODE_TAG.test(text))) depth++;
    if (kind === "close" && depth) depth--;
    return depth && kind === "text" ? { kind: "placeholder", text } : piece;
  });
}

/** Keeps a tag, and the `$` of a value, from being read as part of a path or a formula. */
function maskOf({ kind, text }: Stretch): string {
  if (kind === "placeholder") return text.replaceAll("$", "%");
  return kind === "text" ? text : " ".repeat(text.length);
}

/** Makes one placeholder of each address, formula, path, identifier and kept name. */
export function withVerbatim(given: Stretch[], project: Project): Stretch[] {
  const pieces = withoutCode(given).filter(({ text }) => text);
  // Patterns see the whole sentence, as a formula or an address may hold what looks like a value.
  const whole = pieces.map(maskOf).join("");
  const owners = pieces.flatMap((piece) => Array<Stretch>(piece.text.length).fill(piece));
  const hidden = new Uint8Array(whole.length);
  for (const pattern of patternsOf(project)) {
    for (const { 0: found, index } of whole.matchAll(pattern)) {
      const kinds = new Set(owners.slice(index, index + found.length).map(({ kind }) => kind));
      if (kinds.has("text") && !kinds.has("open") && !kinds.has("close"))
        hidden.fill(1, index, index + found.length);
    }
  }

  const result: Stretch[] = [];
  let [start, verbatim]: [number, Stretch?] = [0];
  const add = (piece: Stretch, isHidden: boolean): void => {
    if (isHidden && verbatim) verbatim.text += piece.text;
    else {
      verbatim = isHidden ? { kind: "placeholder", text: piece.text } : undefined;
      result.push(verbatim ?? piece);
    }
  };
  for (const piece of pieces) {
    const own = hidden.subarray(start, start + piece.text.length);
    start += own.length;
    if (piece.kind !== "text" || !own.includes(1)) add(piece, own.includes(1));
    else
      for (const { 0: run, index } of own.join("").matchAll(/0+|1+/g))
        add({ kind: "text", text: piece.text.slice(index, index + run.length) }, !!own[index]);
  }
  return result;
}

const URL_ATTRIBUTE = /^(?:data|cite|ping|poster|(?:form)?action)$|(?:href|src|srcset|url)$/;

/** Whether a page follows the message as a URL, however much it looks like words. */
export const isAddress = ({ uses }: Message): boolean =>
  uses.some(({ target = "" }) => URL_ATTRIBUTE.test(target));
