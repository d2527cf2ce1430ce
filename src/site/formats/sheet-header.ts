// Finds what the columns of a table of cells hold, wherever the table came from.

import { writingOf } from "../../core/locale.js";
import { localeInName } from "./locale-names.js";

export interface SheetLine {
  cells: string[];
  line: number;
  /** The columns where a spreadsheet has made a date or an error of what was typed. */
  spoiled?: number[];
}

type ColumnRole = "key" | "source" | "target" | "state" | "reference";

const HEADINGS: Record<ColumnRole, RegExp> = {
  key: /^(keys?|id|msgid|identifier|(string|message)[ _]?id|name|term)$/,
  source: /^(source|original)([ _](text|string))?$/,
  target: /^(translations?|translated|target|msgstr|value|text|message)([ _](text|string))?$/,
  state: /^(state|status)$/,
  reference: /^ref$/,
};

/** A title, and a few lines about the sheet, may stand above the header. */
export const HEADER_WITHIN = 10;

export interface SheetHeader {
  /** Among the lines. */
  index: number;
  /** In lower case. */
  headings: string[];
  /** Each is -1 where there is no such column. */
  columns: Record<ColumnRole, number>;
  /** The locale that each column is named for, or "". */
  locales: string[];
}

export const filledCells = ({ cells }: SheetLine): number =>
  cells.filter((cell) => cell.trim()).length;

function localeOfHeading(heading: string, wanted?: string): string {
  const names = ["en", wanted].map(
    (language) => wanted && new Intl.DisplayNames(language, { type: "language" }).of(wanted),
  );
  if (wanted && names.some((name) => name?.toLowerCase() === heading)) return wanted;
  const tag = localeInName(heading) ?? "";
  return (/^\w\w($|[-_@])/.test(heading) && heading !== "id") || tag === wanted ? tag : "";
}

export function findHeader(lines: SheetLine[], wanted?: string): SheetHeader | undefined {
  for (const [index, line] of lines.slice(0, HEADER_WITHIN).entries()) {
    // Below other pairs, `name,Text` is one more entry.
    if (filledCells(line) < 3 && lines.slice(0, index).some((above) => filledCells(above) > 1))
      continue;
    const headings = line.cells.map((cell) => cell.trim().toLowerCase());
    const find = (column: ColumnRole): number =>
      headings.findIndex((each) => HEADINGS[column].test(each));
    const locales = headings.map((heading) => localeOfHeading(heading, wanted));
    const named = locales.filter(Boolean).length;
    const [source, target] = [find("source"), find("target")];
    const firstOfLocales = named > 1 ? locales.findIndex(Boolean) : -1;
    const key = [headings.indexOf("key"), find("key"), source, firstOfLocales].find(
      (at) => at >= 0,
    );
    if (key === undefined || (target < 0 && !named && (source < 0 || source === key))) continue;
    return {
      index,
      headings,
      locales,
      columns: {
        key,
        source,
        target,
        state: find("state"),
        reference: find("reference"),
      },
    };
  }
  return undefined;
}

export function targetColumnOf({ columns, locales }: SheetHeader, wanted?: string): number {
  if (columns.target >= 0) return columns.target;
  if (!locales.some(Boolean))
    throw new Error('it has no translations. Head their column "translation"');
  const exact = locales.indexOf(wanted ?? "none");
  if (exact >= 0) return exact;
  const fitting = locales.filter(
    (tag, at) => tag && (wanted ? writingOf(tag) === writingOf(wanted) : at !== columns.key),
  );
  if (fitting.length === 1) return locales.indexOf(fitting[0]);
  throw new Error(
    `it has columns for ${locales.filter(Boolean).join(", ")}. Choose one with --locale`,
  );
}
