import type { Catalogue } from "../core/catalogue.js";
import { canShow } from "../core/choice.js";
import { explain, explainUnlessPlaced, type IdiomError, isIdiomError } from "../core/errors.js";
import type { CacheRecord } from "./cache.js";
import { readsAsErrorReport, refuseErrorReport } from "./error-report.js";
import { retryLater } from "./retry.js";
import type { Ask, Runtime, Slot } from "./runtime.js";
import type { SourceSettings } from "./source.js";
import { DAY_MS, PATIENCE_MS, pause } from "./timing.js";

interface Answer {
  messages: unknown;
  version?: string;
  /** Where it came from, for error messages. */
  file?: string;
}

/** The contract of a source that has one file for each locale and namespace. */
export interface FileSource extends SourceSettings {
  /**
   * Gives nothing if the held copy stands, and throws "not-found" if there is no such file.
   * `heldJson` gives that copy, once the cache has been read.
   */
  read(slot: Slot, heldJson: () => Promise<string | null | undefined>): Promise<Answer | undefined>;
}

interface FileRecord extends CacheRecord {
  /**
   * The messages as text, which IndexedDB reads several times faster than an object. Null records
   * that there is no such file, so that the next visit need not wait to hear it.
   */
  json: string | null;
}

/** Shows one file's cached copy at once. Returns the function that revalidates it. */
export function followFile(runtime: Runtime, source: FileSource, slot: Slot): Ask {
  const { engine, signal } = runtime;
  const { locale, file, namespace } = slot;
  const { id } = source;
  const key = `${id ?? "source"} ${file} ${namespace}`;
  let held: Pick<FileRecord, "json" | "version" | "savedAt"> | undefined;
  let latestSent = 0;
  let latestAnswered = 0;

  function show(catalogue: Catalogue): void {
    engine.putBundle(slot, catalogue, source.syntax);
    slot.isPending = false;
    engine.updated(slot);
  }

  function keep(json: string | null, version = ""): void {
    // An unchanged record is written daily, only so that the sweep sees it is in use.
    if (held?.json === json && held.version === version && Date.now() - held.savedAt < DAY_MS)
      return;
    held = { json, version, savedAt: Date.now() };
    if (id) runtime.cache?.saveRecord<FileRecord>(key, { source: id, version, json });
  }

  async function restore(): Promise<void> {
    const record = id && (await runtime.cache?.loadRecord<FileRecord>(key));
    if (!record || held?.json) return;
    if (record.json !== null) show(engine.prepare(JSON.parse(record.json)));
    held = record;
    runtime.slots.settle(slot);
  }

  // A record that cannot be read is as good as none.
  const restoring = restore().catch(() => {});

  /** The cached copy may yet arrive, unless storage is hung. */
  async function heldJson(): Promise<string | null | undefined> {
    await Promise.race([restoring, pause(PATIENCE_MS)]);
    return held?.json;
  }

  function accept(answer: Answer | undefined): void {
    if (!answer) {
      if (held) keep(held.json, held.version);
      return;
    }
    try {
      refuseErrorReport(answer.messages, held?.json);
      const catalogue = engine.prepare(answer.messages);
      const json = JSON.stringify(answer.messages);
      if (json !== held?.json) show(catalogue);
      keep(json, answer.version);
    } catch (cause) {
      throw explain(cause, "invalid-catalogue", answer.file ?? key);
    }
  }

  function noteFault(error: IdiomError): void {
    if (error.code === "not-found" && !held?.json) keep(null);
    else if (error.message !== slot.fault?.message)
      engine.report(Object.assign(error, { locale, namespace }));
    slot.fault = error;
  }

  /** Many a file is rightly absent, but not the only one of a locale that the site lists. */
  const isFinal = ({ code }: IdiomError): boolean =>
    code === "not-found"
      ? !engine.listed || canShow(engine, slot.wantedFor)
      : code === "limit-exceeded" || code === "invalid-option";

  async function attempt(failures: number): Promise<void> {
    const serial = ++latestSent;
    const isOvertaken = (): boolean => serial < latestAnswered || signal.aborted;
    let answer: Answer | undefined;
    try {
      answer = await source.read(slot, heldJson);
      // Only the cached copy can tell such a reply from a small catalogue.
      if (readsAsErrorReport(answer?.messages)) await heldJson();
      if (isOvertaken()) return;
      accept(answer);
      latestAnswered = serial;
      slot.fault = undefined;
      slot.isAnswered = true;
      runtime.events.emit("answer", slot);
    } catch (cause) {
      const error =
        answer && isIdiomError(cause) ? cause : explainUnlessPlaced(cause, "request-failed", key);
      // A fallback that has no file need not hold back the text while the cache is read.
      if (error.code === "not-found" && locale !== slot.wantedFor) slot.isOverdue = true;
      if (slot.isOverdue) engine.updated();
      await heldJson();
      if (isOvertaken()) return;
      noteFault(error);
      if (isFinal(error)) return;
      retryLater(signal, error, failures + 1, () => {
        if (serial === latestSent) attempt(failures + 1);
      });
    }
  }

  return () => attempt(0);
}
