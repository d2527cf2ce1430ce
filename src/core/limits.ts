import { failure } from "./errors.js";

export const MAX_BUNDLE_BYTES = 16 * 1024 * 1024;
export const MAX_DEPTH = 32;
export const MAX_REFERENCE_DEPTH = 16;
export const MAX_MESSAGE_LENGTH = 1_000_000;
export const MAX_REQUEST_MS = 10_000;

/** Refuses input that would cost a visitor unbounded time or memory. */
export function enforce(amount: number, limit: number, what: string): void {
  if (amount > limit) throw failure("limit-exceeded", `over the limit of ${limit} ${what}`);
}
