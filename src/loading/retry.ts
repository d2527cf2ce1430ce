import type { IdiomError } from "../core/errors.js";
import { DAY_MS } from "./timing.js";

const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 60_000;
const MAX_RETRIES = 8;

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
