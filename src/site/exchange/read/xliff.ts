import type { Engine } from "../../../core/engine.js";
import { UNTRANSLATED } from "../../formats/read-xliff.js";
import { placeholder } from "../../formats/spelling.js";
import { exportedText, pieceFor } from "../../formats/xliff-codes.js";
import type { Code, Inline } from "../../formats/xliff-inline.js";
import { readXliffRows, type XliffRow } from "../../formats/xliff-rows.js";
import type { Translation } from "../../messages/translations.js";
import { findReference } from "../reference.js";
import { type ReturnedRow, type ReturnReader, saysDone } from "../returned.js";
import { codesIn } from "../xliff-codes.js";
import { isMarkedUnfinished } from "../xliff-states.js";

/** A code's text: what the file carries, or else what has that id in the unit's own source. */
function textOfCode(code: Code, engine: Engine, unit?: Translation): string {
  const carried = exportedText(code);
  if (carried) return carried;
  const own = codesIn(unit?.source ?? "", engine)
    .filter((each) => typeof each !== "string")
    .find(({ role, id }) => role === code.role && id === code.id);
  const piece = own?.text ?? pieceFor(code);
  return typeof piece === "string" ? piece : placeholder(piece.name, engine);
}

function textsOf(
  row: XliffRow,
  engine: Engine,
  unit?: Translation,
): { source?: string; target: string } {
  const join = (inlines: Inline[] = []): string =>
    inlines
      .map((each) => (typeof each === "string" ? each : textOfCode(each, engine, unit)))
      .join("");
  const [source, target] = [join(row.source), join(row.target)];
  // Tools start a target as a copy of its source.
  const isCopy = target === source && UNTRANSLATED.includes(row.state ?? "") && !row.isApproved;
  return { source: source || undefined, target: isCopy ? "" : target };
}

export const readXliff: ReturnReader = ({ bytes, project: { engine } }) =>
  readXliffRows(bytes).flatMap(({ targetLocale, rows }) =>
    rows.map(
      (row): ReturnedRow => ({
        key: row.key,
        id: row.id,
        line: row.line,
        locale: targetLocale,
        reference: findReference(row.reference),
        isDone: row.isApproved || saysDone(row.state),
        isGuessFor: ({ state }) => isMarkedUnfinished(row, state),
        textsFor: (unit) => textsOf(row, engine, unit),
      }),
    ),
  );
