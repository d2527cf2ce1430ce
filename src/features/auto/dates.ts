// Knows a date by the way that Intl would have written it.

import { memoize } from "../../core/collections.js";
import { formatDate } from "../../core/scalar-formats.js";
import type { Values } from "../../core/types.js";

const DATETIME = /^(\d{4}-\d\d(?:-\d\d)?)(?:[T ](\d\d:\d\d(?::\d\d)?))?/;

const DATE_STYLES = ["long", "medium", "full", "short"];

const DATE_FORMATS: Values[] = [
  ...DATE_STYLES.map((dateStyle) => ({ dateStyle })),
  {},
  { year: "numeric", month: "2-digit", day: "2-digit" },
  ...["long", "short"].flatMap((month) => [
    { month, year: "numeric" },
    { month, day: "numeric" },
    { month, day: "2-digit", year: "numeric" },
  ]),
];

const TIME_FORMATS: Values[] = ["short", "medium"].flatMap((timeStyle) => [
  { timeStyle },
  ...DATE_STYLES.map((dateStyle) => ({ dateStyle, timeStyle })),
]);

/** Versions of ICU differ in which space they put before "PM". */
const withPlainSpaces = (text: string): string => text.replace(/\s+/g, " ");

/** A moment, and the Intl options that write it as its author did. */
export interface WrittenTime {
  date: Date;
  options: Values;
}

/** How Intl would write a `<time>` as `text`, if it would. The clock is the one in `datetime`. */
export function readTime(
  datetime: string,
  text: string,
  sourceLocale: string,
): WrittenTime | undefined {
  const [, day, time] = DATETIME.exec(datetime.trim()) ?? [];
  const date = new Date(time ? `${day}T${time}Z` : day);
  if (Number.isNaN(date.getTime())) return undefined;
  const options = [...DATE_FORMATS, ...(time ? TIME_FORMATS : [])]
    .map((format) => ({ ...format, timeZone: "UTC" }))
    .find(
      (format) => withPlainSpaces(formatDate(date, sourceLocale, format)) === withPlainSpaces(text),
    );
  return options && { date, options };
}

/** The longest first. A two-digit year could be a score or a version. */
const FORMATS_IN_TEXT: Values[] = [
  ...["full", "long", "medium"].map((dateStyle) => ({ dateStyle })),
  ...["long", "short"].flatMap((month) => [
    { month, day: "numeric", year: "numeric" },
    { month, day: "2-digit", year: "numeric" },
  ]),
  {},
  ...["long", "short"].flatMap((month) => [
    { month, year: "numeric" },
    { month, day: "numeric" },
  ]),
];

/** A leap year, for the dates that name none. */
const ANY_YEAR = 2000;

const FIELDS: Record<string, string | undefined> = {
  year: String.raw`(?<year>\d{4})`,
  day: String.raw`(?<day>\d\d?)`,
  weekday: String.raw`[\p{L}\p{M}-]{1,20}`,
};

const asPattern = (text: string): string =>
  text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/\s/g, "\\s");

/** Finds the first date of one format in a text. */
type DateFinder = (text: string) => (FoundDate & { index: number }) | undefined;

export interface FoundDate {
  written: string;
  time: WrittenTime;
}

function finderFor(locale: string, format: Values): DateFinder {
  const options = { ...format, timeZone: "UTC" };
  const formatter = new Intl.DateTimeFormat(locale, options);
  const partsIn = (month: number): Intl.DateTimeFormatPart[] =>
    formatter.formatToParts(Date.UTC(ANY_YEAR, month, 1));
  const months = Array.from(
    { length: 12 },
    (_, month) => partsIn(month).find(({ type }) => type === "month")?.value ?? "",
  );
  const fields = partsIn(0).map(({ type, value }) =>
    type === "month"
      ? `(?<month>${months.map(asPattern).join("|")})`
      : (FIELDS[type] ?? asPattern(value)),
  );
  // A number on either side may be a part of the date that this format lacks, or of a range.
  const pattern = new RegExp(
    String.raw`(?<!\w|\d(?:st|nd|rd|th)?[ ./–-])${fields.join("")}(?!\w|[./–-]\d|,? \d{4})`,
    "u",
  );
  return (text) => {
    const found = pattern.exec(text);
    if (!found) return undefined;
    const { year = ANY_YEAR, month, day = 1 } = found.groups ?? {};
    const date = new Date(Date.UTC(+year, months.indexOf(month), +day));
    const isRight = withPlainSpaces(formatter.format(date)) === withPlainSpaces(found[0]);
    return isRight ? { written: found[0], time: { date, options }, index: found.index } : undefined;
  };
}

const findersFor = memoize((locale) =>
  FORMATS_IN_TEXT.flatMap((format) => {
    // Many pages that say only `en` are British, and a month's name leaves no doubt.
    const isEither = locale === "en" && Object.keys(format).length > 0;
    return (isEither ? [locale, "en-GB"] : [locale]).map((each) => finderFor(each, format));
  }),
);

/** A text's dates, and what stands around them. */
export function splitAtDates(text: string, sourceLocale: string): (string | FoundDate)[] {
  for (const find of /\d/.test(text) ? findersFor(sourceLocale) : []) {
    const found = find(text);
    if (!found) continue;
    const [before, after] = [
      text.slice(0, found.index),
      text.slice(found.index + found.written.length),
    ];
    return [...splitAtDates(before, sourceLocale), found, ...splitAtDates(after, sourceLocale)];
  }
  return [text];
}
