import { explain, failure } from "../core/errors.js";
import { enforce, MAX_BUNDLE_BYTES, MAX_REQUEST_MS } from "../core/limits.js";

export interface Download {
  response: Response;
  /** Empty for a 204 or 304. */
  bytes: Uint8Array;
}

/**
 * Fetches `url` within the limits of time and size. Errors name it as `file`, which a caller sets
 * if the URL holds a secret.
 */
export async function download(url: string, init?: RequestInit, file = url): Promise<Download> {
  const signal = AbortSignal.timeout(MAX_REQUEST_MS);
  try {
    // "no-cache" revalidates, so a long max-age cannot pin a visitor to old text.
    const response = await fetch(url, { cache: "no-cache", signal, ...init });
    const { status } = response;
    if (!response.ok && status !== 304) {
      const retryAfter = response.headers.get("retry-after");
      throw failure(status === 404 ? "not-found" : "request-failed", `HTTP ${status}`, {
        status,
        retryAfter,
      });
    }
    const reader = response.body?.getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for (let size = 0; ; ) {
      const chunk = (await reader?.read())?.value;
      if (!chunk) return { response, bytes: new Uint8Array(await new Blob(chunks).arrayBuffer()) };
      size += chunk.length;
      enforce(size, MAX_BUNDLE_BYTES, "bytes");
      chunks.push(chunk);
    }
  } catch (cause) {
    throw explain(
      signal.aborted ? "no answer in 10 s" : cause,
      signal.aborted ? "timeout" : "request-failed",
      file,
      { file },
    );
  }
}
