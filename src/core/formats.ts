import { isString } from "./collections.js";
import { intl } from "./intl.js";
import type { Format, Values } from "./types.js";

/** Leaves a decimal string as it is, since Intl formats its every digit exactly. */
export function numeric(value: unknown): unknown {
  if (!String(value).trim() || Number.isNaN(Number(value))) throw Error("expected a number");
  return value;
}

export const formatNumber = (value: unknown, locale: string, options: Values): string =>
  intl("NumberFormat", locale, options).format(numeric(value));

export function formatDate(value: unknown, locale: string, options: Values): string {
  const text = isString(value) ? value.trim() : "";
  // A date with no time is read as UTC, so it must be shown in UTC to stay on its day.
  const zone = /^\d{4}(-\d\d){0,2}$/.test(text) && { timeZone: "UTC" };
  const date = isString(value) ? new Date(/^-?\d+$/.test(text) && !zone ? +text : text) : value;
  return intl("DateTimeFormat", locale, { ...options, ...zone }).format(date);
}

export const COMMON_FORMATS: Record<string, Format> = {
  number: formatNumber,
  datetime: formatDate,
  percent: (value, locale, options) =>
    formatNumber(value, locale, { style: "percent", ...options }),
  currency: (value, locale, options) =>
    formatNumber(value, locale, { style: "currency", ...options }),
};
