import type { IdiomError } from "../core/errors.js";
import { createAlarm } from "./alarm.js";
import { DAY_MS, pause } from "./timing.js";

const FIRST_RETRY_MS = 500;
const FIRST_SLOW_RETRY_MS = 5000;
export const MAX_RETRY_MS = 60_000;
export const MAX_RETRIES = 8;

type RetryCause = Pick<IdiomError, "code" | "status" | "retryAfter">;

/** Whether a fault may go away within moments. */
export const mayPass = ({ code, status }: RetryCause): boolean =>
  status
    ? status >= 500 || status === 408 || status === 429
    : code === "timeout" || code === "request-failed";

/** The wait that the server asked for. Retry-After is a number of seconds or a date. */
export function askedDelay({ retryAfter }: RetryCause): number {
  if (!retryAfter) return 0;
  const isSeconds = !Number.isNaN(Number(retryAfter));
  const delay = isSeconds ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return Math.min(delay || 0, DAY_MS);
}

/** How long to wait after failure number `failures`; undefined if asking again soon will not help. */
export function retryDelay(fault: RetryCause, failures: number): number | undefined {
  if (!mayPass(fault) || failures > MAX_RETRIES) return undefined;
  const backOff = Math.min(FIRST_RETRY_MS * 2 ** failures, MAX_RETRY_MS);
  return Math.max((backOff * (1 + Math.random())) / 4, askedDelay(fault));
}

/**
 * Calls `retry` after a back-off. Any outage may end, so once that is no use it goes on slowly,
 * while the page is visible, and at once when the network comes back.
 */
export function retryLater(
  signal: AbortSignal,
  fault: RetryCause,
  failures: number,
  retry: () => void,
): void {
  const waiting = new AbortController();
  const ring = (): void => {
    waiting.abort();
    if (!signal.aborted) retry();
  };
  const delay = retryDelay(fault, failures);
  if (delay !== undefined) pause(delay).then(ring);
  else {
    const slow = Math.min(FIRST_SLOW_RETRY_MS * 2 ** (failures - 1), MAX_RETRY_MS);
    createAlarm(waiting.signal, ring)(Date.now() + Math.max(slow, askedDelay(fault)));
    globalThis.addEventListener?.("online", ring, { signal: waiting.signal });
  }
}
