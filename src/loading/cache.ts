import { createStore, del, entries, get, set, type UseStore } from "idb-keyval";
import { DAY_MS, pause } from "./timing.js";

export const RECORD_FORMAT = 1;
const KEPT_DAYS = 30;
const SWEEP_DELAY_MS = 1000;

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
  read<T extends CacheRecord>(key: string): Promise<T | undefined>;
  write<T extends CacheRecord>(
    key: string,
    record: Omit<T, "format" | "savedAt">,
  ): Promise<unknown>;
}

export function createCache(): Cache {
  let store: UseStore | undefined;
  let swept = false;

  const attempt = async <T>(action: (store: UseStore) => Promise<T>): Promise<T | undefined> => {
    try {
      store ??= createStore("idiom", "bundles");
      return await action(store);
    } catch {
      // The browser may have closed the connection, so the next call opens a new one.
      store = undefined;
      return undefined;
    }
  };

  /** Drops what no source has confirmed for a month, such as the records of a removed source. */
  const sweep = async (opened: UseStore): Promise<void> => {
    for (const [key, record] of await entries<string, CacheRecord | undefined>(opened)) {
      if (Date.now() - Number(record?.savedAt) > KEPT_DAYS * DAY_MS) await del(key, opened);
    }
  };

  return {
    async read<T extends CacheRecord>(key: string) {
      const record = await attempt((opened) => get<T>(key, opened));
      return record?.format === RECORD_FORMAT ? record : undefined;
    },
    async write(key, record) {
      await attempt((opened) =>
        set(key, { ...record, format: RECORD_FORMAT, savedAt: Date.now() }, opened),
      );
      if (swept) return;
      swept = true;
      // Later, so that the page's other records have been confirmed and its render is done.
      pause(SWEEP_DELAY_MS).then(() => attempt(sweep));
    },
  };
}
