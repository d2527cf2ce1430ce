import {
  decodePo,
  EXPORT_HEADER,
  entriesIn,
  parsePo,
  statedLocale,
  unguarded,
} from "../../formats/po-syntax.js";
import { readPo as readCatalogue } from "../../formats/read-po.js";
import { shown } from "../../project/files.js";
import { findReference } from "../reference.js";
import type { ReturnedRow, Returning, ReturnReader } from "../returned.js";

const REFERENCE_COMMENT = /^ref: .*$/gm;

/** The parser gives no lines, so an entry is placed by its reference. */
function linesBySlot(text: string): Map<string | undefined, number> {
  const lines = new Map<string | undefined, number>();
  for (const [index, line] of text.split("\n").entries())
    if (line.startsWith("#. ref: ")) lines.set(findReference(line)?.slot, index + 1);
  return lines;
}

/** A file whose msgids are keys, as `convert` writes it. */
function readKeyed({ bytes, path, project, locale, namespace }: Returning): ReturnedRow[] {
  const reading = { bytes, file: shown(path), engine: project.engine, keepFuzzy: false };
  const { entries, borrowed, locale: stated } = readCatalogue({ ...reading, likelyLocale: locale });
  return [...entries]
    .filter(([key]) => !borrowed?.has(key))
    .map(([key, text]) => ({
      key,
      locale: stated,
      namespace,
      textsFor: () => ({ target: String(text ?? "") }),
    }));
}

export const readPo: ReturnReader = (returning) => {
  const text = decodePo(returning.bytes);
  const table = parsePo(text);
  const lines = linesBySlot(text);
  if (!table.headers?.[EXPORT_HEADER] && !lines.size) return readKeyed(returning);
  return entriesIn(table)
    .filter(({ msgctxt, msgid }) => msgctxt || msgid)
    .map(({ msgctxt, msgid, msgstr, comments }): ReturnedRow => {
      const reference = findReference(comments?.extracted?.match(REFERENCE_COMMENT)?.at(-1));
      const isFuzzy = /\bfuzzy\b/.test(comments?.flag ?? "");
      return {
        key: msgctxt ?? msgid,
        line: reference && lines.get(reference.slot),
        locale: statedLocale(table.headers),
        reference,
        isDone: !isFuzzy,
        // Drafts and outdated texts are exported as fuzzy.
        isGuessFor: ({ state }) => isFuzzy && (state === "missing" || state === "translated"),
        textsFor: () => ({ source: unguarded(msgid), target: unguarded(msgstr[0]) }),
      };
    });
};
