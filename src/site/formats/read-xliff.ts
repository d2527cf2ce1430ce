import type { Engine } from "../../core/engine.js";
import { requireRoom } from "./file-limits.js";
import type { Reader } from "./reader.js";
import { findReference } from "./reference.js";
import type { Row } from "./row.js";
import { placeholder } from "./spelling.js";
import { codesIn, exportedText, pieceFor } from "./xliff-codes.js";
import { dialectRows } from "./xliff-dialects.js";
import type { InlineCode } from "./xliff-inline.js";
import { isUnstarted, marksOf } from "./xliff-states.js";
import { EXPORT_TOOL, readUnits, type XliffFile, type XliffUnit } from "./xliff-units.js";

/** Another framework's units are all held at once, in this many times the size of their file. */
const DIALECT_GROWTH = 30;

/** A code's text: what the file carries, or else what has that id in the site's own source text. */
function textOfCode(code: InlineCode, engine: Engine, siteSource: string): string {
  const carried = exportedText(code);
  if (carried) return carried;
  const own = codesIn(siteSource, engine)
    .filter((each) => typeof each !== "string")
    .find(({ role, id }) => role === code.role && id === code.id);
  const piece = own?.data ?? pieceFor(code);
  return typeof piece === "string" ? piece : placeholder(piece.name, engine);
}

/** The row for a unit that is in the site's own keys and syntax. */
function rowOf(unit: XliffUnit, engine: Engine, siteSource = ""): Row {
  const { name, id, line, notes, file } = unit;
  const [source, target] = [unit.source, unit.target].map((inlines) =>
    inlines
      .map((each) => (typeof each === "string" ? each : textOfCode(each, engine, siteSource)))
      .join(""),
  );
  const reference = findReference(unit.extradata);
  return {
    key: name || id,
    id,
    line,
    locale: file.targetLocale,
    source: source || undefined,
    target: target === source && isUnstarted(unit) ? "" : target,
    // In a file that no export made, they are a developer's.
    notes: reference && notes,
    reference,
    withTagsOf: (text) => rowOf(unit, engine, text),
    ...marksOf(unit),
  };
}

export const readXliff: Reader = async function* (options) {
  const { path, engine, isReturned } = options;
  const foreign = new Map<XliffFile, XliffUnit[]>();
  for await (const unit of readUnits(path)) {
    const { file } = unit;
    if (isReturned || file.tool === EXPORT_TOOL || findReference(unit.extradata)) {
      yield rowOf(unit, engine);
      continue;
    }
    if (!foreign.size) requireRoom(path, DIALECT_GROWTH);
    if (!foreign.has(file)) foreign.set(file, []);
    foreign.get(file)?.push(unit);
  }
  for (const [file, units] of foreign) yield* dialectRows(file, units, options);
};
