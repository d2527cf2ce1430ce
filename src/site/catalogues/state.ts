// The state file: what is known of each translation beyond its text. It is a set of lines.

import { existsSync, readFileSync } from "node:fs";
import { isRecord, isString } from "../../core/collections.js";
import { decodeText } from "../../loading/decode.js";
import { explain, Failure } from "../project/errors.js";
import { shown } from "../project/files.js";
import { error, type Problem, spellProblem } from "../project/problems.js";
import { unfinishedMerge } from "./merge-markers.js";

/** Hidden, so that no verb takes it for a catalogue or deploys it. */
export const STATE_NAME = ".idiom-state.json";
const FORMAT = 1;

/** The empty last entry lets every line end in a comma. */
const [HEAD, FOOT] = [`{"format": ${FORMAT}, "entries": [`, "{}\n]}\n"];

/**
 * What is known of one plural form of a key in one language. It applies only while the catalogue
 * holds its very `text`, so an edit by hand outranks it, and it can be written before the catalogue.
 */
export type StateRecord = Readonly<{
  locale: string;
  namespace: string;
  key: string;
  /** `bare` for a key with no plural forms. */
  form: string;
  /** The source text that it was made from. For the source language, the page's words. */
  source: string;
  text: string;
  /** Whether a machine made it. */
  draft: boolean;
  /** Whether its key has left the catalogue, so that it is only a memory. */
  removed: boolean;
}>;

export interface StateChange {
  add: StateRecord[];
  drop: StateRecord[];
}

/** The state file cannot be read, and so must not be written. */
export class StateFault extends Failure {
  constructor(readonly problem: Problem) {
    super(spellProblem(problem));
  }
}

function* linesIn(bytes: Buffer): Generator<string, undefined> {
  for (let start = 0, end = 0; start < bytes.length; start = end + 1) {
    end = bytes.indexOf("\n", start);
    if (end < 0) end = bytes.length;
    yield bytes.toString("utf8", start, end).trimEnd();
  }
}

function parsedLine(line: string): unknown {
  try {
    return line.endsWith("},") ? JSON.parse(line.slice(0, -1)) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads line by line as far as a file is as it was printed, since a large one would fill the memory. */
function* entriesIn(bytes: Buffer, file: string): Generator<unknown> {
  const lines = linesIn(bytes);
  let count = 0;
  if (lines.next().value === HEAD) {
    let line = lines.next().value ?? "";
    for (let entry = parsedLine(line); entry; entry = parsedLine(line)) {
      yield entry;
      count++;
      line = lines.next().value ?? "";
    }
    if ([line, ...lines, ""].join("\n") === FOOT) return;
  }
  const text = decodeText(bytes);
  if (!text.trim()) return;
  const parsed: unknown = JSON.parse(text);
  if (!isRecord(parsed) || typeof parsed.format !== "number") throw new Error("it has no format");
  if (parsed.format !== FORMAT) {
    const message = `The state has format ${parsed.format}, and this version reads ${FORMAT}. Upgrade idiom-web`;
    throw new StateFault(error("invalid-state", { file }, message));
  }
  if (!Array.isArray(parsed.entries)) throw new Error("it has no entries");
  yield* parsed.entries.slice(count);
}

function recordFrom(entry: unknown, number: number): StateRecord {
  const given = isRecord(entry) ? entry : {};
  const { locale, namespace, key, form = "bare", source = key, text = source } = given;
  const [draft, removed] = [!!given.draft, !!given.removed];
  if (![locale, namespace, key, form, source, text].every(isString))
    throw new Error(`entry ${number} is incomplete`);
  return { locale, namespace, key, form, source, text, draft, removed } as StateRecord;
}

/** Throws a `StateFault` for a file that cannot be read. */
export function* readState(path: string): Generator<StateRecord> {
  if (!existsSync(path)) return;
  const [bytes, file] = [readFileSync(path), shown(path)];
  let number = 0;
  try {
    for (const entry of entriesIn(bytes, file)) {
      number++;
      if (!isRecord(entry) || Object.keys(entry).length) yield recordFrom(entry, number);
    }
  } catch (cause) {
    if (cause instanceof StateFault) throw cause;
    const reason = cause instanceof SyntaxError ? "it is not valid JSON" : explain(cause);
    const message = `The state cannot be read, as ${reason}. Restore it from version control, or delete it to take every translation as a person's, and current`;
    throw new StateFault(
      unfinishedMerge("invalid-state", bytes, file) ?? error("invalid-state", { file }, message),
    );
  }
}

/** A record's line, which leaves out whatever a reader assumes. */
export function stateLine(record: StateRecord): string {
  const { locale, namespace, key, form, source, text, draft, removed } = record;
  return JSON.stringify({
    locale,
    namespace,
    key,
    form: form === "bare" ? undefined : form,
    source: source === key ? undefined : source,
    text: text === source ? undefined : text,
    draft: draft || undefined,
    removed: removed || undefined,
  });
}

/** The lines of some records, in order and each once. As bytes they stay out of the heap. */
export function sortedLines(records: Iterable<StateRecord>, others: Buffer[] = []): Buffer[] {
  return Array.from(records, (record): Buffer => Buffer.from(stateLine(record)))
    .concat(others)
    .sort(Buffer.compare)
    .filter((line, index, lines) => !lines[index - 1]?.equals(line));
}

/** The file's text, piece by piece. */
export function* printState(lines: Buffer[], leftOut?: Set<string>): Generator<string> {
  yield `${HEAD}\n`;
  for (const line of lines) if (!leftOut?.has(String(line))) yield `${line},\n`;
  yield FOOT;
}
