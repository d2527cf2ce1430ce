import { explain, type IdiomError } from "../core/errors.js";
import { putBundle } from "../core/store.js";
import type { CacheRecord } from "./cache.js";
import type { Runtime } from "./runtime.js";
import type { Ask, FileSource, Slot } from "./source.js";
import { DAY_MS, PATIENCE_MS, pause } from "./timing.js";

interface FileRecord extends CacheRecord {
  /** Null records that there is no such file, so that the next visit need not wait to hear it. */
  messages: unknown;
}

/** Shows one file's cached copy at once. Returns the function that revalidates it. */
export function followFile(runtime: Runtime, source: FileSource, slot: Slot): Ask {
  const { engine } = runtime;
  const { locale, file, namespace } = slot;
  const cache = source.id ? runtime.cache : undefined;
  const key = `${source.id ?? "source"} ${file} ${namespace}`;
  let held: Partial<FileRecord> = {};
  let sent = 0;
  let answered = 0;

  /** Validates and shows a catalogue, and says whether it differs from the held one. */
  const show = (messages: unknown): boolean => {
    const catalogue = engine.prepare(messages);
    if (JSON.stringify(messages) === JSON.stringify(held.messages)) return false;
    putBundle(engine, slot, catalogue, source.syntax);
    slot.isPending = false;
    engine.changed(slot);
    return true;
  };

  const keep = (messages: unknown, version = "", isNew?: boolean): void => {
    // An unchanged record is written daily, only so that the sweep sees it is in use.
    if (!isNew && version === held.version && Date.now() - (held.savedAt as number) < DAY_MS)
      return;
    held = { source: source.id, version, messages };
    cache?.saveRecord(key, held as FileRecord);
  };

  const restoring = cache
    ?.loadRecord<FileRecord>(key)
    .then((record) => {
      if (!record || held.messages) return;
      if (record.messages !== null) show(record.messages);
      held = record;
      runtime.settle(slot);
    })
    // A record that cannot be read is as good as none.
    .catch(() => {});

  /** The cached copy may yet arrive, unless storage is hung. */
  const isHeld = (): Promise<unknown> =>
    Promise.race([restoring, pause(PATIENCE_MS)]).then(() => held.messages);

  const ask = async (_again?: boolean, failures = 1): Promise<void> => {
    const serial = ++sent;
    const isLate = (): boolean => serial < answered || runtime.signal.aborted;
    let where = key;
    try {
      const answer = await source.read({ file, namespace, isHeld, runtime });
      if (isLate()) return;
      where = answer?.file ?? where;
      if (answer) keep(answer.messages, answer.version, show(answer.messages));
      else keep(held.messages, held.version);
      answered = serial;
      slot.fault = undefined;
    } catch (cause) {
      const error = (cause as IdiomError)?.file
        ? (cause as IdiomError)
        : explain(cause, "request-failed", where);
      const isAbsent = error.code === "not-found";
      slot.isOverdue ||= isAbsent && locale !== slot.wantedFor;
      if (slot.isOverdue) engine.changed();
      await isHeld();
      if (isLate()) return;
      if (isAbsent && !held.messages) keep(null);
      else if (error.message !== slot.fault?.message)
        engine.report(Object.assign(error, { locale, namespace }));
      slot.fault = error;
      if (isAbsent || error.line) return;
      runtime
        .use("recovery", true)
        .then(() =>
          runtime.retryLater?.(error, failures, () => serial === sent && ask(true, failures + 1)),
        );
    }
  };

  return ask;
}
