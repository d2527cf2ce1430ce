import { createStore, promisifyRequest, type UseStore } from "idb-keyval";
import { DAY_MS, PATIENCE_MS, pause } from "./timing.js";

export const RECORD_FORMAT = 1;
const KEPT_DAYS = 30;

/** What every stored record has. docs/storage.md describes the format. */
export interface CacheRecord {
  format: number;
  /** The identity of the source that it came from. */
  source: string;
  version: string;
  /** When the source last confirmed it, in milliseconds since 1970. */
  savedAt: number;
}

/** IndexedDB, made harmless: a call never rejects, though it may never settle. */
export interface Cache {
  loadRecord<T extends CacheRecord>(key: string): Promise<T | undefined>;
  saveRecord<T extends CacheRecord>(
    key: string,
    record: Omit<T, "format" | "savedAt">,
  ): Promise<unknown>;
}

/** Drops what no source has confirmed for a month, such as the records of a removed source. */
function sweep(records: IDBObjectStore): IDBTransaction {
  const request = records.openCursor();
  request.onsuccess = () => {
    const cursor = request.result;
    if (Date.now() - cursor?.value?.savedAt > KEPT_DAYS * DAY_MS) cursor?.delete();
    cursor?.continue();
  };
  return records.transaction;
}

export function createCache(): Cache {
  let store: UseStore | undefined;
  let isSwept = false;

  const attempt = async <T>(
    mode: IDBTransactionMode,
    action: (records: IDBObjectStore) => IDBRequest<T> | IDBTransaction,
  ): Promise<T | undefined> => {
    try {
      store ??= createStore("idiom", "bundles");
      return await store(mode, (records) => promisifyRequest(action(records)));
    } catch {
      // The browser may have closed the connection, so the next call opens a new one.
      store = undefined;
      return undefined;
    }
  };

  return {
    async loadRecord(key) {
      const record = await attempt("readonly", (records) => records.get(key));
      return record?.format === RECORD_FORMAT ? record : undefined;
    },
    saveRecord(key, record) {
      // Later, so that the page's other records have been confirmed and its render is done.
      if (!isSwept) pause(PATIENCE_MS).then(() => attempt("readwrite", sweep));
      isSwept = true;
      return attempt("readwrite", (records) =>
        records.put({ ...record, format: RECORD_FORMAT, savedAt: Date.now() }, key),
      );
    },
  };
}
