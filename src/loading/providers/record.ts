// What is known of a provider: stored, and passed between tabs. docs/storage.md has the format.

import { isRecord, isString } from "../../core/collections.js";
import type { IdiomError } from "../../core/errors.js";
import { isSyntaxName } from "../../core/options.js";
import { type CacheRecord, RECORD_FORMAT } from "../cache.js";
import type { Copy, Index, ProviderIdentity, Wanted } from "./copy.js";

/** Tabs share one clock, so a time further ahead than this means that it has been set back. */
const CLOCK_SLACK_MS = 60_000;

export interface HeldCopy extends Copy, Wanted {
  /** When the request that last confirmed it was sent. */
  checkedAt: number;
}

export interface FailedRequests {
  /** How many attempts in a row have failed. */
  count: number;
  at: number;
  /** The catalogues that they were for, by `nameOf`. */
  names: string[];
  /** When to try again, if the fault may pass by itself. */
  retryAt?: number;
  /** The end of the wait that the server asked for with Retry-After. */
  notBefore?: number;
  /** Absent while an attempt is under way, and if its page was closed first. */
  error?: Pick<IdiomError, "code" | "message" | "file" | "status">;
}

export interface ProviderRecord extends Omit<CacheRecord, "savedAt"> {
  /** When the request for the newest answer was sent; 0 if none has been answered. */
  checkedAt: number;
  /** Orders records that have the same `checkedAt`. */
  changedAt: number;
  index?: Index;
  catalogues: HeldCopy[];
  failure?: FailedRequests;
}

/** A time in the future counts as long ago, or its record would never be replaced. */
export const past = (time: number): number => (time > Date.now() + CLOCK_SLACK_MS ? 0 : time);

export function copyIn(
  record: ProviderRecord,
  provider: ProviderIdentity,
  wanted: Wanted,
): HeldCopy | undefined {
  const { index, checkedAt, catalogues } = record;
  const { file, namespace } = wanted;
  return index && provider.extract
    ? { ...provider.extract(wanted, index), file, namespace, checkedAt }
    : catalogues.find((copy) => copy.file === file && copy.namespace === namespace);
}

/** Whether a copy dates from before the record's index, which may name another. */
export const predatesIndex = (record: ProviderRecord, copy: HeldCopy): boolean =>
  !!record.index && past(copy.checkedAt) < past(record.checkedAt);

const isTime = Number.isFinite;

const isCopy = (copy: HeldCopy): boolean =>
  [copy.file, copy.namespace, copy.version].every(isString) &&
  (copy.json === null || isString(copy.json)) &&
  isSyntaxName(copy.syntax ?? "i18next") &&
  isTime(copy.checkedAt);

const isFailure = ({
  count,
  at,
  names,
  retryAt = 0,
  notBefore = 0,
  error,
}: FailedRequests): boolean =>
  [count, at, retryAt, notBefore].every(isTime) &&
  names.every(isString) &&
  (!error || [error.code, error.message].every(isString));

/** Whether something from storage, or from another tab, is this provider's record. */
export function isRecordOf(provider: ProviderIdentity, value: unknown): value is ProviderRecord {
  try {
    const { format, source, checkedAt, changedAt, index, catalogues, failure } =
      value as ProviderRecord;
    return (
      format === RECORD_FORMAT &&
      source === provider.id &&
      [checkedAt, changedAt].every(isTime) &&
      (!index || (isRecord(index) && isString(index.version))) &&
      catalogues.every(isCopy) &&
      (!failure || isFailure(failure))
    );
  } catch {
    return false;
  }
}
