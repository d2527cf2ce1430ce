import type { Engine } from "../../core/engine.js";
import type { ReadOptions } from "./reader.js";
import type { Row } from "./row.js";

/** Plain text, or a placeholder. */
export type TextPiece = string | { name: string };

/** Cuts a text at each match of a global pattern, and puts what `read` gives in its place. */
export function piecesOf(
  text: string,
  pattern: RegExp,
  read: (match: RegExpExecArray) => TextPiece | TextPiece[],
): TextPiece[] {
  const pieces: (TextPiece | TextPiece[])[] = [];
  let done = 0;
  for (const match of text.matchAll(pattern)) {
    pieces.push(text.slice(done, match.index), read(match));
    done = match.index + match[0].length;
  }
  return [...pieces, text.slice(done)].flat();
}

export function placeholder(name: string, { options }: Engine): string {
  const word = name.replace(/[^\p{L}\p{N}_]/gu, "_");
  if (options.syntax === "icu") return `{${word}}`;
  if (options.syntax === "mf2") return `{$${word.replace(/^\d/, "_$&")}}`;
  const { prefix = "{{", suffix = "}}" } = options.interpolation ?? {};
  return prefix + name + suffix;
}

/** In ICU an apostrophe is plain text unless syntax, or another one, may follow it. */
const quoteIcu = (text: string): string =>
  text.replace(/'*[{}][{}']*|'{2,}|'(?=[<>]|$)/g, (run) => {
    const doubled = run.replaceAll("'", "''");
    return doubled.replace(/[{}].*/, "'$&'");
  });

function literal(text: string, { options }: Engine): string {
  if (options.syntax === "icu") return quoteIcu(text);
  return options.syntax === "mf2" ? text.replace(/[\\{}]/g, "\\$&") : text;
}

/** A message in the site's syntax. One with no placeholder may be in that syntax already. */
export function spell(pieces: TextPiece[], engine: Engine): string {
  if (pieces.every((piece) => typeof piece === "string")) return pieces.join("");
  let message = "";
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    else {
      message += literal(text, engine) + placeholder(piece.name, engine);
      text = "";
    }
  }
  message += literal(text, engine);
  return engine.options.syntax === "mf2" && /^\s*\./.test(message) ? `{{${message}}}` : message;
}

/** ICU messages are kept as they are, so the site has to read them as such. */
export function requireIcu(rows: Row[], { engine, warn }: ReadOptions): void {
  const { syntax } = engine.options;
  if (syntax === "icu" || !rows.some(({ target }) => target.includes("{"))) return;
  if (syntax) throw new Error(`its messages are ICU, not ${syntax}. Give --syntax icu`);
  warn('its messages are ICU. Set the option "syntax" to "icu" for pages to show them');
}
