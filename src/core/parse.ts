import type { Part, Placeholder, Reference, Syntax } from "./message.js";
import type { EngineOptions } from "./types.js";

const ANGLE_PLACEHOLDER = /<<([^<>]+)>>/g;
const REFERENCE = /\$t\(((?:[^()"]|"[^"]*"|\([^()]*\))*)\)/;

const escapePattern = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");

/** Splits at commas that are outside parentheses. */
export const splitAtCommas = (text: string): string[] =>
  text.match(/(?:[^,(]|\([^)]*\)?)+/g) ?? [""];

export interface Parser {
  /** Compiles i18next's syntax. It never throws: what it cannot read is text. */
  parse: Syntax;
  /** The one spelling of a key, whatever its Unicode form and style of placeholder. */
  normalizeKey(key: string): string;
}

export function createParser(interpolation?: EngineOptions["interpolation"]): Parser {
  const prefix = interpolation?.prefix || "{{";
  const suffix = interpolation?.suffix || "}}";
  const open = escapePattern(prefix);
  // A placeholder never spans the next opener, which keeps the scan linear.
  const braces = `${open}((?:(?!${open}).)*?)${escapePattern(suffix)}`;
  const token = new RegExp(`${REFERENCE.source}|${braces}|${ANGLE_PLACEHOLDER.source}`);

  const placeholder = (inner: string, unbound?: string): Placeholder => {
    const [head, ...formats] = splitAtCommas(inner);
    const written = head.trim();
    // The oldest i18next wrote `__nameHTML__` for `{{- name}}`.
    const name = written.replace(prefix === "__" ? /^-\s*|\BHTML$/ : /^-\s*/, "");
    return { name, formats, raw: name !== written, unbound: unbound ?? name };
  };

  const reference = (inner: string): Reference => {
    const [key, json] = inner.split(/,(\s*\{\s*["'}].*)/s);
    return { key: tokenize(key.trim()), json: json ? tokenize(json) : undefined };
  };

  // Splitting yields text, then one entry for each group of `token`, and so on in turn.
  const readers = [
    (text: string): Part => text,
    reference,
    placeholder,
    (inner: string): Part => placeholder(inner, `<<${inner}>>`),
  ];

  const tokenize = (text: string): Part[] =>
    token.test(text)
      ? text
          .split(token)
          .map((piece, index) => piece && readers[index % 4](piece))
          .filter(Boolean)
      : [text];

  return {
    // Cutting at each `$t(` keeps the scan for its closing bracket linear.
    parse: (source) =>
      source.includes("$t(") ? source.split(/(?=\$t\()/).flatMap(tokenize) : tokenize(source),
    normalizeKey: (key) =>
      /[<\x80-\uffff]/.test(key)
        ? key.normalize().replace(ANGLE_PLACEHOLDER, (_, inner) => prefix + inner + suffix)
        : key,
  };
}
