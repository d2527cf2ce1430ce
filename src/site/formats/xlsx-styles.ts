// How the cells of an exported workbook look.

import type { Direction } from "../../core/locale.js";
import type { TranslationState } from "../messages/translations.js";
import { ROW_STATES } from "./row.js";
import { xmlElement } from "./xml-markup.js";

const STATE_COLOURS: Record<TranslationState, string> = {
  missing: "F8CBC8",
  outdated: "FDDCAE",
  draft: "D4E4FA",
  translated: "D3EBD0",
};

const FONTS = [
  '<font><sz val="11"/><name val="Calibri"/></font>',
  '<font><sz val="11"/><color rgb="FF666666"/><name val="Calibri"/></font>',
  '<font><b/><sz val="11"/><color rgb="FFFFFFFF"/><name val="Calibri"/></font>',
];

/** Excel takes the first two for its own, whatever they say. */
const FILLS = [
  '<fill><patternFill patternType="none"/></fill>',
  '<fill><patternFill patternType="gray125"/></fill>',
  ...["33415C", ...ROW_STATES.map((state) => STATE_COLOURS[state])].map(
    (colour) =>
      `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill></fill>`,
  ),
];

const EDGES = ["left", "right", "top", "bottom"].map((side) =>
  xmlElement(side, { style: "thin" }, '<color rgb="FFD9D9D9"/>'),
);

/** In the format "@", what is typed into a cell stays text too. */
const TEXT_FORMAT_ID = 49;

function textStyle({ fontId = 0, fillId = 0, horizontal = "left" }): string {
  const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyAlignment: 1 };
  return xmlElement(
    "xf",
    { numFmtId: TEXT_FORMAT_ID, fontId, fillId, borderId: 1, xfId: 0, applyBorder: 1, ...applied },
    xmlElement("alignment", { horizontal, vertical: "top", wrapText: 1 }),
  );
}

const PLAIN_STYLE = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>';

const STYLES = new Map([
  ["plain", PLAIN_STYLE],
  ["ltr", textStyle({})],
  ["rtl", textStyle({ horizontal: "right" })],
  ["quiet", textStyle({ fontId: 1 })],
  ["heading", textStyle({ fontId: 2, fillId: 2 })],
  ...ROW_STATES.map((state, index) => [state, textStyle({ fillId: 3 + index })] as const),
]);

const STYLE_NAMES = [...STYLES.keys()];

export const styleId = (name: Direction | TranslationState | "quiet" | "heading"): number =>
  STYLE_NAMES.indexOf(name);

const list = (name: string, items: string[]): string =>
  xmlElement(name, { count: items.length }, items.join(""));

/** What `<styleSheet>` holds. */
export const STYLE_SHEET: string = [
  list("fonts", FONTS),
  list("fills", FILLS),
  list("borders", ["<border/>", `<border>${EDGES.join("")}</border>`]),
  list("cellStyleXfs", [PLAIN_STYLE]),
  list("cellXfs", [...STYLES.values()]),
  list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
].join("");
