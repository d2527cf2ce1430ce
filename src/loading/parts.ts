import { explain } from "../core/errors.js";
import { MAX_REQUEST_MS } from "../core/limits.js";
import type { Runtime } from "./runtime.js";
import { pause } from "./timing.js";

/** An optional part. It installs itself by replacing or wrapping members of its host. */
export interface PartModule<Host = never> {
  default(host: Host): void;
}

/** Gets a part by name: at once where it is bundled in, otherwise from its own file. */
export type ImportPart = (name: string) => PartModule | Promise<PartModule>;

/**
 * Installs a part once. The promise never rejects. Rendering waits for the part, unless it is
 * loaded in the `background`.
 */
export type UsePart = (name: string, background?: boolean) => Promise<void>;

export function partLoader(runtime: Runtime, host: unknown): UsePart {
  const loading: Record<string, Promise<void>> = {};

  const install: UsePart = async (name, background) => {
    const found = runtime.importPart(name);
    if (!("then" in found)) return found.default(host as never);
    if (!background) runtime.awaitedParts++;
    try {
      const part = await Promise.race([found, pause(MAX_REQUEST_MS)]);
      (part as PartModule).default(host as never);
    } catch (cause) {
      // That part only helps with a request whose own error is the one to report.
      if (name !== "recovery")
        runtime.engine.report(
          explain(cause, "part-failed", `Put idiom-${name}.js beside idiom.js`),
        );
    }
    if (!background) runtime.awaitedParts--;
    runtime.engine.changed();
  };

  return (name, background) => {
    loading[name] ??= install(name, background);
    return loading[name];
  };
}
