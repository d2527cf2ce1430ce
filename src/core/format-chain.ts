import { blame, type Call } from "./call.js";
import { memoize } from "./collections.js";
import type { Format, Values } from "./types.js";

/** Reads `name(option: value; option: value)` and `name(argument)`. */
const readFormat = memoize((written): [name: string, options: Values] => {
  const [name, list = ""] = written.split(/[()]/);
  const options: Values = {};
  for (const entry of list.split(";")) {
    const colon = entry.indexOf(":");
    const text = entry
      .slice(colon + 1)
      .replaceAll("'", "")
      .trim();
    const value = /^(true|false|\d|[1-9]\d)$/.test(text) ? JSON.parse(text) : text;
    if (text) options[colon < 0 ? "argument" : entry.slice(0, colon).trim()] = value;
  }
  return [name.trim().toLowerCase(), options];
});

/** The format that a message names, in any case. */
export const findFormat = (call: Call, written: string): Format | undefined =>
  call.engine.formats.get(readFormat(written)[0]);

/** Applies each format in turn. One that fails is reported, and costs only the formatting. */
export function applyFormats(value: unknown, formats: string[], name: string, call: Call): unknown {
  const { engine } = call;
  const params = call.options.formatParams?.[name];
  const locale = params?.locale ?? params?.lng ?? call.locale;
  return formats.reduce((result, written) => {
    const given = readFormat(written)[1];
    const currency = /^[a-z]{3}$/i.test(given.argument) ? given.argument : engine.options.currency;
    try {
      const format = findFormat(call, written);
      return format
        ? format(result, locale, { currency, ...given, ...params })
        : engine.applyUnknownFormat(result, written.trim(), locale);
    } catch (cause) {
      return blame(call, "invalid-format", cause, `, format "${written.trim()}"`) ?? result;
    }
  }, value);
}
