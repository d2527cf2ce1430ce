import type { Engine } from "./engine.js";
import { type ErrorCode, explain } from "./errors.js";
import type { Lookup, Match } from "./lookup.js";
import type { CallOptions, Values } from "./types.js";

/** Call options, and the further ones that a page or a nested message needs. */
export interface Request extends CallOptions {
  /** Namespaces to use unless the key has a prefix of its own. */
  inherited?: string | readonly string[];
  /** Values from attributes, under folded names. */
  attributes?: Values;
}

/** One translation in progress. */
export interface Call {
  engine: Engine;
  values: Values;
  options: Request;
  /** How a value goes into the result: as it is, escaped, or masked. */
  write(text: string, raw?: boolean): string;
  /** The text that the page's author wrote, which stands in for the source language's. */
  authored: string | undefined;
  /** The locale whose plural rules and formats apply. */
  locale: string;
  lookup: Lookup | undefined;
  /** The entry that is answering. */
  match: Match | undefined;
  /** How many messages enclose this one. */
  depth: number;
  /** The work done for nested messages, shared by all within one call. */
  work: { done: number } | undefined;
}

export const verbatim = (text: string): string => text;

export const createCall = (
  engine: Engine,
  values: Values,
  options: Request,
  write: Call["write"] = verbatim,
  authored?: string,
): Call => ({
  engine,
  values,
  options,
  write,
  authored,
  locale: engine.locale,
  lookup: undefined,
  match: undefined,
  depth: 0,
  work: undefined,
});

/** Reports a fault in the message that `call` is rendering, once, with its locale and key. */
export function blame(call: Call, code: ErrorCode, cause: unknown, what = ""): undefined {
  const { locale, namespace, key } = call.match ?? call.lookup ?? {};
  call.engine.reportOnce(
    explain(cause, code, `"${key}" in ${locale}/${namespace}${what}`, { locale, namespace, key }),
  );
}

/** HTML lower-cases attribute names, so `userName` must find `user-name` and `username`. */
export const foldName = (name: string): string => name.toLowerCase().replaceAll("-", "");

/** Methods and prototypes are out of a catalogue's reach. */
function member(holder: unknown, name: string): unknown {
  const value = (holder as Values | undefined)?.[name];
  return typeof value === "function" || name === "__proto__" ? undefined : value;
}

/** The value of a placeholder such as `name` or `user.name`; undefined if it is unbound. */
export function readValue({ values, options }: Call, name: string): unknown {
  let value = member(values, name);
  if (value === undefined && name.includes(".")) value = name.split(".").reduce(member, values);
  if (value !== undefined) return value;
  return (
    (options.attributes && member(options.attributes, foldName(name))) ??
    (name === "count" || name === "context" ? options[name] : undefined)
  );
}
