import { isString } from "./collections.js";
import { formatDuration } from "./duration.js";
import { formatNumber, numeric } from "./formats.js";
import { intl } from "./intl.js";
import type { Format } from "./types.js";

/** `options.argument` is an argument written with no name, as in `unit(meter)`. */
export const RARE_FORMATS: Record<string, Format> = {
  duration: formatDuration,
  unit: (value, locale, options) =>
    formatNumber(value, locale, { style: "unit", unit: options.argument, ...options }),
  relativetime: (value, locale, options) =>
    intl("RelativeTimeFormat", locale, options).format(
      Number(numeric(value)),
      options.range ?? options.argument ?? "day",
    ),
  list: (value, locale, options) =>
    intl("ListFormat", locale, options).format(
      isString(value) ? value.split(",").map((item) => item.trim()) : [...value].map(String),
    ),
};
