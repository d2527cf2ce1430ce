// Puts the translations under a unit's first keys in the terms of its present one.

import { isString } from "../../core/collections.js";
import { asKey } from "../../dom/authored.js";
import { type Piece, parseMarkup } from "../../dom/markup.js";
import { expand, sentencesIn } from "../../features/auto/sentence.js";
import { hasLetter } from "../../features/auto/tags.js";
import type { Former } from "../scan/use.js";

/** Stands for a fragment that has no text. */
const GAP = "\0";

const openedIn = (text: string): string[] => text.match(/(?<=<)[\w-]+/g) ?? [];

/** The reverse of `expand`. */
function contract(text: string, { outline, sentence }: Former): string {
  const meanings = [...(sentence.tags ?? [])];
  const tags = new Map(
    meanings.map(([name, [open, close]]) => [openedIn(open)[0], { name, close }]),
  );
  const elements = new Set(
    outline
      .flatMap((part) => (isString(part) ? part : [...(part.tags?.values() ?? [])].flat()))
      .flatMap(openedIn),
  );
  const chained = new Set(meanings.flatMap(([, [open]]) => openedIn(open)));
  const spell = (pieces: Piece[]): string =>
    pieces
      .map((piece) => {
        if (isString(piece)) return piece;
        const words = spell(piece.inner ?? []);
        const tag = tags.get(piece.name);
        if (tag) return tag.close ? `<${tag.name}>${words}</${tag.name}>` : `<${tag.name}/>`;
        if (!elements.has(piece.name))
          return piece.inner ? `${piece.written}${words}</${piece.name}>` : piece.written;
        if (/^r(tc?|p)\d*$/.test(piece.name)) return "";
        const isBase = chained.has(piece.name) || /^r(uby|b)\d*$/.test(piece.name);
        return isBase || hasLetter(words) || words.includes(GAP) ? words : "";
      })
      .join("");
  return spell(parseMarkup(text));
}

/** Two line breaks or more, or either tag of an element that is a sentence by itself. */
function dividerOf({ present }: Former): RegExp {
  const pairs = present.filter(isString).flatMap((part) => /^<\/([\w-]+)>$/.exec(part)?.[1] ?? []);
  return new RegExp(
    [String.raw`(?:<br\d*\/?>\s*){2,}`, ...pairs.map((name) => `</?${name}>`)].join("|"),
  );
}

/** Undefined if a fragment has no text, or the translation has other parts than its source. */
export function respell(
  former: Former,
  textOf: (key: string) => string | undefined,
): string | undefined {
  const { outline, sentence, present } = former;
  const whole = outline
    .map((part) => (isString(part) ? part : expand(textOf(part.key) || GAP, part)))
    .join("");
  const divider = dividerOf(former);
  const model = present
    .map((part) => (isString(part) ? part : part.key === sentence.key ? GAP : "x"))
    .join("")
    .split(divider);
  const parts = model.length > 1 ? whole.split(divider) : [whole];
  const index = model.findIndex((part) => part.includes(GAP));
  // Words where the source has none would be lost.
  const isAlike = parts.every((part, at) => model[at]?.trim() || !hasLetter(part));
  if (parts.length !== model.length || !isAlike) return undefined;
  const text = asKey(contract(parts[index], former));
  if (!text || text.includes(GAP)) return undefined;
  // The dash after a parameter's name is no longer part of the sentence.
  const [first] = sentencesIn(outline);
  const hadLead = !index && first.key.split("–").length > sentence.key.split("–").length;
  return hadLead ? text.replace(/^\P{L}*?[–—-]\s*/u, "") : text;
}
