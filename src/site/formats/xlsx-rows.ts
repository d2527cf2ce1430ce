import { isIdiomError } from "../../core/errors.js";
import { unzip } from "../../features/zip/unzip.js";
import { explain } from "../project/errors.js";
import type { Row } from "./reader.js";
import { findHeader, type Refuse, rowsOf, type SheetLine, withoutEmpty } from "./sheet-rows.js";
import { elementsOf, parseXml, textIn, type XmlElement } from "./xml.js";

const SHEET = /^xl\/worksheets\/[^/]+\.xml$/;
const PARTS = /^[/\\]?xl[/\\](worksheets[/\\][^/\\]+|sharedStrings|styles)\.xml$/i;

/** Programs differ in the case and the slashes of a part's name, and Excel takes them all. */
const plainName = (name: string): string =>
  name.toLowerCase().replaceAll("\\", "/").replace(/^\//, "");

/** No sheet for translators is wider, and a lone cell at XFD must not fill the memory. */
const MAX_COLUMNS = 256;

/** "General" and "Text", in which a number shows as it is stored. */
const PLAIN_FORMAT_IDS = ["0", "49"];
const PLAIN_FORMAT_CODE = /^(general|@)$/i;

/** The parts that hold text, within the limit on their unpacked size. */
export function unpackWorkbook(bytes: Uint8Array): Map<string, Uint8Array> {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b)
    throw new Error("it is no XLSX workbook, or has a password. Save it as XLSX or CSV, with none");
  try {
    return unzip(bytes, PARTS);
  } catch (cause) {
    if (isIdiomError(cause)) throw cause;
    throw new Error(`it is damaged (${explain(cause)}). Have it saved and sent again`);
  }
}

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

/** For each cell style, whether it shows a number as something else, such as a date. */
function readStyles(styles: XmlElement | undefined): boolean[] {
  const plainIds = elementsOf(elementsOf(styles, "numFmts")[0], "numFmt")
    .filter(({ attributes }) => PLAIN_FORMAT_CODE.test(attributes.formatCode ?? ""))
    .map(({ attributes }) => attributes.numFmtId);
  return elementsOf(elementsOf(styles, "cellXfs")[0], "xf").map(
    ({ attributes: { numFmtId = "0" } }) =>
      !PLAIN_FORMAT_IDS.includes(numFmtId) && !plainIds.includes(numFmtId),
  );
}

function linesOf(sheet: XmlElement, strings: string[], styles: boolean[]): SheetLine[] {
  let line = 0;
  return elementsOf(elementsOf(sheet, "sheetData")[0], "row").map((row) => {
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
    return { cells: Array.from(cells, (cell) => unescaped(cell ?? "")), line, spoiled };
  });
}

/** The rows of every sheet that has a header. */
export function readXlsxRows(bytes: Uint8Array, locale?: string, refuse?: Refuse): Row[] {
  const parts = new Map(
    [...unpackWorkbook(bytes)].map(([name, part]) => [
      plainName(name),
      parseXml(Buffer.from(part)),
    ]),
  );
  const strings = elementsOf(parts.get("xl/sharedstrings.xml"), "si").map(stringIn);
  const styles = readStyles(parts.get("xl/styles.xml"));
  const tables = [...parts]
    .filter(([name]) => SHEET.test(name))
    .map(([, sheet]) => withoutEmpty(linesOf(sheet, strings, styles)))
    .map((lines) => ({ lines, header: findHeader(lines, locale) }))
    .filter(({ header }) => header);
  if (!tables.length) throw new Error('it has no header. Head its columns "key" and "translation"');
  return tables.flatMap(({ lines, header }) => {
    // What stands beside the table is someone's remarks, as cells cannot slip as in CSV.
    const width = lines[header?.index ?? 0].cells.length;
    const within = lines.map((each) => ({
      ...each,
      cells: Array.from({ length: width }, (_, column) => each.cells[column] ?? ""),
    }));
    return rowsOf(withoutEmpty(within), findHeader(withoutEmpty(within), locale), locale, refuse);
  });
}
