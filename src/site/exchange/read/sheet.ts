import { isUtf8 } from "node:buffer";
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { writingOf } from "../../../core/locale.js";
import { encodingOf } from "../../../loading/decode.js";
import { readCsvRows } from "../../formats/csv-rows.js";
import { withoutTextMark } from "../../formats/csv-text.js";
import type { Row } from "../../formats/reader.js";
import { readXlsxRows } from "../../formats/xlsx-rows.js";
import { shown } from "../../project/files.js";
import { warn } from "../../project/output.js";
import { findReference, translationDigest } from "../reference.js";
import { type ReturnedRow, type ReturnReader, saysDone } from "../returned.js";

/** What Excel saves plain "CSV" in, by the language and script of its user. */
const LEGACY_ENCODINGS: [RegExp, string][] = [
  [/Cyrl/, "windows-1251"],
  [/Grek/, "windows-1253"],
  [/Hebr/, "windows-1255"],
  [/Arab/, "windows-1256"],
  [/Thai/, "windows-874"],
  [/Jpan/, "shift_jis"],
  [/Kore/, "euc-kr"],
  [/Hans/, "gbk"],
  [/Hant/, "big5"],
  [/^(bs|cs|hr|hu|pl|ro|sk|sl|sq|sr)-/, "windows-1250"],
  [/^(az|tr)-/, "windows-1254"],
  [/^(et|lt|lv)-/, "windows-1257"],
  [/^vi-/, "windows-1258"],
];

const returned = ({ key, source, target = "", state, reference, line }: Row): ReturnedRow => ({
  key,
  line,
  reference: findReference(reference),
  isDone: saysDone(state),
  textsFor: () => ({ source: source || undefined, target }),
});

/** A workbook that was saved from an exported CSV file still has that file's apostrophes. */
function withoutTextMarks(row: Row): Row {
  const { key, source = "", target = "", reference } = row;
  const isAsExported = translationDigest(target) === findReference(reference)?.translation;
  return {
    ...row,
    key: withoutTextMark(key),
    source: withoutTextMark(source),
    target: isAsExported ? target : withoutTextMark(target),
  };
}

export const readXlsx: ReturnReader = ({ bytes, locale, refuse }) =>
  readXlsxRows(bytes, locale, refuse).map(withoutTextMarks).map(returned);

export const readCsv: ReturnReader = ({ bytes, path, locale, refuse }) => {
  if (isUtf8(bytes) || encodingOf(bytes) !== "utf-8" || bytes[0] === 0xef)
    return readCsvRows(bytes, locale, refuse).map(returned);
  const writing = writingOf(findReference(bytes.toString("latin1"))?.locale ?? locale ?? "en");
  const [, encoding = "windows-1252"] =
    LEGACY_ENCODINGS.find(([users]) => users.test(writing)) ?? [];
  warn(`${shown(path)} is not Unicode, and was read as ${encoding}. "CSV UTF-8" is safer.`);
  const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  return readCsvRows(Buffer.from(text), locale, refuse).map(returned);
};
