import type { Engine } from "../../core/engine.js";
import { inspect } from "./inspect.js";

/** A stretch of a message. Joined, the `text` of its pieces is the message again. */
export interface Piece {
  /**
   * Only `text` is to be translated. `open` and `close` come in properly nested pairs; any other
   * tag is a `tag`. `syntax` is the frame of an ICU or MessageFormat 2 choice.
   */
  kind: "text" | "open" | "close" | "tag" | "placeholder" | "syntax";
  text: string;
}

const TAG = /<\/?\w[\w-]*(?:\s[^<>]*|\/)?>/;

/** Values in any syntax, and what only looks like one but must still come through unchanged. */
const VALUES = [
  /<<\s*[\p{L}\w.-]+(?:,[^<>]*)?\s*>>/u,
  /\$t\((?:[^()"]|"[^"]{0,200}"|\([^()]{0,200}\)){0,500}\)|\$t\(/,
  /\{\{(?:(?!\{\{).)*?\}\}|\{%(?:(?!\{%).)*?%\}/,
  /[$%]?\{[\w.$-]*\}/,
  /%(?:\d+\$|\(\w+\))?(?:0?\d?\.?\d)?[sdif](?![a-z])/,
  /&lt;\/?[\w-]+\/?(?:&gt;|>)/,
  /&(?:#\d+|#x[\da-fA-F]+|[a-zA-Z][a-zA-Z\d]{1,31});/,
];

const ICU_TOKEN =
  /''|'[{}<>#](?:[^']|'')*'?|\{\s*[^\s{},]+\s*,\s*(?:plural|selectordinal|select)\s*,[^{}]*\{|\{[^{}]*\}|\}[^{}]*[{}]|#/g;

const MF2_EXPRESSION = /\{(?:[^{}|]|\|(?:[^|\\]|\\.)*\|)*\}/;
const MF2_TOKEN = new RegExp(`\\\\.|\\}\\}|${MF2_EXPRESSION.source}`, "gs");
/** All that stands before a quoted pattern, or after the last. */
const MF2_FRAME = new RegExp(
  `(?:[^{|]|\\|(?:[^|\\\\]|\\\\.)*\\||${MF2_EXPRESSION.source})*(?:\\{\\{|$)`,
  "ys",
);

const escapePattern = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** Splits a message into the words to translate and the pieces to protect. */
export function splitMessage(message: string, engine: Engine): Piece[] {
  const { syntax } = engine.options;
  const isBranching = (syntax === "icu" || syntax === "mf2") && !inspect(message, engine).fault;
  if (!isBranching) return pairTags(splitWords(message, engine));
  const pieces = syntax === "icu" ? splitIcu(message) : splitMf2(message);
  return pairTags(
    pieces.flatMap((piece) => (piece.kind === "text" ? splitWords(piece.text, engine) : piece)),
  );
}

/** Finds the tags and values in text that has no choices. Its tags are not yet paired. */
export function splitWords(text: string, engine: Engine): Piece[] {
  const { prefix, suffix } = engine.options.interpolation ?? {};
  const [open, close] = [prefix || "{{", suffix || "}}"].map(escapePattern);
  const values = [`${open}(?:(?!${open}).)*?${close}`, ...VALUES.map(({ source }) => source)];
  const token = new RegExp(`(${values.join("|")})|${TAG.source}`, "gu");
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: written, 1: value, index } of text.matchAll(token)) {
    pieces.push({ kind: "text", text: text.slice(end, index) });
    pieces.push({ kind: value ? "placeholder" : "tag", text: written });
    end = index + written.length;
  }
  pieces.push({ kind: "text", text: text.slice(end) });
  return pieces.filter((piece) => piece.text);
}

function splitIcu(message: string): Piece[] {
  const pieces: Piece[] = [];
  /** For each enclosing choice, whether `#` is a count in it. */
  const choices: boolean[] = [];
  const token = new RegExp(ICU_TOKEN);
  let end = 0;
  for (let found = token.exec(message); found; found = token.exec(message)) {
    const { 0: written, index } = found;
    const isElision = /^\p{L}'<\w/u.test(message.slice(Math.max(index - 1, 0), index + 3));
    const isStray = written.startsWith("}")
      ? !choices.length
      : /^'?#/.test(written) && !choices.at(-1);
    if (isElision || isStray) token.lastIndex = index + 1;
    if (isElision || isStray || written === "''") continue;
    const opens = /^\{.*\{$/s.test(written);
    if (opens) choices.push(!/,\s*select\s*,/.test(written));
    else if (/^\}.*\}$/s.test(written)) choices.pop();
    pieces.push({ kind: "text", text: message.slice(end, index) });
    pieces.push({ kind: opens || written[0] === "}" ? "syntax" : "placeholder", text: written });
    end = index + written.length;
  }
  return [...pieces, { kind: "text", text: message.slice(end) }];
}

function splitMf2(message: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  const readFrame = (start: number): void => {
    MF2_FRAME.lastIndex = end;
    end += MF2_FRAME.exec(message)?.[0].length ?? 0;
    pieces.push({ kind: "syntax", text: message.slice(start, end) });
  };
  if (/^\s*(\.|\{\{)/.test(message)) readFrame(0);
  for (;;) {
    MF2_TOKEN.lastIndex = end;
    const found = MF2_TOKEN.exec(message);
    pieces.push({ kind: "text", text: message.slice(end, found?.index) });
    if (!found) return pieces;
    const { 0: written, index } = found;
    end = index + written.length;
    if (written === "}}") readFrame(index);
    else pieces.push({ kind: /^\{\s*[#/]/.test(written) ? "tag" : "placeholder", text: written });
  }
}

/** Marks the tags that enclose something, within one branch. */
export function pairTags(pieces: Piece[]): Piece[] {
  let unclosed: { name: string; piece: Piece }[] = [];
  for (const piece of pieces) {
    if (piece.kind === "syntax") unclosed = [];
    if (piece.kind !== "tag" || /\/\s*[>}]$|^<w?br\b/i.test(piece.text)) continue;
    const [, mark, name] = /^[<{]\s*([#/]?)([^\s>}]*)/.exec(piece.text.toLowerCase()) ?? [];
    if (mark !== "/") unclosed.push({ name, piece });
    else {
      const index = unclosed.findLastIndex((each) => each.name === name);
      if (index < 0) continue;
      unclosed.splice(index)[0].piece.kind = "open";
      piece.kind = "close";
    }
  }
  return pieces;
}
