import { promisifyRequest } from "idb-keyval";
import { connectStore } from "./database.js";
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
  /** Starts opening the database, ahead of its first use. */
  open(): void;
  loadRecord<T extends CacheRecord>(key: string): Promise<T | undefined>;
  /** Resolves once the write is complete. */
  saveRecord<T extends CacheRecord>(
    key: string,
    record: Omit<T, "format" | "savedAt">,
  ): Promise<unknown>;
}

/** Drops what no source has confirmed for a month, such as the records of a removed source. */
async function sweep(records: IDBObjectStore): Promise<void> {
  // Awaited, so that a transaction which is aborted meanwhile rejects and throws in no handler.
  const request = records.openCursor();
  let cursor = await promisifyRequest(request);
  while (cursor) {
    if (Date.now() - cursor.value?.savedAt > KEPT_DAYS * DAY_MS) cursor.delete();
    cursor.continue();
    cursor = await promisifyRequest(request);
  }
}

export function createCache(): Cache {
  const useStore = connectStore();
  let isSwept = false;

  return {
    open() {
      useStore("readonly", async () => {});
    },

    async loadRecord(key) {
      const record = await useStore("readonly", (records) => promisifyRequest(records.get(key)));
      return record?.format === RECORD_FORMAT ? record : undefined;
    },

    saveRecord(key, record) {
      // Later, so that the page's other records have been confirmed and its render is done.
      if (!isSwept) pause(PATIENCE_MS).then(() => useStore("readwrite", sweep));
      isSwept = true;
      return useStore("readwrite", (records) => {
        records.put({ ...record, format: RECORD_FORMAT, savedAt: Date.now() }, key);
        return promisifyRequest(records.transaction);
      });
    },
  };
}
