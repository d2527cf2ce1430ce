import { existsSync, readFileSync } from "node:fs";
import { getNodeValue, type Node } from "jsonc-parser";
import { type Catalogue, FORM_SUFFIX, isPluralObject } from "../../core/catalogue.js";
import type { Engine } from "../../core/engine.js";
import type { IdiomError } from "../../core/errors.js";
import { decodeText, encodingOf } from "../../loading/decode.js";
import { digestOf } from "../project/digests.js";
import { explain } from "../project/errors.js";
import { decodeJson, identityOf, shown } from "../project/files.js";
import { error, type Problem } from "../project/problems.js";
import { parseJsonTree } from "./json-layout.js";
import { unfinishedMerge } from "./merge-markers.js";
import { type JsonStyle, styleOf } from "./style.js";

/** A value as it stands in a file, empty and repeated ones included. */
export interface Entry {
  /** Flat and normalised, as the runtime looks it up. */
  key: string;
  /** Flat, as the file spells it. */
  spelled: string;
  /** Empty if it is untranslated. An array of strings is one entry. */
  text: string;
  line: number;
  /** Whether it is inside an array, where it cannot be edited by itself. */
  inArray: boolean;
  /** Its name, if it is in an object that holds only plural forms. */
  form?: string;
}

/** An array that holds more than strings, whose entries are its leaves. */
export interface EntryList {
  key: string;
  spelled: string;
  items: unknown[];
}

export interface CatalogueFile {
  path: string;
  /** The path as messages show it. */
  file: string;
  /** The same for all the paths that lead to one file. */
  identity: string;
  exists: boolean;
  /** In bytes. */
  size: number;
  /** Tells whether it has been saved since. */
  digest: string;
  text: string;
  /** Gives new text the encoding and byte-order mark that the file has. */
  encode(text: string): Uint8Array;
  messages: unknown;
  catalogue: Catalogue;
  entries: Entry[];
  /** Only the outermost. */
  lists: EntryList[];
  /** Names that one object has twice. */
  repeats: Pick<Entry, "key" | "line">[];
  style: Partial<JsonStyle>;
  /** Why it cannot be read. It is then empty here, and must never be written. */
  fault?: Problem;
}

export const emptyCatalogue = (path: string, engine: Engine): CatalogueFile => ({
  path,
  file: shown(path),
  identity: identityOf(path),
  exists: existsSync(path),
  size: 0,
  digest: digestOf(""),
  text: "",
  encode: (text) => Buffer.from(text),
  messages: {},
  catalogue: engine.prepare({}),
  entries: [],
  lists: [],
  repeats: [],
  style: {},
});

export function readCatalogue(path: string, engine: Engine): CatalogueFile {
  const empty = emptyCatalogue(path, engine);
  const { file } = empty;
  if (!empty.exists) return empty;
  let bytes: Buffer | undefined;
  try {
    bytes = readFileSync(path);
    const messages = decodeJson(bytes, file);
    const catalogue = engine.prepare(messages);
    const text = decodeText(bytes);
    return {
      ...empty,
      size: bytes.length,
      digest: digestOf(bytes),
      text,
      messages,
      catalogue,
      encode: encoderLike(bytes),
      ...listEntries(text, messages, catalogue, engine),
    };
  } catch (cause) {
    return {
      ...empty,
      fault: (bytes && unfinishedMerge("invalid-catalogue", bytes, file)) ?? faultFrom(cause, file),
    };
  }
}

function faultFrom(cause: unknown, file: string): Problem {
  // The place is given apart from the message.
  const message = explain(cause)
    .replace(`${file}: `, "")
    .replace(/^line \d+: /, "");
  const place = { file, line: (cause as IdiomError).line };
  return error("invalid-catalogue", place, message[0].toUpperCase() + message.slice(1));
}

export function encoderLike(bytes: Uint8Array): CatalogueFile["encode"] {
  const encoding = encodingOf(bytes);
  const mark = [0xef, 0xfe, 0xff].includes(bytes[0]) ? "\ufeff" : "";
  return (text) => {
    const encoded = Buffer.from(mark + text, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? encoded.swap16() : encoded;
  };
}

/**
 * The names of a node's members. Where they can be, they are the `parsed` ones, which all locales
 * share, since the tree's own would keep the file's whole text in memory.
 */
const namesIn = ({ type, children = [] }: Node, parsed: string[]): string[] =>
  children.map((child, index) => {
    const written: string = type === "array" ? String(index) : child.children?.[0].value;
    return written === parsed[index] ? parsed[index] : written;
  });

/** Finds where each value stands. Its text is the runtime's own reading of it. */
function listEntries(
  text: string,
  messages: unknown,
  catalogue: Catalogue,
  engine: Engine,
): Pick<CatalogueFile, "entries" | "lists" | "repeats" | "style"> {
  const entries: Entry[] = [];
  const lists: EntryList[] = [];
  const repeats: CatalogueFile["repeats"] = [];
  const lineBreak = /\r\n?|\n/g;
  let [line, nextBreak] = [1, lineBreak.exec(text)];
  const lineOf = ({ offset }: Node): number => {
    for (; nextBreak && nextBreak.index < offset; nextBreak = lineBreak.exec(text)) line++;
    return line;
  };
  const visit = (node: Node, parsed: unknown, prefix: string, inArray: boolean): void => {
    const { type, children = [] } = node;
    const names = namesIn(node, Object.keys(parsed ?? {}));
    const isPlural = !!prefix && type === "object" && isPluralObject(names);
    const seen = new Set<string>();
    for (const [index, child] of children.entries()) {
      const name = names[index];
      const value = type === "array" ? child : (child.children as Node[])[1];
      const spelled = prefix + name;
      const [key, line] = [engine.normalizeKey(spelled), lineOf(child)];
      if (value.children && seen.has(name)) repeats.push({ key, line });
      seen.add(name);
      const isArray = value.type === "array";
      const isLines = isArray && value.children?.every((item) => item.type === "string");
      if (isArray && !isLines && !inArray) lists.push({ key, spelled, items: getNodeValue(value) });
      if (value.children && !isLines)
        visit(value, Object(parsed)[name], `${spelled}.`, inArray || isArray);
      else {
        const text = catalogue.entries.get(key)?.bare ?? "";
        entries.push({ key, spelled, text, line, inArray, form: isPlural ? name : undefined });
      }
    }
  };
  const root = parseJsonTree(text);
  if (root) visit(root, messages, "", false);
  return { entries, lists, repeats, style: styleOf(text, root) };
}

/** The key that an entry may be a plural form of, and that form: `cups` and `one`. */
export function splitForm({ key, form }: Entry): [stem: string, form: string] {
  const name = form ?? FORM_SUFFIX.exec(key)?.[1];
  return name ? [key.slice(0, -name.length - 1), name] : [key, "bare"];
}
