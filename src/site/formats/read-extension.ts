import { isRecord, isString } from "../../core/collections.js";
import { decodeJson } from "../project/files.js";
import { quote } from "../project/wording.js";
import type { Entries, Reader } from "./reader.js";
import { type Piece, piecesOf, spell } from "./spelling.js";

const REFERENCE = /\$([a-z_@][\w@]*|\d[\w@]+)\$|\$([1-9])|\$(\$+)/gi;
const ARGUMENT = /\$([1-9])/g;

/** A placeholder's content is an argument, fixed text, or both. */
function expand(name: string, placeholders: unknown): Piece[] {
  const [, declared] =
    Object.entries(placeholders ?? {}).find(([each]) => each.toLowerCase() === name) ?? [];
  if (!isRecord(declared) || !isString(declared.content)) return [{ name }];
  const hasSeveral = new Set(declared.content.match(ARGUMENT)).size > 1;
  return piecesOf(declared.content, ARGUMENT, ([, position]) => ({
    name: hasSeveral ? position : name,
  }));
}

/** A browser extension's `messages.json`. */
export const readExtension: Reader = ({ bytes, file, engine }) => {
  const root = decodeJson(bytes, file);
  engine.prepare(root);
  const entries: Entries = new Map();
  for (const [key, entry] of Object.entries(root ?? {})) {
    if (!isRecord(entry) || !isString(entry.message))
      throw new Error(`${quote(key)} has no "message", which each entry of an extension needs`);
    const pieces = piecesOf(entry.message, REFERENCE, ([, name, position, dollars]) =>
      name ? expand(name.toLowerCase(), entry.placeholders) : (dollars ?? { name: position }),
    );
    entries.set(key, spell(pieces, engine));
  }
  return { entries };
};
