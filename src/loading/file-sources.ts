import { failure } from "../core/errors.js";
import { withDeadline } from "./deadline.js";
import { fetchCatalogue } from "./http.js";
import { resolvePattern } from "./path-pattern.js";
import type { Runtime } from "./runtime.js";
import type { FileSource, Source, SourceConfig, SourceFunction, SourceSettings } from "./source.js";

export interface HttpFiles extends SourceSettings {
  path: string;
  headers?: Record<string, string>;
}

/** One file for each locale and namespace, at `path` resolved against `base`. */
export function httpFiles({ path, headers, ...settings }: HttpFiles, base?: string): FileSource {
  if (typeof path !== "string") throw Error('an "http" source needs a "path"');
  const pattern = resolvePattern(path, base);
  // Across origins a validator would need a preflight, so there the browser's cache sends it.
  const sendsValidator = !globalThis.location || pattern.startsWith(`${location.origin}/`);
  return {
    id: pattern,
    ...settings,
    async read(request) {
      const version = sendsValidator && (await request.heldVersion());
      return fetchCatalogue(pattern, request, {
        ...headers,
        ...(version && { "if-none-match": version }),
      });
    },
  };
}

export function functionSource(load: SourceFunction): FileSource {
  return {
    ...load,
    async read({ file, namespace, runtime }) {
      const messages = await withDeadline(runtime.signal, (signal) =>
        load(file, namespace, { signal }),
      );
      if (messages == null) throw failure("not-found", "the source has no such catalogue");
      return { messages };
    },
  };
}

/** The source as one file for each locale and namespace, if that is what it is. */
export function asFileSource(runtime: Runtime, source: Source): FileSource | undefined {
  if (typeof source === "function") return functionSource(source);
  if ("read" in source) return source as FileSource;
  const { type, multiload } = source as SourceConfig;
  return type === "http" && !multiload
    ? httpFiles(source as unknown as HttpFiles, runtime.base)
    : undefined;
}
