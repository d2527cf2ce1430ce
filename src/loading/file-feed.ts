import type { Catalogue } from "../core/catalogue.js";
import { explain, type IdiomError } from "../core/errors.js";
import { putBundle } from "../core/store.js";
import type { CacheRecord } from "./cache.js";
import type { Runtime } from "./runtime.js";
import type { Ask, FileSource, Slot } from "./source.js";
import { DAY_MS, PATIENCE_MS, pause } from "./timing.js";

interface FileRecord extends CacheRecord {
  /**
   * The messages as text, which IndexedDB reads several times faster than an object. Null records
   * that there is no such file, so that the next visit need not wait to hear it.
   */
  json: string | null;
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

  const show = (catalogue: Catalogue): void => {
    putBundle(engine, slot, catalogue, source.syntax);
    slot.isPending = false;
    engine.changed(slot);
  };

  const keep = (json: FileRecord["json"] | undefined, version = ""): void => {
    const isSame = json === held.json && version === held.version;
    // An unchanged record is written daily, only so that the sweep sees it is in use.
    if (isSame && Date.now() - (held.savedAt as number) < DAY_MS) return;
    held = { source: source.id, version, json };
    cache?.saveRecord(key, held as FileRecord);
  };

  const restoring = cache
    ?.loadRecord<FileRecord>(key)
    .then((record) => {
      if (!record || held.json) return;
      if (record.json !== null) show(engine.prepare(JSON.parse(record.json)));
      held = record;
      runtime.settle(slot);
    })
    // A record that cannot be read is as good as none.
    .catch(() => {});

  /** The cached copy may yet arrive, unless storage is hung. */
  const isHeld = (): Promise<unknown> =>
    Promise.race([restoring, pause(PATIENCE_MS)]).then(() => held.json);

  const ask = async (_again?: boolean, failures = 1): Promise<void> => {
    const serial = ++sent;
    const isLate = (): boolean => serial < answered || runtime.signal.aborted;
    let where = key;
    try {
      const answer = await source.read({ file, namespace, isHeld, runtime });
      if (isLate()) return;
      where = answer?.file ?? where;
      if (answer) {
        const catalogue = engine.prepare(answer.messages);
        const json = JSON.stringify(answer.messages);
        if (json !== held.json) show(catalogue);
        keep(json, answer.version);
      } else keep(held.json, held.version);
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
      if (isAbsent && !held.json) keep(null);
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
