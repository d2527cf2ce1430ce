// A provider's layer. Its cached text is read here, and the feature "ota" does the asking.
import { failure } from "../../core/errors.js";
import type { Ask, Feed, Runtime, Slot } from "../runtime.js";
import type { SourceConfig } from "../source.js";
import { type ProviderIdentity, recordKey } from "./copy.js";
import { showRecord, yieldToLowerLayers } from "./display.js";
import { IDENTITIES } from "./identities.js";
import { ownEntry } from "./languages.js";
import { isRecordOf } from "./record.js";

/** Shows what storage holds for a slot, unless the provider's own code has shown something first. */
async function showCached(
  runtime: Runtime,
  provider: ProviderIdentity,
  config: SourceConfig,
  slot: Slot,
): Promise<void> {
  const key = recordKey(provider, slot);
  if (!key) return runtime.slots.settle(slot);
  const stored = await runtime.cache?.loadRecord(key);
  if (!isRecordOf(provider, stored)) return;
  await showRecord(runtime, provider, config, [slot], () => (slot.shown ? undefined : stored));
}

/** Throws for an unknown type. Options that turn out to be wrong go to `reject`. */
export function providerFeed(
  runtime: Runtime,
  config: SourceConfig,
  reject: (cause: unknown) => void,
): Feed {
  const { type } = config;
  const identify = ownEntry(IDENTITIES, type);
  if (!identify) {
    const types = Object.keys(IDENTITIES).join(", ");
    throw new Error(`there is no source of type "${type}"; use one of ${types}`);
  }
  const arrival = runtime.features.use("ota");
  let feed: Feed | undefined;

  const readAhead = (slot: Slot): void => {
    try {
      const provider = identify(config, runtime);
      // A record that cannot be read is as good as none.
      const cached = showCached(runtime, provider, config, slot).catch(() => {});
      if (!provider.isFree) yieldToLowerLayers(runtime, slot, cached);
    } catch {
      // The provider's own code says what is wrong with its options.
    }
  };

  function connect(slot: Slot): Ask | undefined {
    const createFeed = runtime.sourceTypes.get(type);
    if (!createFeed) {
      slot.fault ??= failure("part-failed", `The code for a "${type}" source could not be loaded`);
      return undefined;
    }
    if (slot.fault?.code === "part-failed") slot.fault = undefined;
    try {
      feed ??= createFeed(config);
      return feed(slot);
    } catch (cause) {
      reject(cause);
      return undefined;
    }
  }

  return (slot) => {
    let ask: Ask | undefined;
    if (!runtime.sourceTypes.get(type)) readAhead(slot);
    return async (isRefresh) => {
      await arrival;
      ask ??= connect(slot);
      await ask?.(isRefresh);
    };
  };
}
