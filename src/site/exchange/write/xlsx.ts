import writeXlsxFile, { type CellObject } from "write-excel-file/node";
import { directionOf } from "../../../core/locale.js";
import type { TranslationState } from "../../messages/translations.js";
import { warn } from "../../project/output.js";
import { quote } from "../../project/wording.js";
import type { HandoutRow, HandoutWriter } from "../handout.js";
import { COLUMNS } from "./columns.js";

/** Excel calls a workbook with a longer cell damaged. */
const MAX_CELL_LENGTH = 32_767;

const STATE_COLOURS: Record<TranslationState, string> = {
  missing: "#F8CBC8",
  outdated: "#FDDCAE",
  draft: "#D4E4FA",
  translated: "#D3EBD0",
};

const FONT = { fontFamily: "Calibri", fontSize: 11 };

const LINE_POINTS = 16;
const MAX_ROW_POINTS = 409;
const ROOM = 1.3;

const WORDED_COLUMNS = ["source", "translation", "suggestion", "notes"];
const QUIET_COLUMNS = ["key", "notes", "pages", "ref"];

/** In the format "@", what is typed into a cell stays text too. */
const textCell = (text: string): CellObject => ({
  // Excel reads `_x0041_` as "A".
  value: text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_"),
  type: String,
  format: "@",
  wrap: true,
  alignVertical: "top",
  borderStyle: "thin",
  borderColor: "#D9D9D9",
});

/** Not every program sizes rows itself. This leaves room for a translation longer than its source. */
function heightOf(row: HandoutRow): number | undefined {
  const linesIn = (text: string, width: number): number =>
    text
      .split("\n")
      .reduce((sum, line) => sum + Math.max(1, Math.ceil((line.length * ROOM) / width)), 0);
  const columns = COLUMNS.filter(({ heading }) => WORDED_COLUMNS.includes(heading));
  const lines = Math.max(...columns.map(({ textOf, width }) => linesIn(textOf(row), width)));
  return lines > 1 ? Math.min(lines * LINE_POINTS, MAX_ROW_POINTS) : undefined;
}

function fitsInCells(row: HandoutRow): boolean {
  const fits = COLUMNS.every(({ textOf }) => textOf(row).length <= MAX_CELL_LENGTH);
  if (!fits)
    warn(`${quote(row.key)} is too long for a cell, and was left out. Export it as XLIFF.`);
  return fits;
}

export const writeXlsx: HandoutWriter = ({ project, locale, rows }) => {
  const localeOfColumn = new Map([
    ["source", project.source],
    ["translation", locale],
    ["suggestion", locale],
  ]);
  const header = COLUMNS.map(
    ({ heading }): CellObject => ({
      ...textCell(heading),
      fontWeight: "bold",
      textColor: "#FFFFFF",
      backgroundColor: "#33415C",
    }),
  );
  const lines = rows.filter(fitsInCells).map((row) =>
    COLUMNS.map(
      ({ heading, textOf }): CellObject => ({
        ...textCell(textOf(row)),
        align: directionOf(localeOfColumn.get(heading) ?? "en") === "rtl" ? "right" : "left",
        ...(QUIET_COLUMNS.includes(heading) && { textColor: "#666666" }),
        ...(heading === "source" && { height: heightOf(row) }),
        ...(heading === "state" && { backgroundColor: STATE_COLOURS[row.state] }),
      }),
    ),
  );
  const columns = COLUMNS.map(({ width }) => ({ width }));
  const options = { sheet: locale, columns, stickyRowsCount: 1, orientation: "landscape" } as const;
  return writeXlsxFile([header, ...lines], options, FONT).toBuffer();
};
