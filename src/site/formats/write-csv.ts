import { stringify } from "csv-stringify/sync";
import type { Writer } from "./row.js";
import { SHEET_COLUMNS } from "./sheet-columns.js";
import { asText } from "./text-mark.js";

const printLine = (cells: string[]): string =>
  stringify([cells], { record_delimiter: "\r\n", quoted_match: /[\n\t;]|^\s|\s$/ });

export const writeCsv: Writer = function* (rows) {
  // Without the byte-order mark, Excel takes the file for a legacy encoding.
  yield `\uFEFF${printLine(SHEET_COLUMNS.map(({ heading }) => heading))}`;
  for (const row of rows)
    yield printLine(SHEET_COLUMNS.map(({ textOf }) => asText(textOf(row) ?? "")));
};
