import type { Engine } from "../../core/engine.js";
import { decodeText } from "../../loading/decode.js";
import { warn } from "../project/output.js";
import { quote } from "../project/wording.js";

export interface Reading {
  bytes: Buffer;
  /** The path as messages show it. */
  file: string;
  engine: Engine;
  /** Wins over the language that the file states. */
  locale?: string;
  /** What a path suggests. It stands in where the file states no language. */
  likelyLocale?: string;
  keepFuzzy: boolean;
}

/** Texts by flat key, in the site's syntax. An empty one is untranslated. */
export type Entries = Map<string, string | null | unknown[]>;

export interface Imported {
  entries: Entries;
  /** The keys of plural forms that the format lacks, each with the key whose text stands in. */
  borrowed?: Map<string, string>;
  /** The language that the file says its texts are in. */
  locale?: string;
}

/** Reads one format. What it throws is the cause and the cure, without the file's name. */
export type Reader = (reading: Reading) => Imported;

/** One unit of a file that translators work in, before it is anything to a catalogue. */
export interface Row<Text = string> {
  key: string;
  /** Absent where the file has none. */
  source?: Text;
  target?: Text;
  /** As the file spells it. */
  state?: string;
  notes: string[];
  /** What `export` wrote to know the row by. */
  reference?: string;
  line: number;
}

export const textOf = (bytes: Uint8Array): string => decodeText(bytes).replace(/\r\n?/g, "\n");

export const isSameLanguage = (one: string, other: string): boolean =>
  one.split("-")[0] === other.split("-")[0];

/** The text for an entry that could only be misread. */
export function leftUntranslated({ file }: Reading, key: string, reason: string): string {
  warn(`${file}: ${quote(key)} was left untranslated, as ${reason}.`);
  return "";
}

/** Throws where two rows give one key different texts, since either would be lost. */
export function addRow(entries: Entries, { key, line }: Row<unknown>, text: string): void {
  const held = entries.get(key);
  if (held && text && held !== text)
    throw new Error(`line ${line}: ${quote(key)} already has another text. Keep one`);
  entries.set(key, held || text);
}
