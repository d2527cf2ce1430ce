import { isRecord, isString } from "./collections.js";
import { intl } from "./intl.js";
import type { Format, Values } from "./types.js";

/** Leaves a decimal string as it is, since Intl formats its every digit exactly. */
function numeric(value: unknown): unknown {
  if (!String(value).trim() || Number.isNaN(Number(value))) throw Error("expected a number");
  return value;
}

export const formatNumber = (value: unknown, locale: string, options: Values): string =>
  intl("NumberFormat", locale, options).format(numeric(value));

export function formatDate(value: unknown, locale: string, options: Values): string {
  const text = isString(value) ? value.trim() : "";
  // A date with no time is read as UTC, so it must be shown in UTC to stay on its day.
  const zone = /^\d{4}(-\d\d){0,2}$/.test(text) && { timeZone: "UTC" };
  const date = text ? new Date(/^-?\d+$/.test(text) && !zone ? +text : text) : value;
  return intl("DateTimeFormat", locale, { ...options, ...zone }).format(
    date === "" ? Number.NaN : date,
  );
}

const SECONDS_IN = { day: 86_400, hour: 3600, minute: 60, second: 1 };
const ISO_DURATION =
  /^P(?:(?<years>\d+)Y)?(?:(?<months>\d+)M)?(?:(?<weeks>\d+)W)?(?:(?<days>\d+)D)?T?(?:(?<hours>\d+)H)?(?:(?<minutes>\d+)M)?(?:(?<seconds>\d+)S)?$/;

/** Takes `{ hours: 1 }`, an ISO 8601 duration, or a number of seconds. */
function formatDuration(value: unknown, locale: string, options: Values): string {
  let amounts: Values | undefined = isRecord(value)
    ? value
    : ISO_DURATION.exec(String(value))?.groups;
  if (!amounts) {
    amounts = {};
    let seconds = Math.round(Number(numeric(value)));
    for (const [unit, size] of Object.entries(SECONDS_IN)) {
      amounts[`${unit}s`] = Math.trunc(seconds / size);
      seconds %= size;
    }
  }
  const style = options.style ?? options.argument ?? "short";
  if (style === "digital")
    return intl("DurationFormat", locale, { ...options, style }).format(amounts);
  // The other styles are a list of units, which works where Intl.DurationFormat is absent.
  const unit = (name: string, amount: unknown): string =>
    formatNumber(amount, locale, { style: "unit", unit: name, unitDisplay: style });
  const units = ["year", "month", "week", ...Object.keys(SECONDS_IN), "millisecond"]
    .filter((name) => +amounts[`${name}s`])
    .map((name) => unit(name, amounts[`${name}s`]));
  return intl("ListFormat", locale, { type: "unit", style }).format(units) || unit("second", 0);
}

/** `options.argument` is an argument written with no name, as in `currency(EUR)`. */
export const BUILT_IN_FORMATS: Record<string, Format> = {
  number: formatNumber,
  datetime: formatDate,
  duration: formatDuration,
  percent: (value, locale, options) =>
    formatNumber(value, locale, { style: "percent", ...options }),
  unit: (value, locale, options) =>
    formatNumber(value, locale, { style: "unit", unit: options.argument, ...options }),
  currency: (value, locale, options) =>
    formatNumber(value, locale, { style: "currency", ...options }),
  relativetime: (value, locale, options) =>
    intl("RelativeTimeFormat", locale, options).format(
      Number(numeric(value)),
      options.range ?? options.argument ?? "day",
    ),
  list: (value, locale, options) =>
    intl("ListFormat", locale, options).format(
      isString(value) ? value.split(",").map((item) => item.trim()) : Array.from(value, String),
    ),
};
