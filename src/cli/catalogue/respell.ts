import { isString } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";

const SPELLINGS = {
  icu: {
    text: (text: string) => text.replaceAll("'", "''").replace(/[{}]+/g, "'$&'"),
    value: (name: string) => `{${name}}`,
    message: (pattern: string) => pattern,
  },
  mf2: {
    text: (text: string) => text.replace(/[\\{}]/g, "\\$&"),
    value: (name: string) => `{$${name}}`,
    // A leading dot would begin a declaration.
    message: (pattern: string) => (/^\s*\./.test(pattern) ? `{{${pattern}}}` : pattern),
  },
};

/**
 * Authored text as a message in the site's syntax. A page reads text that is not valid there in
 * i18next's syntax, but a catalogue gets no such grace.
 */
export function respell(text: string, engine: Engine): string {
  const { syntax } = engine.options;
  if (syntax !== "icu" && syntax !== "mf2") return text;
  try {
    engine.compile(text, syntax);
    return text;
  } catch {
    const spelling = SPELLINGS[syntax];
    const pieces = engine.parse(text).map((part) => {
      if (isString(part)) return spelling.text(part);
      return "formats" in part && !part.formats.length ? spelling.value(part.name) : undefined;
    });
    // A format or a $t() has no sure equivalent, so it is left for `check` to point out.
    return pieces.includes(undefined) ? text : spelling.message(pieces.join(""));
  }
}
