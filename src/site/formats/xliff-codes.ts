// A message's tags and placeholders as XLIFF's codes, which a translator's tool protects.

import type { Engine } from "../../core/engine.js";
import { splitMessage } from "../messages/pieces.js";
import type { TextPiece } from "./spelling.js";
import type { Inline, InlineCode } from "./xliff-inline.js";

const TAGS = new Map([
  ["bold", "b"],
  ["italic", "i"],
  ["underlined", "u"],
  ["link", "a"],
  ["lb", "br"],
  ["image", "img"],
]);

/** Angular's names for the start and the end of an element. */
const ANGULAR_TAG = /^(START|CLOSE)_/;

/** Angular calls an element `TAG_SPAN`, or one of these. */
const ANGULAR_NAMES = new Map([
  ["BOLD_TEXT", "b"],
  ["ITALIC_TEXT", "i"],
  ["UNDERLINED_TEXT", "u"],
  ["EMPHASISED_TEXT", "em"],
  ["SMALL_TEXT", "small"],
  ["LINK", "a"],
  ["PARAGRAPH", "p"],
  ["LINE_BREAK", "br"],
]);

function tagNameOf({ display = "", type = "", id, name = id }: InlineCode): string | undefined {
  const kind = type.replace(/^(x-html-|x-|xlf:)/, "");
  const element = name.replace(ANGULAR_TAG, "").replace(/_\d+$/, "");
  return (
    /^'?<\/?([a-z][\w-]*)/i.exec(display)?.[1] ??
    ANGULAR_NAMES.get(element) ??
    /^TAG_(.+)/.exec(element)?.[1].toLowerCase().replaceAll("_", "-") ??
    TAGS.get(kind) ??
    (/^(x-html-|xlf:)/.test(type) || (kind && ANGULAR_TAG.test(name)) ? kind : undefined)
  );
}

/** What a code is in a message: the text that it stood for, a bare tag, or a placeholder. */
export function pieceFor(code: InlineCode): TextPiece {
  if (code.data) return code.data;
  const name = code.name ?? code.id;
  const edge = ANGULAR_TAG.exec(name)?.[1];
  const role = edge ? (edge === "START" ? "open" : "close") : code.role;
  const tag = tagNameOf(code);
  if (role !== "alone") {
    const spelled = tag ?? name.replace(ANGULAR_TAG, "").toLowerCase();
    return role === "open" ? `<${spelled}>` : `</${spelled}>`;
  }
  if (tag) return `<${tag}/>`;
  // An expression, such as `{{ price | currency }}`, is no name.
  const variable = /^[{$%\s]*(?:this\.)?([\p{L}_][\p{L}\d_.]*)[}%\s]*$/u.exec(code.display ?? "");
  return { name: variable?.[1] ?? name.toLowerCase() };
}

/** The end tag for `<a href="/">`, or for MessageFormat 2's `{#a}`. */
function closingOf(opening = ""): string {
  const [, bracket, name] = /^([<{])\s*[#/]?([^\s>}]*)/.exec(opening) ?? [];
  return bracket === "{" ? `{/${name}}` : `</${name}>`;
}

/** The text of a code that `export` wrote, where the file still carries it. */
export function exportedText({ role, data, display }: InlineCode): string | undefined {
  if (data) return data;
  return display && role === "close" ? closingOf(display) : display;
}

/**
 * A message as words and codes. A translation takes the ids of the `model` codes that it shares with
 * its source. The frame of a choice stays words, as a language may need further branches.
 */
export function codesIn(message: string, engine: Engine, model: Inline[] = []): Inline[] {
  const unused = model
    .filter((each) => typeof each !== "string")
    .filter(({ role }) => role !== "close");
  let lastId = unused.length;
  const codeFor = (role: InlineCode["role"], text: string): InlineCode => {
    const index = unused.findIndex((code) => code.role === role && code.data === text);
    return { role, data: text, id: index < 0 ? String(++lastId) : unused.splice(index, 1)[0].id };
  };

  const open: InlineCode[] = [];
  return splitMessage(message, engine).map(({ kind, text }) => {
    if (kind === "text" || kind === "syntax") return text;
    const opening = kind === "close" ? open.pop() : undefined;
    if (opening && closingOf(opening.data) === text)
      return { ...opening, role: "close", data: text };
    // `<g>` has no place for an end tag that is spelled in a way of its own.
    if (opening) opening.role = "alone";
    const code = codeFor(kind === "open" ? "open" : "alone", text);
    if (kind === "open") open.push(code);
    return code;
  });
}
