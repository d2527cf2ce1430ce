import { memoize } from "../core/collections.js";
import { explain } from "../core/errors.js";
import type { Runtime } from "./runtime.js";
import { withDeadline } from "./timing.js";

/** An optional part. It installs itself by replacing or wrapping members of its host. */
export type Install<Host> = (host: Host) => void;

/** Gets a part by name: at once where it is bundled in, otherwise from its own file. */
export type ImportPart = (name: string) => Install<never> | Promise<{ default: Install<never> }>;

/**
 * Installs a part once. The promise never rejects. Rendering waits for the part, unless it is
 * loaded in the `background`.
 */
export type UsePart = (name: string, background?: boolean) => Promise<void>;

export function partLoader<Host>(runtime: Runtime, host: Host): UsePart {
  const { engine, awaited, signal } = runtime;
  const load = memoize(async (name) => {
    try {
      const found = runtime.importPart(name);
      const install = "then" in found ? (await withDeadline(signal, () => found)).default : found;
      if (!signal.aborted) install(host as never);
    } catch (cause) {
      // The decoder only helps with a file whose own error is about to be reported.
      if (name === "decoder") return;
      const file = `idiom-${name}.js`;
      engine.reportSoon(explain(cause, "part-failed", `Put ${file} beside idiom.js`, { file }));
    }
  });
  const started = new Set<Promise<void>>();

  return (name, background) => {
    const loading = load(name);
    if (!started.has(loading)) {
      started.add(loading);
      if (!background) awaited.add(loading);
      loading.then(() => awaited.delete(loading) && engine.changed());
    }
    return loading;
  };
}
