/** Stable names for what can go wrong. docs/errors.md gives the cause and cure of each. */
export type ErrorCode =
  | "unknown-option"
  | "invalid-option"
  | "invalid-locale"
  | "locale-not-offered"
  | "locale-unavailable"
  | "invalid-catalogue"
  | "invalid-message"
  | "invalid-format"
  | "invalid-values"
  | "unsafe-target"
  | "not-found"
  | "request-failed"
  | "timeout"
  | "limit-exceeded"
  | "part-failed";

export interface ErrorDetails {
  locale?: string;
  namespace?: string;
  key?: string;
  /** The URL or path that the error is about. */
  file?: string;
  /** The line of that file, for a syntax error. */
  line?: number;
  /** The HTTP status, where a server answered. */
  status?: number;
  /** The server's Retry-After header, where it sent one. */
  retryAfter?: string | null;
}

export interface IdiomError extends Error, ErrorDetails {
  code: ErrorCode;
}

export const failure = (code: ErrorCode, message: string, details?: ErrorDetails): IdiomError =>
  Object.assign(Error(message), { code }, details);

/** Says where `cause` happened. One of Idiom's own errors keeps its code; any other gets `code`. */
export function explain(
  cause: unknown,
  code: ErrorCode,
  where: string,
  details?: ErrorDetails,
): IdiomError {
  const error = cause as Partial<IdiomError> | undefined;
  const isOurs = /^[a-z]/.test(error?.code ?? "");
  return failure(code, `${where}: ${error?.message ?? cause}`, {
    ...(isOurs && error),
    ...details,
  });
}
