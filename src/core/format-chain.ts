import type { Call } from "./call.js";
import { memoize } from "./collections.js";
import { explain } from "./errors.js";
import { BUILT_IN_FORMATS } from "./formats.js";
import type { EngineOptions, Format, Values } from "./types.js";

const argumentValue = (text: string): unknown =>
  /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(text) ? JSON.parse(text) : text;

/** Reads `name(option: value; option: value)` and `name(argument)`. */
const readFormat = memoize((written): [name: string, options: Values] => {
  const [name, list = ""] = written.split(/[()]/);
  const options: Values = {};
  for (const entry of list.split(";")) {
    const colon = entry.indexOf(":");
    const text = entry
      .slice(colon + 1)
      .trim()
      .replace(/^'|'$/g, "");
    if (text) options[colon < 0 ? "argument" : entry.slice(0, colon).trim()] = argumentValue(text);
  }
  return [name.trim().toLowerCase(), options];
});

/** Finds the format that a message names, in any case. The site's own come first. */
export function formatFinder(
  own: EngineOptions["formats"],
): (written: string) => Format | undefined {
  const formats = new Map(
    Object.entries({ ...BUILT_IN_FORMATS, ...own }).map(([name, format]) => [
      name.toLowerCase(),
      format,
    ]),
  );
  return (written) => formats.get(readFormat(written)[0]);
}

/** Applies each format in turn. One that fails is reported, and costs only the formatting. */
export function applyFormats(value: unknown, formats: string[], name: string, call: Call): unknown {
  const { findFormat, options, reportOnce } = call.engine;
  const params = call.options.formatParams?.[name];
  const locale = params?.locale ?? params?.lng ?? call.locale;
  let result = value;
  for (let index = 0; index < formats.length; index++) {
    let written = formats[index];
    const format = findFormat(written);
    try {
      if (format) {
        const given = readFormat(written)[1];
        const currency = format === BUILT_IN_FORMATS.currency ? given.argument : undefined;
        result = format(result, locale, {
          currency: currency ?? options.currency,
          ...given,
          ...params,
        });
      } else {
        // A pattern such as `MMMM Do, YYYY` has commas of its own.
        while (index + 1 < formats.length && !findFormat(formats[index + 1])) {
          written += `,${formats[++index]}`;
        }
        if (!options.unknownFormat) throw Error('no such format; add it to "formats"');
        result = options.unknownFormat(result, written.trim(), locale);
      }
    } catch (cause) {
      const key = call.match?.key;
      const where = `Format "${written.trim()}" of "${name}" in "${key ?? call.lookup?.key}" (${locale})`;
      reportOnce(explain(cause, "invalid-format", where, { locale, key }));
    }
  }
  return result;
}
