// Sources that are the site's own code: async functions, and objects with a `read` method.
import { failure } from "../core/errors.js";
import { createAlarm } from "./alarm.js";
import { withDeadline } from "./deadline.js";
import { followFile } from "./file-feed.js";
import { identify } from "./identity.js";
import type { Runtime } from "./runtime.js";
import type { Feed, FileSource, SourceFunction } from "./source.js";

export function functionSource(load: SourceFunction, { pathPattern }: Runtime): FileSource {
  return {
    ...load,
    // Two sites on one origin may well choose the same name, but their own files differ.
    id: load.id && identify("function", load.id, pathPattern),
    async read({ file, namespace, runtime }) {
      const messages = await withDeadline(runtime.signal, (signal) =>
        load(file, namespace, { signal }),
      );
      if (messages == null) throw failure("not-found", "the source has no such catalogue");
      return { messages };
    },
  };
}

/** Asks on each page view, and again after each `refreshInterval` if the source has one. */
export function followFiles(runtime: Runtime, source: FileSource): Feed {
  const { refreshInterval } = source;
  return (slot) => {
    const read = followFile(runtime, source, slot);
    if (!refreshInterval) return read;
    const ask = async (): Promise<void> => {
      await read();
      setAlarm(Date.now() + refreshInterval * 1000);
    };
    const setAlarm = createAlarm(runtime.signal, ask);
    return ask;
  };
}
