import type { Engine, Part, Placeholder, Reference } from "./engine.js";
import type { EngineOptions } from "./types.js";

const ANGLE_PLACEHOLDER = /<<([^<>]+)>>/g;
const REFERENCE = /\$t\(((?:[^()"]|"[^"]*"|\([^()]*\))*)\)/;
const BEFORE_REFERENCE = /(?=\$t\()/;

/** The comma after which a reference has its JSON. */
const BEFORE_JSON = /,(?=\s*\{\s*["'}])/;

/** Only such a key can have another spelling. */
const BRACKET_OR_NON_ASCII = /[<\x80-\uffff]/;

const escapePattern = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");

/** Splits at commas that are outside parentheses. */
export const splitAtCommas = (text: string): string[] =>
  text.match(/(?:[^,(]|\([^)]*\)?)+/g) ?? [""];

/** Reads i18next's syntax, with the site's marks around placeholders. */
export function createParser(
  interpolation?: EngineOptions["interpolation"],
): Pick<Engine, "parse" | "hasSyntax" | "normalizeKey"> {
  const prefix = interpolation?.prefix || "{{";
  const suffix = interpolation?.suffix || "}}";
  const open = escapePattern(prefix);
  // A placeholder never spans the next opener, which keeps the scan linear.
  const braces = `${open}((?:(?!${open}).)*?)${escapePattern(suffix)}`;
  const token = new RegExp(`${REFERENCE.source}|${braces}|${ANGLE_PLACEHOLDER.source}`, "g");
  // The oldest i18next wrote `__nameHTML__` for `{{- name}}`.
  const rawMark = prefix === "__" ? /^-\s*|\BHTML$/ : /^-\s*/;

  function readPlaceholder(written: string, inner: string, unbound?: string): Placeholder {
    const formats = splitAtCommas(inner);
    const head = formats.shift()?.trim() ?? "";
    const name = head.replace(rawMark, "");
    return { name, formats, raw: name !== head, unbound: unbound ?? name, written };
  }

  function readReference(inner: string): Reference {
    const comma = inner.search(BEFORE_JSON);
    if (comma < 0) return { key: tokenize(inner.trim()), json: undefined };
    return { key: tokenize(inner.slice(0, comma).trim()), json: tokenize(inner.slice(comma + 1)) };
  }

  const hasSyntax = (text: string): boolean =>
    text.includes(prefix) || text.includes("$t(") || text.includes("<<");

  function tokenize(text: string): Part[] {
    if (!hasSyntax(text)) return [text];
    const parts: Part[] = [];
    let end = 0;
    for (const found of text.matchAll(token)) {
      const { 0: written, 1: nested, 2: braced, 3: angled } = found;
      if (found.index > end) parts.push(text.slice(end, found.index));
      end = found.index + written.length;
      if (nested) parts.push({ ...readReference(nested), written });
      else if (braced) parts.push(readPlaceholder(written, braced));
      else if (angled) parts.push(readPlaceholder(written, angled, written));
    }
    if (end < text.length) parts.push(text.slice(end));
    return parts;
  }

  return {
    hasSyntax,

    parse(source) {
      if (!source.includes("$t(")) return tokenize(source);
      // Cutting at each `$t(` keeps the scan for its closing bracket linear.
      return source.split(BEFORE_REFERENCE).flatMap(tokenize);
    },

    normalizeKey(key) {
      if (!BRACKET_OR_NON_ASCII.test(key)) return key;
      return key.normalize().replace(ANGLE_PLACEHOLDER, (_, inner) => prefix + inner + suffix);
    },
  };
}
