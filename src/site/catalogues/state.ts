import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { isRecord, isString } from "../../core/collections.js";
import { decodeText } from "../../loading/decode.js";
import { rootOf } from "../../server/paths.js";
import { Failure } from "../project/errors.js";
import { shown } from "../project/files.js";
import { error, type Place, type Problem, spellProblem } from "../project/problems.js";
import type { Project } from "../project/project.js";

/** Hidden, so that no verb takes it for a catalogue or deploys it. */
const STATE_NAME = ".idiom-state.json";
const FORMAT = 1;

/** One plural form of a key in one language. */
export interface Slot {
  locale: string;
  namespace: string;
  key: string;
  /** `bare` for a key with no plural forms. */
  form: string;
}

/**
 * What is known of one translation. It applies only while the catalogue holds its very `text`, so
 * an edit by hand outranks it, and it can be written before the catalogue is.
 */
export interface StateRecord extends Slot {
  /** The source text that it was made from. For the source language, the page's words. */
  readonly source: string;
  readonly text: string;
  /** Whether a machine made it. */
  readonly draft: boolean;
  /** Whether its key has left the catalogue, so that it is only a memory. */
  readonly removed: boolean;
}

export interface StateFile {
  path: string;
  /** As it was read. Undefined if there is no file. */
  text?: string;
  /** By `slotId`. */
  records: Map<string, StateRecord[]>;
}

/** The state file cannot be read, and so must not be written. */
export class StateFault extends Failure {
  readonly problem: Problem;

  constructor(place: Place, message: string) {
    const problem = error("invalid-state", place, message);
    super(spellProblem(problem));
    this.problem = problem;
  }
}

export const slotId = ({ locale, namespace, key, form }: Slot): string =>
  `${locale}\0${namespace}\0${key}\0${form}`;

export const readStateText = (path: string): string | undefined =>
  existsSync(path) ? decodeText(readFileSync(path)) : undefined;

export function readState({ folder, pattern = "" }: Project): StateFile {
  const path = resolve(folder, rootOf(pattern), STATE_NAME);
  const text = readStateText(path);
  const records = new Map<string, StateRecord[]>();
  for (const record of text?.trim() ? parseState(text, shown(path)) : []) {
    const id = slotId(record);
    records.set(id, [...(records.get(id) ?? []), record]);
  }
  return { path, text, records };
}

function parseState(text: string, file: string): StateRecord[] {
  const conflict = text.split("\n").findIndex((line) => line.startsWith("<<<<<<<"));
  if (conflict >= 0) {
    throw new StateFault(
      { file, line: conflict + 1 },
      "A merge is unfinished. Keep the lines of both sides, and delete the markers",
    );
  }
  const damaged = (cause: string): StateFault =>
    new StateFault(
      { file },
      `The state cannot be read, as ${cause}. Restore it from version control, or delete it to take every translation as a person's, and current`,
    );
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    throw damaged("it is not valid JSON");
  }
  if (!isRecord(parsed) || typeof parsed.format !== "number") throw damaged("it has no format");
  if (parsed.format !== FORMAT) {
    throw new StateFault(
      { file },
      `The state has format ${parsed.format}, and this version reads ${FORMAT}. Upgrade idiom-web`,
    );
  }
  if (!Array.isArray(parsed.entries)) throw damaged("it has no entries");
  return parsed.entries.flatMap((entry: unknown, index) => {
    if (isRecord(entry) && !Object.keys(entry).length) return [];
    const record = isRecord(entry) && readRecord(entry);
    if (!record) throw damaged(`entry ${index + 1} is incomplete`);
    return record;
  });
}

function readRecord(entry: Record<string, unknown>): StateRecord | undefined {
  const { locale, namespace, key, form = "bare", source = key, text = source } = entry;
  if (!isString(locale) || !isString(namespace) || !isString(key)) return undefined;
  if (!isString(form) || !isString(source) || !isString(text)) return undefined;
  const [draft, removed] = [!!entry.draft, !!entry.removed];
  return { locale, namespace, key, form, source, text, draft, removed };
}

/** A long run of `translate` prints the same records after each batch. */
const lines = new WeakMap<StateRecord, string>();

/** Leaves out whatever `readRecord` assumes. */
function lineOf(record: StateRecord): string {
  const { locale, namespace, key, form, source, text, draft, removed } = record;
  const line =
    lines.get(record) ??
    JSON.stringify({
      locale,
      namespace,
      key,
      form: form === "bare" ? undefined : form,
      source: source === key ? undefined : source,
      text: text === source ? undefined : text,
      draft: draft || undefined,
      removed: removed || undefined,
    });
  lines.set(record, line);
  return line;
}

/** Sorted, one record to a line. The empty last entry lets every line end in a comma. */
export function printState(records: StateFile["records"]): string {
  const sorted = [...new Set([...records.values()].flat().map(lineOf))].sort();
  return `{"format": ${FORMAT}, "entries": [\n${[...sorted, "{}"].join(",\n")}\n]}\n`;
}
