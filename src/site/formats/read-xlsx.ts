import { textKeeper } from "./file-limits.js";
import type { Reader } from "./reader.js";
import { translationDigest } from "./reference.js";
import type { Row } from "./row.js";
import type { SheetLine } from "./sheet-header.js";
import { sheetRows } from "./sheet-rows.js";
import { withoutTextMark } from "./text-mark.js";
import { openWorkbook, type WorkbookPart } from "./xlsx-parts.js";
import { elementsOf, readElements, textIn, type XmlElement } from "./xml.js";

const SHEET = /^xl\/worksheets\/[^/]+\.xml$/;
const COMMENTS = /^xl\/comments(\/comment)?\d*\.xml$/;

/** No sheet for translators is wider, and a lone cell at XFD must not fill the memory. */
const MAX_COLUMNS = 256;

/** "General" and "Text", in which a number shows as it is stored. */
const PLAIN_FORMAT_IDS = ["0", "49"];
const PLAIN_FORMAT_CODE = /^(general|@)$/i;

/** Excel escapes control characters, and the underscore of what would read as such an escape. */
const unescaped = (text: string): string =>
  text
    .replace(/_x(00[01][\da-f]|005f)_/gi, (_, code) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    )
    .replace(/\r\n?/g, "\n");

/** Runs of formatting are joined, and pronunciation guides are left out. */
const stringIn = (item: XmlElement | undefined): string =>
  elementsOf(item, "t", "r")
    .flatMap((child) => (child.name === "r" ? elementsOf(child, "t") : child))
    .map(textIn)
    .join("");

const columnOf = (address: string): number =>
  [...address.replace(/\d+$/, "")].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  ) - 1;

/** The elements of one name in a part, which the workbook may lack. */
async function* elementsIn(
  part: WorkbookPart | undefined,
  name: string,
): AsyncGenerator<XmlElement> {
  if (!part) return;
  for await (const element of readElements(part(), name)) if (element.name === name) yield element;
}

/** For each cell style, whether it shows a number as something else, such as a date. */
async function readStyles(part?: WorkbookPart): Promise<boolean[]> {
  const plainIds = new Set<string | undefined>(PLAIN_FORMAT_IDS);
  for await (const { attributes } of elementsIn(part, "numFmt"))
    if (PLAIN_FORMAT_CODE.test(attributes.formatCode ?? "")) plainIds.add(attributes.numFmtId);
  const styles: boolean[] = [];
  for await (const { attributes, parent } of elementsIn(part, "xf"))
    if (parent?.name === "cellXfs") styles.push(!plainIds.has(attributes.numFmtId ?? "0"));
  return styles;
}

async function* linesOf(
  sheet: WorkbookPart,
  strings: string[],
  styles: boolean[],
): AsyncGenerator<SheetLine> {
  let line = 0;
  for await (const row of elementsIn(sheet, "row")) {
    line = Number(row.attributes.r ?? line + 1);
    const cells: string[] = [];
    const spoiled: number[] = [];
    let column = -1;
    for (const cell of elementsOf(row, "c")) {
      const { r: address, t: type = "n", s: style = 0 } = cell.attributes;
      column = address ? columnOf(address) : column + 1;
      if (column >= MAX_COLUMNS) break;
      const value = elementsOf(cell, "v").map(textIn).join("");
      if (type === "inlineStr") cells[column] = stringIn(elementsOf(cell, "is")[0]);
      else cells[column] = type === "s" && value ? (strings[Number(value)] ?? "") : value;
      const isFormatted = styles[Number(style)];
      const isComputed = elementsOf(cell, "f").length > 0;
      const isChangedNumber = type === "n" && !!value && (isFormatted || isComputed);
      if (isChangedNumber || ["e", "b", "d"].includes(type)) spoiled.push(column);
    }
    yield { cells: Array.from(cells, (cell) => unescaped(cell ?? "")), line, spoiled };
  }
}

/** A workbook that was saved from an exported CSV file still has that file's apostrophes. */
function withoutTextMarks(row: Row): Row {
  const { key, source, target, reference } = row;
  const isAsExported = translationDigest(target) === reference?.translation;
  return {
    ...row,
    key: withoutTextMark(key),
    source: source && withoutTextMark(source),
    target: isAsExported ? target : withoutTextMark(target),
  };
}

/** The rows of every sheet that has a header. */
export const readXlsx: Reader = async function* ({ path, locale, likelyLocale, warn }) {
  const parts = await openWorkbook(path);
  const named = (pattern: RegExp): WorkbookPart[] =>
    [...parts].filter(([name]) => pattern.test(name)).map(([, part]) => part);
  const styles = await readStyles(parts.get("xl/styles.xml"));
  const keep = textKeeper(path);
  const strings: string[] = [];
  for await (const item of elementsIn(parts.get("xl/sharedstrings.xml"), "si"))
    strings.push(keep(stringIn(item)));

  let hasHeader = false;
  for (const sheet of named(SHEET)) {
    const rows = await sheetRows(linesOf(sheet, strings, styles), {
      locale: locale ?? likelyLocale,
      isWorkbook: true,
      warn,
    });
    hasHeader ||= !!rows;
    for await (const row of rows ?? []) yield withoutTextMarks(row);
  }
  if (!hasHeader) throw new Error('it has no header. Head its columns "key" and "translation"');

  for (const part of named(COMMENTS))
    for await (const comment of elementsIn(part, "comment")) {
      const { ref: address = "" } = comment.attributes;
      const text = stringIn(elementsOf(comment, "text")[0]);
      warn(
        `cell ${address} has the note ${JSON.stringify(text)}`,
        Number(address.replace(/^\D+/, "")),
      );
    }
};
