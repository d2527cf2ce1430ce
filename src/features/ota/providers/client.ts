// The requests that providers make, and the reading of their replies.
import { isRecord } from "../../../core/collections.js";
import { explain, failure, type IdiomError } from "../../../core/errors.js";
import { enforce, MAX_BUNDLE_BYTES } from "../../../core/limits.js";
import { refuseErrorReport } from "../../../loading/error-report.js";
import type { Copy, Index } from "../../../loading/providers/copy.js";
import { download } from "../../../loading/request.js";
import type { Runtime } from "../../../loading/runtime.js";

interface GetOptions {
  /** Headers that may hold a secret. With any, no redirect to another host is followed. */
  credentials?: Record<string, string>;
  /** The ETag of what is held, which makes the request conditional. */
  etag?: string;
  cache?: RequestCache;
}

export interface Reply {
  response: Response;
  bytes: Uint8Array;
  /** The URL without its query, where tokens and signatures go. */
  file: string;
  etag: string;
  /** Whether the server said that what is held still stands. */
  isUnchanged: boolean;
  /** Reads the body as JSON and then with `interpret`, whose errors gain the file's name. */
  parse<T>(interpret: (data: unknown) => T): Promise<T>;
}

const isBlank = (bytes: Uint8Array): boolean => bytes.every((byte) => byte <= 0x20);

export async function get(
  runtime: Runtime,
  url: string,
  { credentials = {}, etag, cache = "no-cache" }: GetOptions = {},
): Promise<Reply> {
  runtime.signal.throwIfAborted();
  const [file] = url.split("?");
  const isOwnOrigin = url.startsWith(`${globalThis.location?.origin}/`);
  const headers = new Headers({ accept: "application/json" });
  for (const [name, value] of Object.entries(credentials)) headers.set(name, value);
  // Across origins a validator would need a preflight, so there the browser's cache sends it.
  if (etag && (isOwnOrigin || !globalThis.location)) headers.set("if-none-match", etag);
  const confinement: RequestInit = isOwnOrigin ? { mode: "same-origin" } : { redirect: "manual" };
  const init = { headers, cache, ...(Object.keys(credentials).length > 0 && confinement) };

  const { response, bytes } = await download(url, init, file).catch((error: IdiomError) => {
    // A browser gives a redirect that was not followed the status 0.
    const { status = 200 } = error;
    if (status === 0 || (status >= 300 && status < 400))
      error.message = `${file}: redirected, and credentials are not sent on; use the final URL`;
    throw error;
  });
  return {
    response,
    bytes,
    file,
    etag: response.headers.get("etag") ?? "",
    isUnchanged: response.status === 204 || response.status === 304,
    async parse(interpret) {
      // More likely a broken upload than a wish to withdraw every message.
      if (isBlank(bytes)) throw failure("not-found", `${file}: the reply is empty`, { file });
      const data = await runtime.readJson(bytes, file);
      try {
        return interpret(data);
      } catch (cause) {
        throw explain(cause, "invalid-catalogue", file, { file });
      }
    },
  };
}

/** The fields of some JSON, which has none unless it is an object. */
export const fieldsOf = (data: unknown): Record<string, unknown> => (isRecord(data) ? data : {});

/** Validates a catalogue, and gives it as it is stored. */
export function serialize({ engine }: Runtime, messages: unknown): string {
  engine.prepare(messages);
  const json = JSON.stringify(messages);
  // A catalogue that was put together from several files may be larger than any of them.
  enforce(json.length, MAX_BUNDLE_BYTES, "characters");
  return json;
}

/** The catalogue in a reply, or the held one if that stands. */
export async function copyFrom(
  runtime: Runtime,
  reply: Reply,
  held: Copy | undefined,
  version = reply.etag,
): Promise<Copy> {
  if (held && reply.isUnchanged) return held;
  const json = await reply.parse((messages) => {
    refuseErrorReport(messages, held?.json);
    return serialize(runtime, messages);
  });
  return { json, version };
}

/** Fetches a catalogue, unless the held one is current. */
export const getCopy = async (
  runtime: Runtime,
  url: string,
  held: Copy | undefined,
  credentials?: GetOptions["credentials"],
): Promise<Copy> =>
  copyFrom(runtime, await get(runtime, url, { credentials, etag: held?.version }), held);

/** Fetches a manifest, unless the held one is current. */
export async function getIndex<Data>(
  runtime: Runtime,
  url: string,
  held: Index<Data> | undefined,
  check: (data: unknown) => Data,
): Promise<Index<Data>> {
  const reply = await get(runtime, url, { etag: held?.version });
  return held && reply.isUnchanged ? held : { version: reply.etag, data: await reply.parse(check) };
}
