import { fillPattern, resolvePattern } from "./path-pattern.js";
import { download } from "./request.js";
import type { FileSource, SourceSettings } from "./source.js";

export interface HttpFiles extends SourceSettings {
  path: string;
  headers?: Record<string, string>;
}

/** One file for each locale and namespace, at `path` resolved against `base`. */
export function httpFiles({ path, headers, ...settings }: HttpFiles, base?: string): FileSource {
  const pattern = resolvePattern(path, base);
  // Across origins a validator would need a preflight, so there the browser's cache sends it.
  const sendsValidator = !globalThis.location || pattern.startsWith(`${location.origin}/`);
  return {
    id: pattern,
    ...settings,
    async read({ file, namespace, version, signal, decode }) {
      const url = fillPattern(pattern, file, namespace);
      const validator = version && sendsValidator && { "if-none-match": version };
      const { response, bytes } = await download(url, {
        signal,
        headers: { ...headers, ...validator },
      });
      if (response.status === 304) return undefined;
      return {
        messages: await decode(bytes, url),
        version: response.headers.get("etag") ?? "",
        file: url,
      };
    },
  };
}
