import { decode } from "../loading/decode.js";
import { retryDelay } from "../loading/retry.js";
import type { Runtime } from "../loading/runtime.js";
import { pause } from "../loading/timing.js";

/** What a page needs only once a request has failed or a file is not plain JSON. */
export default function install(runtime: Runtime): void {
  runtime.decodeAny = decode;
  runtime.retryLater = (error, failures, retry) => {
    const delay = retryDelay(error, failures);
    if (delay) pause(delay).then(() => runtime.signal.aborted || retry());
  };
}
