import { fillPattern } from "./path-pattern.js";
import { download } from "./request.js";
import type { Answer, FileRequest } from "./source.js";

/** Fetches one catalogue from an absolute pattern. Gives nothing if the held copy stands. */
export async function fetchCatalogue(
  pattern: string,
  { file, namespace, isHeld, runtime }: FileRequest,
): Promise<Answer | undefined> {
  const url = fillPattern(pattern, file, namespace);
  const { response, bytes } = await download(url);
  // An empty file is an empty catalogue, but beside a good copy it is more likely a broken upload.
  if (!bytes.length && (await isHeld())) return undefined;
  return {
    messages: await runtime.readJson(bytes, url),
    version: response.headers.get("etag") ?? "",
    file: url,
  };
}
