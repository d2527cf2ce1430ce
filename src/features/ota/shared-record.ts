import { type CacheRecord, RECORD_FORMAT } from "../../loading/cache.js";
import { isRecordOf, type ProviderRecord, past } from "../../loading/providers/record.js";
import type { Runtime } from "../../loading/runtime.js";
import { PATIENCE_MS, pause } from "../../loading/timing.js";
import { combine } from "./combine.js";
import type { Provider } from "./provider.js";
import { openChannel } from "./tabs.js";

const PATIENCE_STEPS = 10;

const blankRecord = (source: string): ProviderRecord => ({
  format: RECORD_FORMAT,
  source,
  version: "",
  checkedAt: 0,
  changedAt: 0,
  catalogues: [],
});

/** Waits in steps, so that time for which the page itself was busy is not held against storage. */
async function outOfPatience(): Promise<void> {
  for (let step = 0; step < PATIENCE_STEPS; step++) await pause(PATIENCE_MS / PATIENCE_STEPS);
}

/** Whether something from storage, or from another tab, is a record that `provider` can work from. */
function isUsable(provider: Provider, value: unknown): value is ProviderRecord {
  if (!isRecordOf(provider, value)) return false;
  try {
    if (value.index) provider.checkIndex?.(value.index.data);
    return true;
  } catch {
    return false;
  }
}

/**
 * One record as this page, its other tabs and storage know it between them. `onNews` is called
 * when storage or another tab has had something to add.
 */
export function shareRecord(runtime: Runtime, provider: Provider, key: string, onNews: () => void) {
  let current = blankRecord(provider.id);
  let readsUnderWay = 0;
  /** Set while a read has outlasted our patience. */
  let isHung = false;
  let discardedAt: number | undefined;
  let lastStamp = 0;

  const receive = (value: unknown): void => {
    if (!isUsable(provider, value) || value.changedAt === discardedAt) return;
    current = combine(current, value);
    onNews();
  };

  const read = async (): Promise<true> => {
    readsUnderWay++;
    const stored = await runtime.cache?.loadRecord(key);
    readsUnderWay--;
    isHung = false;
    receive(stored);
    return true;
  };

  /** Takes in the stored record. Storage that hangs is waited for once, and briefly. */
  const reload = async (): Promise<void> => {
    if (isHung) return;
    // Always a new read: one that is under way may date from before another tab's write.
    const isRead = await Promise.race([read(), outOfPatience()]);
    isHung = !isRead && readsUnderWay > 0;
  };

  /** Takes in a record, and resolves once the result is stored or storage seems hung. */
  const store = async (record: ProviderRecord): Promise<void> => {
    current = combine(current, record);
    const { index, catalogues } = current;
    current.version = (index ?? catalogues[0])?.version ?? "";
    // Slow storage may yet turn out to hold text, which no bare failure may overwrite.
    if (readsUnderWay && !index && !catalogues.some((copy) => copy.json)) return;
    const writing = runtime.cache?.saveRecord<ProviderRecord & CacheRecord>(key, current);
    await Promise.race([writing, outOfPatience()]);
  };

  const tellTabs = openChannel(key, runtime.signal, receive, reload);

  return {
    get current() {
      return current;
    },
    reload,
    store,
    /** Stores a record, and tells the other tabs. */
    publish(record: ProviderRecord): Promise<void> {
      const writing = store(record);
      tellTabs(current);
      return writing;
    },
    /** Forgets a record that turned out to be unreadable, wherever it comes from again. */
    discard(): void {
      discardedAt = current.changedAt;
      current = blankRecord(provider.id);
    },
    /** The time, but later than any that the record holds. */
    stamp(): number {
      const latest = Math.max(...[lastStamp, current.checkedAt, current.changedAt].map(past));
      lastStamp = Math.max(Date.now(), latest + 1);
      return lastStamp;
    },
  };
}
