import { explain, failure, type IdiomError } from "../core/errors.js";
import { PATH_LAYER } from "../core/store.js";
import type { CacheRecord } from "./cache.js";
import type { Runtime } from "./runtime.js";
import type { Feed, FileSource, Slot, SourceFunction } from "./source.js";
import { DAY_MS, pause, retryDelay, withDeadline } from "./timing.js";

/** How long storage may take before it is taken to be hung. */
export const STORAGE_PATIENCE_MS = 1000;

/** How long a request waits to learn the held version, so that it can be conditional. */
const VERSION_PATIENCE_MS = 50;

interface FileRecord extends CacheRecord {
  /** Null records that there is no such file, so that the next visit need not wait to hear it. */
  messages: unknown;
}

export function functionSource(load: SourceFunction): FileSource {
  return {
    ...load,
    async read({ file, namespace, signal }) {
      const messages = await load(file, namespace, { signal });
      if (messages == null) throw failure("not-found", "the source has no such catalogue");
      return { messages };
    },
  };
}

/** Shows one file's cached copy at once and revalidates it. Returns how to ask the source. */
function followFile(runtime: Runtime, source: FileSource, slot: Slot): () => Promise<void> {
  const { engine, signal, decode } = runtime;
  const { layer, locale, file, namespace } = slot;
  const { id = "", syntax = engine.options.syntax } = source;
  const cache = id ? runtime.cache : undefined;
  const key = `${id} ${file} ${namespace}`;
  let held: Partial<FileRecord> | undefined;
  let sent = 0;
  let answered = 0;

  /** Validates and shows a catalogue, and says whether it differs from the held one. */
  const show = (messages: unknown): boolean => {
    const catalogue = engine.prepare(messages);
    if (JSON.stringify(messages) === JSON.stringify(held?.messages)) return false;
    engine.store.set(locale, namespace, layer, { ...catalogue, layer, syntax });
    slot.pending = false;
    engine.changed(slot);
    return true;
  };

  const save = (messages: unknown, version = "", changed?: boolean): void => {
    // An unchanged record is written daily, only so that the sweep sees it is in use.
    const isFresh = version === held?.version && Date.now() - Number(held.savedAt) < DAY_MS;
    if (isFresh && !changed) return;
    held = { messages, version, savedAt: Date.now() };
    cache?.write<FileRecord>(key, { source: id, version, messages });
  };

  const restore = async (): Promise<void> => {
    const record = await cache?.read<FileRecord>(key);
    if (!record || held?.messages) return;
    if (record.messages !== null) show(record.messages);
    held = record;
    runtime.settle(slot);
  };
  // A record that cannot be read is as good as none.
  const restoring = restore().catch(() => {});

  const ask = async (failures = 0): Promise<void> => {
    const serial = ++sent;
    let where = id ? `${id} (${file}, ${namespace})` : `The source for ${file}/${namespace}`;
    try {
      // The site's own files are what the first render waits for, so they are asked for at once.
      if (cache && layer !== PATH_LAYER)
        await Promise.race([restoring, pause(VERSION_PATIENCE_MS)]);
      const version = held?.version;
      const answer = await withDeadline(signal, (deadline) =>
        source.read({ file, namespace, version, decode, signal: deadline }),
      );
      if (serial < answered || signal.aborted) return;
      where = answer?.file ?? where;
      if (answer) save(answer.messages, answer.version, show(answer.messages));
      else save(held?.messages, version);
      answered = serial;
      slot.error = undefined;
    } catch (cause) {
      const known = cause as IdiomError | undefined;
      const error = known?.file ? known : explain(cause, "request-failed", where);
      const isAbsent = error.code === "not-found";
      await Promise.race([restoring, pause(STORAGE_PATIENCE_MS)]);
      if (serial < answered || signal.aborted) return;
      if (isAbsent && !held?.messages) save(null);
      else if (error.message !== slot.error?.message)
        engine.report(Object.assign(error, { locale, namespace }));
      slot.error = error;
      const delay = retryDelay(error, failures + 1);
      if (!delay) return;
      pause(delay).then(() => {
        if (serial === sent && !signal.aborted) ask(failures + 1);
      });
    }
  };

  return ask;
}

export function fileFeed(runtime: Runtime, source: FileSource): Feed {
  const askers = new Map<Slot, () => Promise<void>>();
  return (slot) => {
    const ask = askers.get(slot) ?? followFile(runtime, source, slot);
    askers.set(slot, ask);
    return ask();
  };
}
