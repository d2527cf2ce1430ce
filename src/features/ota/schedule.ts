// When a provider is next asked. It all follows from the record, so every tab agrees on it.
import { unique } from "../../core/collections.js";
import type { IdiomError } from "../../core/errors.js";
import { isOffline } from "../../loading/alarm.js";
import { nameOf, type Wanted } from "../../loading/providers/copy.js";
import {
  type FailedRequests,
  type HeldCopy,
  type ProviderRecord,
  past,
  predatesIndex,
} from "../../loading/providers/record.js";
import { askedDelay, MAX_RETRIES, MAX_RETRY_MS, retryDelay } from "../../loading/retry.js";

/** The record's failure, unless the clock has been set back since. */
const failureOf = ({ failure }: ProviderRecord): FailedRequests | undefined =>
  failure && past(failure.at) ? failure : undefined;

/** Whether the server's Retry-After is still in force. */
export const isToldToWait = (record: ProviderRecord): boolean =>
  (failureOf(record)?.notBefore ?? 0) > Date.now();

/** When the next attempt after a failure is due; undefined if there was no failure. */
export function recoveryAt(record: ProviderRecord, interval: number): number | undefined {
  const failure = failureOf(record);
  if (!failure) return undefined;
  // A source that is never refreshed must still recover.
  const usual = Number.isFinite(interval) ? interval : MAX_RETRY_MS;
  const rest = Math.max(usual, failure.count > MAX_RETRIES ? MAX_RETRY_MS : 0);
  return Math.max(failure.retryAt ?? failure.at + rest, failure.notBefore ?? 0);
}

/** When to ask for one catalogue, of which `copy` is held. */
export function dueAt(
  record: ProviderRecord,
  wanted: Wanted,
  copy: HeldCopy | undefined,
  interval: number,
): number {
  // A catalogue that was never asked for does not wait for another's broken file.
  const sharesFailure =
    copy || isToldToWait(record) || record.failure?.names.includes(nameOf(wanted));
  const recovery = sharesFailure ? recoveryAt(record, interval) : undefined;
  return recovery ?? (!copy || predatesIndex(record, copy) ? 0 : past(copy.checkedAt) + interval);
}

const countOf = (record: ProviderRecord): number => failureOf(record)?.count ?? 0;

/** A failure as of now, to be tried again after `delay` if there is one. */
function failedNow(
  record: ProviderRecord,
  wanted: Wanted[],
  count: number,
  delay?: number,
): FailedRequests {
  const at = Date.now();
  const names = unique([...(record.failure?.names ?? []), ...wanted.map(nameOf)]);
  return { count, at, names, ...(delay !== undefined && { retryAt: at + delay }) };
}

/** The record's failure once an attempt for `wanted` has ended in `error`. */
export function afterError(
  record: ProviderRecord,
  wanted: Wanted[],
  error: IdiomError,
): FailedRequests {
  const { code, message, file, status } = error;
  // Being offline is no fault of the provider's, and the alarm waits for the network anyway.
  const isExcused = isOffline() && code === "request-failed" && !status;
  const count = countOf(record) + (isExcused ? 0 : 1);
  const failure = failedNow(record, wanted, count, isExcused ? 0 : retryDelay(error, count));
  const asked = askedDelay(error);
  if (asked > 0) failure.notBefore = failure.at + asked;
  return { ...failure, error: { code, message, file, status } };
}

/**
 * What stands if the page is closed before its attempt ends. Without it, a provider that hangs
 * would be asked on every page view. The first such attempt costs no wait.
 */
export function ifAbandoned(record: ProviderRecord, wanted: Wanted[]): FailedRequests {
  const count = countOf(record);
  return failedNow(record, wanted, count + 1, count && retryDelay({ code: "timeout" }, count));
}
