import type { Call } from "./call.js";

export interface Placeholder {
  name: string;
  /** As written: `number(minimumFractionDigits: 2)`. */
  formats: string[];
  /** Written `{{- name}}`, so never escaped. */
  raw: boolean;
  /** What to print when the call has no such value. */
  unbound: string;
}

/** A nested message: `$t(key, {"count": 2})`. */
export interface Reference {
  key: Part[];
  /** The JSON of its values. */
  json?: Part[];
}

/**
 * A piece of a compiled message. Strings are the translator's text, tags included. Functions are
 * how other syntaxes select and format; they pass each value through `call.write`.
 */
export type Part = string | Placeholder | Reference | ((call: Call) => string);

/** Compiles a message, or throws if it is invalid. */
export type Syntax = (source: string) => Part[];
