import type { Engine } from "../../core/engine.js";
import type { Proposal } from "../messages/saving.js";
import type { Translation } from "../messages/translations.js";
import { misfit } from "../messages/validate.js";
import { portable, sourceDigest, translationDigest } from "./reference.js";
import type { ReturnedRow } from "./returned.js";

/** With no field, the row changes nothing. The texts end a sentence that begins with its key. */
export interface Verdict {
  edit?: Proposal;
  refusal?: string;
  warning?: string;
}

/** Saving in a legacy encoding leaves a `?` for each character that it lacks. */
function hasLostLetters(text: string, whole: string): boolean {
  const [letters, originals] = [text.split(""), whole.split("")];
  const isLost = (letter: string, at: number): boolean => letter === "?" && originals[at] > "\x7f";
  return (
    text.length === whole.length &&
    letters.some(isLost) &&
    letters.every((letter, at) => letter === originals[at] || isLost(letter, at))
  );
}

/** The source text that a row's translator saw. */
function sourceSeen(
  { reference }: ReturnedRow,
  source: string | undefined,
  unit: Translation,
): string {
  const seen = reference?.source ?? sourceDigest(source ?? unit.source);
  const known = [unit.source, unit.madeFrom].find((text) => sourceDigest(text) === seen);
  return known ?? source ?? "";
}

/** What a row does to its unit, which is undefined where the site has no such key. */
export function judgeRow(row: ReturnedRow, unit: Translation | undefined, engine: Engine): Verdict {
  const { source, target: text } = row.textsFor(unit);
  const { reference, isDone } = row;
  if (!text.trim()) return {};
  const isUnedited = translationDigest(text) === reference?.translation;
  if (!unit)
    return isUnedited
      ? {}
      : { refusal: "is no key of the site; it may have been reworded or removed" };

  const madeFrom = sourceSeen(row, source, unit);
  const isCurrent = madeFrom === unit.source;
  if (portable(text) === portable(unit.text)) {
    if (!isDone || !isCurrent || unit.state === "translated") return {};
    const refusal = misfit(unit.text, unit, engine);
    return refusal
      ? { refusal }
      : { edit: { translation: unit, text: unit.text, origin: "person" } };
  }
  if (isUnedited) return {};
  if (hasLostLetters(text, unit.text))
    return { refusal: 'has "?" in place of letters; save the file as UTF-8' };
  if (row.isGuessFor?.(unit)) return { warning: "is marked fuzzy or unfinished, and was left out" };

  const older = {
    ...unit,
    source: madeFrom,
    message: { ...unit.message, source: { [unit.form]: madeFrom } },
  };
  const refusal = misfit(text, isCurrent || !madeFrom ? unit : older, engine);
  if (refusal) return { refusal };
  const edit: Proposal = { translation: unit, text, origin: "person", madeFrom };
  const hasNewerText =
    reference && unit.text && translationDigest(unit.text) !== reference.translation;
  if (!hasNewerText || unit.isByMachine) return { edit };
  return {
    edit,
    warning: `replaces ${JSON.stringify(unit.text)}, written since the export`,
  };
}
