import { failure } from "../core/errors.js";
import { MAX_REQUEST_MS } from "../core/limits.js";

/** Runs `task` within the limit for one request. Aborting `parent` ends it early. */
export function withDeadline<T>(
  parent: AbortSignal,
  task: (signal: AbortSignal) => T | Promise<T>,
): Promise<T> {
  const request = new AbortController();
  let release: () => void;
  return new Promise<T>((resolve, reject) => {
    const stop = (): void => {
      reject(failure("timeout", `no answer in ${MAX_REQUEST_MS / 1000} s`));
      request.abort();
    };
    const timer = setTimeout(stop, MAX_REQUEST_MS);
    parent.addEventListener("abort", stop);
    release = () => {
      clearTimeout(timer);
      parent.removeEventListener("abort", stop);
    };
    Promise.resolve(task(request.signal)).then(resolve, reject);
  }).finally(() => release());
}
