// Finds the rows in a table of cells, wherever the table came from.
import { localeNamed } from "../project/catalogue-paths.js";
import { isSameLanguage, type Row } from "./reader.js";

export interface SheetLine {
  cells: string[];
  line: number;
  /** The columns where a spreadsheet has made a date or an error of what was typed. */
  spoiled?: number[];
}

/** Told of a line that is no row, which is then left out. */
export type Refuse = (line: number, problem: string) => void;

const refuseFile: Refuse = (line, problem) => {
  throw new Error(`line ${line}: ${problem}`);
};

type Column = "key" | "source" | "target" | "state" | "notes" | "reference";

const HEADINGS: Record<Column, RegExp> = {
  key: /^(keys?|id|msgid|identifier|(string|message)[ _]?id|name|term)$/,
  source: /^(source|original)([ _](text|string))?$/,
  target: /^(translations?|translated|target|msgstr|value|text|message)([ _](text|string))?$/,
  state: /^(state|status)$/,
  notes: /^(notes?|comments?|description|context)$/,
  reference: /^ref$/,
};

/** A title, and a few lines about the sheet, may stand above the header. */
const HEADER_WITHIN = 10;

export interface Header {
  /** Among the lines. */
  index: number;
  /** Each is -1 where there is no such column. */
  columns: Record<Column, number>;
  /** The locale that each column is named for, or "". */
  locales: string[];
}

const filled = ({ cells }: SheetLine): number => cells.filter((cell) => cell.trim()).length;

export const withoutEmpty = (lines: SheetLine[]): SheetLine[] => lines.filter(filled);

function localeOfHeading(heading: string, wanted?: string): string {
  const names = ["en", wanted].map(
    (language) => wanted && new Intl.DisplayNames(language, { type: "language" }).of(wanted),
  );
  if (wanted && names.some((name) => name?.toLowerCase() === heading)) return wanted;
  const tag = localeNamed(heading);
  return (/^\w\w($|[-_])/.test(heading) && heading !== "id") || tag === wanted ? tag : "";
}

export function findHeader(lines: SheetLine[], wanted?: string): Header | undefined {
  for (const [index, line] of lines.slice(0, HEADER_WITHIN).entries()) {
    // Below other pairs, `name,Text` is one more entry.
    if (filled(line) < 3 && lines.slice(0, index).some((above) => filled(above) > 1)) continue;
    const headings = line.cells.map((cell) => cell.trim().toLowerCase());
    const find = (column: Column): number =>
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
      locales,
      columns: {
        key,
        source,
        target,
        state: find("state"),
        notes: find("notes"),
        reference: find("reference"),
      },
    };
  }
  return undefined;
}

function targetOf({ columns, locales }: Header, wanted?: string): number {
  if (columns.target >= 0) return columns.target;
  if (!locales.some(Boolean))
    throw new Error('it has no translations. Head their column "translation"');
  const exact = locales.indexOf(wanted ?? "none");
  if (exact >= 0) return exact;
  const fitting = locales.filter(
    (tag, at) => tag && (wanted ? isSameLanguage(tag, wanted) : at !== columns.key),
  );
  if (fitting.length === 1) return locales.indexOf(fitting[0]);
  throw new Error(
    `it has columns for ${locales.filter(Boolean).join(", ")}. Choose one with --locale`,
  );
}

/** Without a header, the two columns are the key and its translation. */
export function rowsOf(
  lines: SheetLine[],
  header: Header | undefined,
  wanted?: string,
  refuse = refuseFile,
): Row[] {
  const columns = header
    ? { ...header.columns, target: targetOf(header, wanted) }
    : { key: 0, target: 1, source: -1, state: -1, notes: -1, reference: -1 };
  const width = header ? lines[header.index].cells.length : 2;

  const problemWith = ({ cells, spoiled }: SheetLine): string | undefined => {
    if (cells.slice(width).some((cell) => cell.trim()))
      return (
        `it has more than ${width} columns. Put quotes around a text that holds the ` +
        'separator, or head the columns "key" and "translation"'
      );
    if (!cells[columns.key]?.trim()) return "the row has no key. Give it one, or remove it";
    if (cells.length < 2) return "expected a key and a translation, with a separator between";
    if (spoiled?.includes(columns.target))
      return "the spreadsheet took the translation for a date, a number or a formula. Format the cell as text, and type it again";
    return undefined;
  };

  return lines.slice(header ? header.index + 1 : 0).flatMap((sheetLine) => {
    const { cells, line } = sheetLine;
    const problem = problemWith(sheetLine);
    if (problem) {
      refuse(line, problem);
      return [];
    }
    return {
      key: cells[columns.key].trim(),
      source: cells[columns.source],
      target: cells[columns.target],
      state: cells[columns.state]?.trim() || undefined,
      notes: cells[columns.notes] ? [cells[columns.notes]] : [],
      reference: cells[columns.reference],
      line,
    };
  });
}
