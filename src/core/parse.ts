import { memoize } from "./collections.js";
import type { Part, Placeholder, Reference, Syntax } from "./message.js";
import type { EngineOptions } from "./types.js";

const ANGLE_PLACEHOLDER = /<<([^<>]+)>>/g;
const REFERENCE = /\$t\(((?:[^()"]|"[^"]*"|\([^()]*\))*)\)/;

const escapePattern = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");

/** Splits at commas that are outside parentheses. */
const splitAtCommas = (text: string): string[] => text.match(/(?:[^,(]|\([^)]*\)?)+/g) ?? [""];

export interface Parser {
  /** Compiles i18next's syntax. It never throws: what it cannot read is text. */
  parse: Syntax;
  /** The one spelling of a key, whatever its Unicode form and style of placeholder. */
  normalizeKey(key: string): string;
}

/** `isFormat` tells `$t(key, uppercase)` from a key that has a comma in it. */
export function createParser(
  interpolation: EngineOptions["interpolation"],
  isFormat: (written: string) => unknown = () => false,
): Parser {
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
    const pieces = splitAtCommas(inner);
    const formats: string[] = [];
    while (pieces.length > 1 && isFormat(pieces.at(-1) as string)) {
      formats.push(pieces.pop() as string);
    }
    const rest = formats.length ? pieces.join() : inner;
    const start = rest.search(/,\s*\{\s*["'}]/);
    return {
      key: tokenize((start < 0 ? rest : rest.slice(0, start)).trim()),
      json: start < 0 ? undefined : tokenize(rest.slice(start + 1)),
      formats: formats.reverse(),
    };
  };

  // Splitting yields text, then one entry for each group of `token`, and so on in turn.
  const readers = [
    (text: string): Part | Part[] => text || [],
    reference,
    placeholder,
    (inner: string): Part => placeholder(inner, `<<${inner}>>`),
  ];

  const tokenize = (text: string): Part[] =>
    text
      .split(token)
      .flatMap((piece, index) => (piece === undefined ? [] : readers[index % 4](piece)));

  const parseTokens = memoize((source) => source.split(/(?=\$t\()/).flatMap(tokenize));

  return {
    parse: (source) =>
      /\$t|<</.test(source) || source.includes(prefix) ? parseTokens(source) : [source],
    normalizeKey: (key) =>
      key.normalize().replace(ANGLE_PLACEHOLDER, (_, inner) => prefix + inner + suffix),
  };
}
