import { type Call, readValue, verbatim } from "./call.js";
import { isString } from "./collections.js";
import { explain } from "./errors.js";
import { applyFormats } from "./format-chain.js";
import { enforce, MAX_MESSAGE_LENGTH, MAX_REFERENCE_DEPTH } from "./limits.js";
import { createMask } from "./mask.js";
import type { Part, Placeholder, Reference } from "./message.js";
import type { Values } from "./types.js";

/** What each nested message counts for beyond its text, so that empty ones cannot run away. */
const WORK_PER_REFERENCE = 50;

const JSON_STRING_OR_MASK = /"(?:\\.|[^"\\])*"?|(\uFDD0\d+\uFDD1)/g;

/** Turns a compiled message into text. Throws only when it runs into a limit. */
export function render(parts: Part[], call: Call): string {
  let text = "";
  for (const part of parts) {
    if (isString(part)) text += part;
    else if (typeof part === "function") text += part(call);
    else text += "name" in part ? renderPlaceholder(part, call) : renderReference(part, call);
    enforce(text.length, MAX_MESSAGE_LENGTH, "characters in a message");
  }
  if (call.work) {
    call.work.done += parts.length + WORK_PER_REFERENCE;
    enforce(call.work.done, MAX_MESSAGE_LENGTH, "steps of $t nesting");
  }
  return text;
}

/** The call for a message inside the one that `call` is rendering. */
export function nestedCall(call: Call): Call {
  enforce(call.depth + 1, MAX_REFERENCE_DEPTH, "levels of $t; look for a cycle");
  call.work ??= { done: 0 };
  return { ...call, depth: call.depth + 1, authored: undefined };
}

function renderPlaceholder({ name, formats, raw, unbound }: Placeholder, call: Call): string {
  let value = readValue(call, name);
  if (value === undefined) return unbound;
  if (value !== null && formats.length) value = applyFormats(value, formats, name, call);
  return call.engine.print(isString(value) ? value : String(value ?? ""), raw, call);
}

/** Values are masked while the JSON is parsed, so a quote in one cannot rewrite it. */
function referenceValues(json: Part[], call: Call): Values | undefined {
  const { hide, reveal } = createMask();
  const written = render(json, { ...call, write: hide });
  const quoted = (written.includes('"') ? written : written.replaceAll("'", '"')).replace(
    JSON_STRING_OR_MASK,
    (found, mask) => (mask ? `"${mask}"` : found),
  );
  try {
    return JSON.parse(quoted, (_, value) => (isString(value) ? reveal(value) : value));
  } catch (cause) {
    const { key, locale } = call.match ?? {};
    const where = `The values of a $t() in "${key}" (${locale})`;
    call.engine.reportOnce(explain(cause, "invalid-message", where, { key, locale }));
    return undefined;
  }
}

function renderReference({ key, json, formats }: Reference, call: Call): string {
  const inner = nestedCall(call);
  const { options, engine, match } = call;
  const given = json && referenceValues(json, call);
  if (given) inner.values = { ...call.values, ...given };
  if (formats.length) inner.write = verbatim;
  inner.options = {
    ...options,
    namespace: given?.ns,
    inherited: [
      options.namespace ?? options.inherited ?? engine.namespace,
      match?.namespace ?? [],
    ].flat(),
    keyPrefix: undefined,
    defaultValue: undefined,
    count: given?.count ?? options.count,
    context: given?.context ?? options.context,
    ordinal: given?.ordinal ?? options.ordinal,
  };
  const name = render(key, { ...call, write: verbatim });
  const text = engine.translate(name, inner);
  // A missing key may hold a value, so it is written as one and never expanded.
  if (text === undefined) return call.write(inner.lookup?.shownKey ?? name);
  return formats.length ? call.write(String(applyFormats(text, formats, name, call))) : text;
}
