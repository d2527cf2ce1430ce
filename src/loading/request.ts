import { explain, failure } from "../core/errors.js";
import { enforce, MAX_BUNDLE_BYTES } from "../core/limits.js";

export interface Download {
  response: Response;
  /** Empty for a 204 or 304. */
  bytes: Uint8Array;
}

/** Reads a body, and stops as soon as it is larger than a bundle may be. */
async function readBody(response: Response): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  let bytes = new Uint8Array();
  let size = 0;
  try {
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      const end = size + chunk.value.length;
      enforce(end, MAX_BUNDLE_BYTES, "bytes (16 MB); split it into namespaces");
      if (end > bytes.length) {
        const held = bytes;
        bytes = new Uint8Array(end * 2);
        bytes.set(held);
      }
      bytes.set(chunk.value, size);
      size = end;
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  return bytes.subarray(0, size);
}

/** Fetches `url`. Errors name it as `file`, which a caller sets if the URL holds a secret. */
export async function download(url: string, init: RequestInit, file = url): Promise<Download> {
  try {
    // "no-cache" revalidates, so a long max-age cannot pin a visitor to old text.
    const response = await fetch(url, { cache: "no-cache", ...init });
    const { status, headers } = response;
    const bytes = await readBody(response);
    if (response.ok || status === 304) return { response, bytes };
    throw failure(
      status === 404 ? "not-found" : "request-failed",
      `the server answered ${status}`,
      {
        status,
        retryAfter: headers.get("retry-after"),
      },
    );
  } catch (cause) {
    throw explain(cause, "request-failed", file, { file });
  }
}
