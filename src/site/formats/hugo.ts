// Hugo's catalogues, which are go-i18n's, whether they were saved as TOML, YAML or JSON.

import { isRecord, isString } from "../../core/collections.js";
import { CATEGORIES } from "../messages/plurals.js";
import { quote } from "../project/wording.js";
import { type Entries, type Imported, leftUntranslated, type Reading } from "./reader.js";
import { type Piece, piecesOf, spell } from "./spelling.js";

type Table = Record<string, unknown>;

const TEXT_FIELDS = [...CATEGORIES, "translation"];
const FIELDS = [...TEXT_FIELDS, "id", "description", "hash", "leftdelim", "rightdelim"];

/** A dash inside the braces takes the white space on that side with it. */
const ACTION = /(?:(?<!\s)\s*\{\{-\s|\{\{)([^{}]*?)(?:\s-\}\}\s*|\}\})/g;
const GO_SYNTAX = /(^|[\s(|])[.$]|^(if|else|end|range|with|printf?)\b|^["`/]/;

const lowerCased = (table: Table): Table =>
  Object.fromEntries(Object.entries(table).map(([name, value]) => [name.toLowerCase(), value]));

function isMessage(value: unknown): value is Table {
  if (!isRecord(value)) return false;
  const fields = Object.entries(lowerCased(value));
  return (
    fields.some(([name]) => TEXT_FIELDS.includes(name)) &&
    fields.every(
      ([name, text]) => FIELDS.includes(name) && (name === "translation" || !isRecord(text)),
    )
  );
}

const isListed = (item: unknown): item is Table => isRecord(item) && isString(lowerCased(item).id);

export const isHugoList = (root: unknown): root is Table[] =>
  Array.isArray(root) && root.length > 0 && root.every(isListed);

export const hasGoFields = (root: unknown): boolean => /\{\{-?\s*\./.test(JSON.stringify(root));

/** Whether most keys have their text under `other`, as Hugo's do with or without a count. */
export function hasHugoTables(root: Table): boolean {
  const values = Object.values(root);
  return values.filter((value) => isMessage(value) && "other" in value).length > values.length / 2;
}

/** `.WordCount` is `wordCount`, and `.Site.URL` is `site.url`. */
function nameOf(field: string, isPlural: boolean): string {
  if (field === ".") return isPlural ? "count" : "value";
  if (field === ".PluralCount") return "count";
  return field.replace(/\.\p{Lu}+/gu, (start) => start.toLowerCase()).slice(1);
}

function respell(text: string, key: string, isPlural: boolean, reading: Reading): string {
  let code: string | undefined;
  const pieces = piecesOf(text, ACTION, ([whole, inside]): Piece => {
    const action = inside.trim();
    if (/^(\.|(\.[\p{L}\d_]+)+)$/u.test(action)) return { name: nameOf(action, isPlural) };
    if (GO_SYNTAX.test(action)) code ??= whole;
    return whole;
  });
  if (code) return leftUntranslated(reading, key, `${quote(code)} is Go template code`);
  return spell(pieces, reading.engine);
}

export function readHugo(root: Table | Table[], reading: Reading): Imported {
  // Refuses nesting that is too deep or endless.
  reading.engine.prepare({ ...root });
  const entries: Entries = new Map();

  const addText = (key: string, text: unknown, isPlural = false): void => {
    if (!isString(text ?? "")) throw new Error(`${quote(key)} is not text. Put it in quotes`);
    if (entries.has(key)) throw new Error(`${quote(key)} is there twice. Keep one`);
    entries.set(key, respell(String(text ?? ""), key, isPlural, reading));
  };

  const addMessage = (key: string, fields: Table): void => {
    if (fields.leftdelim || fields.rightdelim)
      throw new Error(`${quote(key)} has delimiters of its own. Write it with {{ and }}`);
    const forms = CATEGORIES.filter((category) => category in fields);
    if ("translation" in fields) add(key, fields.translation);
    else if (forms.every((form) => form === "other")) addText(key, fields.other);
    else
      for (const form of new Set([...forms, "other"]))
        addText(`${key}_${form}`, fields[form], true);
  };

  const add = (key: string, value: unknown): void => {
    if (isHugoList(value)) {
      for (const fields of value.map(lowerCased)) addMessage(String(fields.id), fields);
    } else if (key && isMessage(value)) addMessage(key, lowerCased(value));
    else if (isRecord(value) && !(value instanceof Date)) {
      for (const [name, inner] of Object.entries(value)) add(key ? `${key}.${name}` : name, inner);
    } else if (Array.isArray(value)) {
      const items = JSON.parse(JSON.stringify(value), (_, item) =>
        isString(item) ? respell(item, key, false, reading) : item,
      );
      entries.set(key, items);
    } else addText(key, value);
  };

  add("", root);
  return { entries };
}
