import { failure, type IdiomError } from "../core/errors.js";
import { MAX_REQUEST_MS } from "../core/limits.js";

const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 60_000;
const MAX_RETRIES = 8;
export const DAY_MS = 86_400_000;

/** Resolves after `ms`, without keeping a Node process alive. */
export const pause = (ms: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, ms).unref?.());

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

/** How long to wait after failure number `failures`; undefined if asking again will not help. */
export function retryDelay(
  { code, status, retryAfter }: IdiomError,
  failures: number,
): number | undefined {
  const mayPass = status
    ? status >= 500 || status === 408 || status === 429
    : code === "timeout" || code === "request-failed";
  if (!mayPass || failures > MAX_RETRIES) return undefined;
  const backOff = Math.min(FIRST_RETRY_MS * 2 ** failures, MAX_RETRY_MS);
  // Retry-After is a number of seconds or a date.
  const asked = retryAfter ? +retryAfter * 1000 || Date.parse(retryAfter) - Date.now() : 0;
  return Math.max((backOff * (1 + Math.random())) / 4, Math.min(asked || 0, DAY_MS));
}
