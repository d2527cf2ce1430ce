import { isString, unique } from "../../core/collections.js";
import { type EntryGroup, textsOf } from "../messages/groups.js";
import { type Inspection, inspect } from "../messages/inspect.js";
import type { Table } from "../messages/table.js";
import type { Wanted } from "../messages/wanted.js";

const ENTITY = /&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]{1,31});/gi;

export const FORMAT_CURE = 'Correct it, or add it to the "formats" option';

export const entitiesIn = (text: string): string[] => unique(text.match(ENTITY) ?? []);

export const unknownFormats = ({ placeholders }: Inspection, table: Table): string[] =>
  unique(placeholders.flatMap(({ namedFormats = [] }) => namedFormats)).filter(
    (name) => !table.hasFormat(name.toLowerCase()),
  );

/** The character references that some use shows as they are written, though its author wrote none. */
export function literalEntities(text: string, wanted: Wanted | undefined): string[] {
  const asText = wanted?.uses.filter(({ isHtml, call }) => !isHtml && call !== "exists") ?? [];
  const isMeant = (entity: string): boolean =>
    asText.some(({ given, text }) => given && text?.includes(entity));
  return asText.length ? entitiesIn(text).filter((each) => !isMeant(each)) : [];
}

/**
 * Whether every form still has the one text that `extract` gave them, with words after the count.
 * `Items: {{count}}` is right for any number, and `{{count}} items` is not.
 */
export function lacksOwnForms(message: EntryGroup, { project: { engine } }: Table): boolean {
  const [first, ...others] = Object.entries(textsOf(message))
    .filter(([form]) => form !== "bare" && form !== "zero")
    .map(([, text]) => text);
  if (!others.length || others.some((text) => text !== first)) return false;
  if (inspect(first, engine).nested.length) return false;
  const parts = engine.parse(first);
  const at = parts.findIndex(
    (part) => typeof part === "object" && "name" in part && part.name === "count",
  );
  const hasWords = (part: unknown): boolean =>
    isString(part) && /\p{L}/u.test(part.replace(/<[^<>]*>/g, ""));
  return at >= 0 && parts.slice(at).some(hasWords);
}
