import { pipeline } from "node:stream";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseWhole } from "csv-parse/sync";
import { MAX_ROW_LENGTH } from "./file-limits.js";
import { guessLegacyEncoding } from "./legacy-encoding.js";
import type { Reader } from "./reader.js";
import { filledCells, findHeader, type SheetLine } from "./sheet-header.js";
import { sheetRows } from "./sheet-rows.js";
import { withoutTextMark } from "./text-mark.js";
import { readLines } from "./text-stream.js";

const SEPARATORS = ["\t", ";", ",", "|"];

/** Excel's way to name the separator. */
const HINT = /^"?sep=(.)"?[,;\t]*(?=\n)/i;

/** Enough lines to tell the separator by. */
const SAMPLE = 200;

const SYNTAX: Options = {
  record_delimiter: "\n",
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: 4 * MAX_ROW_LENGTH,
};

/** The lines up to the first fault, which may only be that this is not the separator. */
function splitSample(sample: string, delimiter: string): SheetLine[] {
  const lines: SheetLine[] = [];
  try {
    const on_record = (cells: string[]): undefined => void lines.push({ cells, line: 0 });
    parseWhole(sample, { ...SYNTAX, delimiter, on_record });
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
  }
  return lines.filter(filledCells);
}

/** As after a comma in a sentence, or in a file that was typed with a space after each separator. */
const isSpaced = (lines: SheetLine[]): boolean =>
  lines.some(({ cells }) => cells[1]?.trim()) &&
  lines.every(({ cells }) => cells.slice(1).every((cell) => /^( |$)/.test(cell)));

function findSeparator(sample: string, locale?: string): string {
  let candidates = SEPARATORS.map((separator) => ({
    separator,
    lines: splitSample(sample, separator),
  }));
  const signs: ((lines: SheetLine[]) => boolean)[] = [
    (lines) => !!findHeader(lines, locale),
    (lines) => lines.some(({ cells }) => cells.length > 1),
    (lines) => lines.every(({ cells }) => cells.length > 1),
    (lines) => !isSpaced(lines),
    (lines) => lines.every(({ cells }) => !/["\t]/.test(cells[0])),
    (lines) => lines.every(({ cells }) => !cells.slice(2).some(Boolean)),
    (lines) => lines.every(({ cells }) => !/[;,|]\S/.test(cells[0])),
  ];
  for (const sign of signs) {
    const fitting = candidates.filter(({ lines }) => sign(lines));
    if (fitting.length) candidates = fitting;
  }
  const [first, second] = candidates;
  if (second?.lines.some(({ cells }) => cells.length > 1)) {
    const both = [first, second].map(({ separator }) => JSON.stringify(separator)).join(" or ");
    throw new Error(`its separator may be ${both}. Add a header with "key" and "translation"`);
  }
  return first.separator;
}

async function readSample(lines: AsyncIterable<string>): Promise<string> {
  let [sample, count] = ["", 0];
  for await (const line of lines) {
    sample += line;
    if (++count >= SAMPLE || sample.length > MAX_ROW_LENGTH) break;
  }
  return sample;
}

async function* withoutHint(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let isFirst = true;
  for await (const line of lines) {
    yield isFirst ? line.replace(HINT, "") : line;
    isFirst = false;
  }
}

async function* splitLines(
  text: AsyncIterable<string>,
  syntax: Options,
): AsyncGenerator<SheetLine> {
  const starts: number[] = [];
  let end = 0;
  const parser = parse({
    ...SYNTAX,
    ...syntax,
    on_record(cells, context) {
      starts.push(end + 1);
      end = context.lines;
      return cells;
    },
  });
  try {
    // A fault in the text reaches this loop through the parser.
    for await (const cells of pipeline(text, parser, () => {}))
      yield { cells: cells.map(withoutTextMark), line: starts.shift() ?? 0 };
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    throw new Error(`line ${end + 1}: invalid CSV (${cause.message}); fix the quotes`);
  }
}

/** A sheet with any usual separator. */
export const readCsv: Reader = async function* (options) {
  const { path, warn, locale = options.likelyLocale } = options;
  const encoding = options.isReturned ? await guessLegacyEncoding(path, locale) : undefined;
  if (encoding) warn(`it is not Unicode, and was read as ${encoding}. "CSV UTF-8" is safer`);

  const start = await readSample(readLines(path, () => encoding));
  const named = HINT.exec(start)?.[1];
  const sample = start.replace(HINT, "");
  const delimiter = named ?? findSeparator(sample, locale);
  const ltrim = isSpaced(splitSample(sample, delimiter).slice(0, 1));
  const text = withoutHint(readLines(path, () => encoding));
  const lines = splitLines(text, { delimiter, ltrim });
  try {
    yield* (await sheetRows(lines, { locale, warn })) ?? [];
  } finally {
    // Closes the file where not all of it was read.
    await lines.return(undefined);
  }
};
