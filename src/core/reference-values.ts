import { blame, type Call } from "./call.js";
import { isString } from "./collections.js";
import { createMask } from "./mask.js";
import type { Part } from "./message.js";
import { render } from "./render.js";
import type { Values } from "./types.js";

const JSON_STRING_OR_MASK = /"(?:\\.|[^"\\])*"?|(\uFDD0\d+\uFDD1)/g;

/** Values are masked while the JSON is parsed, so a quote in one cannot rewrite it. */
function readJson(json: Part[], call: Call): Values | undefined {
  const { hide, reveal } = createMask();
  const written = render(json, { ...call, write: hide });
  const quoted = (written.includes('"') ? written : written.replaceAll("'", '"')).replace(
    JSON_STRING_OR_MASK,
    (found, mask) => (mask ? `"${mask}"` : found),
  );
  try {
    return JSON.parse(quoted, (_, value) => (isString(value) ? reveal(value) : value));
  } catch (cause) {
    return blame(call, "invalid-message", cause, ", the values of $t()");
  }
}

export function passValues(json: Part[], call: Call, inner: Call): void {
  const given = readJson(json, call) ?? {};
  const { count, context, ordinal } = { ...inner.options, ...given };
  inner.values = { ...inner.values, ...given };
  inner.options = { ...inner.options, count, context, ordinal, namespace: given.ns };
  if (isString(given.lng)) inner.options.to = given.lng;
}
