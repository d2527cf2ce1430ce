import { decode } from "../loading/decode.js";
import { retryDelay } from "../loading/retry.js";
import type { Runtime } from "../loading/runtime.js";

/** What a page needs only once a request has failed or a file is not plain JSON. */
export default function install(runtime: Runtime): void {
  runtime.decodeAny = decode;
  runtime.retryDelay = retryDelay;
}
