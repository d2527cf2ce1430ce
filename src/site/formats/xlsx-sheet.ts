import { directionOf } from "../../core/locale.js";
import type { Row, WriteOptions } from "./row.js";
import { SHEET_COLUMNS, SHEET_STATES } from "./sheet-columns.js";
import { styleId } from "./xlsx-styles.js";
import { escapeXml, xmlElement } from "./xml-markup.js";

const LINE_POINTS = 16;
const MAX_ROW_POINTS = 409;
const ROOM = 1.3;

const WORDED_COLUMNS = SHEET_COLUMNS.filter(({ heading }) =>
  ["source", "translation", "suggestion", "notes"].includes(heading),
);

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const STATE_LETTER = LETTERS[SHEET_COLUMNS.findIndex(({ heading }) => heading === "state")];
const LAST_LETTER = LETTERS[SHEET_COLUMNS.length - 1];

/** A sheet's last row. The filter and the list of states reach it, and so cover rows that are added. */
const LAST_LINE = 2 ** 20;
export const FILTERED_CELLS = `$A$1:$${LAST_LETTER}$${LAST_LINE}`;

/** Not every program sizes rows itself. This leaves room for a translation longer than its source. */
function heightOf(row: Row): number | undefined {
  const linesIn = (text: string, width: number): number =>
    text
      .split("\n")
      .reduce((sum, line) => sum + Math.max(1, Math.ceil((line.length * ROOM) / width)), 0);
  const lines = Math.max(
    ...WORDED_COLUMNS.map(({ textOf, width }) => linesIn(textOf(row) ?? "", width)),
  );
  return lines > 1 ? Math.min(lines * LINE_POINTS, MAX_ROW_POINTS) : undefined;
}

function styleOf(heading: string, row: Row, { sourceLocale, locale }: WriteOptions): number {
  if (heading === "state") return styleId(row.state ?? "missing");
  if (heading === "source") return styleId(directionOf(sourceLocale));
  if (heading === "translation" || heading === "suggestion") return styleId(directionOf(locale));
  return styleId("quiet");
}

/** Each cell holds its own text, as a table of shared ones would have to be kept until the end. */
function cellXml(address: string, style: number, text = ""): string {
  if (!text) return `<c r="${address}" s="${style}"/>`;
  // Excel reads `_x0041_` as "A".
  const xml = escapeXml(text).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return `<c r="${address}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${xml}</t></is></c>`;
}

/** What `<worksheet>` holds: the rows under a header that stays in view and filters them. */
export function* sheetXml(rows: Iterable<Row>, options: WriteOptions): Generator<string> {
  const columns = SHEET_COLUMNS.map(({ width }, index) =>
    xmlElement("col", { min: index + 1, max: index + 1, width, customWidth: 1 }),
  );
  const headings = SHEET_COLUMNS.map(({ heading }, index) =>
    cellXml(`${LETTERS[index]}1`, styleId("heading"), heading),
  );
  yield `<sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
</sheetView></sheetViews>
<sheetFormatPr defaultRowHeight="${LINE_POINTS}"/>
<cols>${columns.join("")}</cols>
<sheetData><row r="1">${headings.join("")}</row>\n`;

  let line = 1;
  for (const row of rows) {
    line++;
    const cells = SHEET_COLUMNS.map(({ heading, textOf }, index) =>
      cellXml(LETTERS[index] + line, styleOf(heading, row, options), textOf(row)),
    );
    const height = heightOf(row);
    const attributes = { r: line, ht: height, customHeight: height && 1 };
    yield `${xmlElement("row", attributes, cells.join(""))}\n`;
  }

  yield `</sheetData>
<autoFilter ref="A1:${LAST_LETTER}${LAST_LINE}"/>
<dataValidations count="1">
<dataValidation type="list" allowBlank="1" showErrorMessage="1" sqref="${STATE_LETTER}2:${STATE_LETTER}${LAST_LINE}">
<formula1>"${SHEET_STATES.join(",")}"</formula1>
</dataValidation></dataValidations>
<pageSetup orientation="landscape"/>`;
}
