import { Zip, ZipDeflate } from "fflate";
import { enforce } from "../../core/limits.js";
import { MAX_FILE_BYTES } from "../project/files.js";
import { enforceRowLength } from "./file-limits.js";
import type { Row, WriteOptions, Writer } from "./row.js";
import { FILTERED_CELLS, sheetXml } from "./xlsx-sheet.js";
import { STYLE_SHEET } from "./xlsx-styles.js";
import { startTag, XML_DECLARATION, xmlElement } from "./xml-markup.js";

const SCHEMAS = "http://schemas.openxmlformats.org";
const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** The compressor is slow on small pieces. */
const PIECE_LENGTH = 2 ** 16;

/** With a fixed date, the same rows give the same file. */
const MODIFIED = new Date(2000, 0, 1);

/** Excel calls a workbook with a longer name of a sheet damaged. */
const MAX_NAME_LENGTH = 31;

function* documentXml(root: string, xmlns: string, content: Iterable<string>): Generator<string> {
  let piece = XML_DECLARATION + startTag(root, { xmlns });
  for (const xml of content) {
    enforceRowLength(xml.length);
    piece += xml;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}</${root}>`;
}

const relationsXml = (targets: Record<string, string>): Iterable<string> =>
  documentXml(
    "Relationships",
    `${SCHEMAS}/package/2006/relationships`,
    Object.entries(targets).map(([kind, Target], index) =>
      xmlElement("Relationship", { Id: `rId${index + 1}`, Type: `${RELATIONS}/${kind}`, Target }),
    ),
  );

function partsOf(rows: Iterable<Row>, options: WriteOptions): Record<string, Iterable<string>> {
  const name = options.locale.slice(0, MAX_NAME_LENGTH);
  const sheet = xmlElement("sheet", { name, sheetId: 1, "xmlns:r": RELATIONS, "r:id": "rId1" });
  return {
    "[Content_Types].xml": documentXml("Types", `${SCHEMAS}/package/2006/content-types`, [
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      `<Override PartName="/xl/workbook.xml" ContentType="${MEDIA_TYPE}.sheet.main+xml"/>`,
      `<Override PartName="/xl/styles.xml" ContentType="${MEDIA_TYPE}.styles+xml"/>`,
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${MEDIA_TYPE}.worksheet+xml"/>`,
    ]),
    "_rels/.rels": relationsXml({ officeDocument: "xl/workbook.xml" }),
    "xl/_rels/workbook.xml.rels": relationsXml({
      worksheet: "worksheets/sheet1.xml",
      styles: "styles.xml",
    }),
    "xl/workbook.xml": documentXml("workbook", SPREADSHEET, [
      `<bookViews><workbookView/></bookViews><sheets>${sheet}</sheets>`,
      // LibreOffice shows the filter only where its range also has this name.
      '<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">',
      `'${name}'!${FILTERED_CELLS}</definedName></definedNames>`,
    ]),
    "xl/styles.xml": documentXml("styleSheet", SPREADSHEET, [STYLE_SHEET]),
    "xl/worksheets/sheet1.xml": documentXml("worksheet", SPREADSHEET, sheetXml(rows, options)),
  };
}

export const writeXlsx: Writer = (rows, options) => {
  const packed: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    packed.push(chunk);
  });
  let size = 0;
  for (const [name, pieces] of Object.entries(partsOf(rows, options))) {
    const part = new ZipDeflate(name);
    part.mtime = MODIFIED;
    archive.add(part);
    for (const piece of pieces) {
      const bytes = Buffer.from(piece);
      size += bytes.length;
      enforce(size, MAX_FILE_BYTES, "bytes unpacked");
      part.push(bytes);
    }
    part.push(new Uint8Array(), true);
  }
  archive.end();
  return Buffer.concat(packed);
};
