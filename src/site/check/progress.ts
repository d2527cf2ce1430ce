import { memoize } from "../../core/collections.js";
import { readState, StateFault, type StateFile } from "../catalogues/state.js";
import { splitMessage } from "../messages/pieces.js";
import { findRewordings } from "../messages/rewording.js";
import type { Table } from "../messages/table.js";
import { listTranslations, type Translation } from "../messages/translations.js";
import { type Problem, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";
import type { Coverage } from "./keys.js";

/** A locale's keys by their state. */
export interface Progress {
  locale: string;
  translated: number;
  draft: number;
  outdated: number;
  missing: number;
  /** The source words of what is missing or outdated. */
  wordsLeft: number;
}

export interface Standing {
  /** Without drafts and outdated texts. */
  coverage: Coverage[];
  progress: Progress[];
  problems: Problem[];
}

/** Scripts that are written with no spaces, whose words only a dictionary can tell. */
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

function countWords(message: string, { project }: Table): number {
  const text = splitMessage(message, project.engine)
    .map((piece) => (piece.kind === "text" ? piece.text : " "))
    .join("");
  if (!UNSPACED.test(text))
    return text.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word)).length;
  const segments = new Intl.Segmenter(project.source, { granularity: "word" }).segment(text);
  return [...segments].filter(({ isWordLike }) => isWordLike).length;
}

/** Sets the keys that have text, as `held` counts them, against the state. */
export function checkState(table: Table, held: Coverage[]): Standing {
  const { project } = table;
  const problems: Problem[] = [];
  const state = readOrReport(table, problems);
  problems.push(...findRewordings(table, state).map(({ problem }) => problem));
  const wordsIn = memoize((text) => countWords(text, table), Infinity);
  const unitsOf = memoize((locale) =>
    locale === project.source ? [] : listTranslations(table, state, locale),
  );
  const coverage = held.map((row) => ({ ...row }));
  const progress: Progress[] = [];

  for (const locale of project.locales.keys()) {
    if (locale === project.source) continue;
    const rows = coverage.filter((row) => row.locale === locale);
    const counts = { locale, translated: 0, draft: 0, outdated: 0, missing: 0, wordsLeft: 0 };
    for (const row of rows) counts.missing += row.total - row.translated;
    // A regional locale shows its language's text where it has none.
    const shownUnits = [locale, ...table.parentsOf(locale)].map(unitsOf);
    for (const forms of nearestForms(shownUnits)) {
      const kind = (["outdated", "draft"] as const).find((name) =>
        forms.some(({ state }) => state === name),
      );
      const row = rows.find(({ namespace }) => namespace === forms[0].namespace);
      if (!kind || !row) continue;
      counts[kind]++;
      row.translated--;
    }
    for (const row of rows) counts.translated += row.translated;
    for (const unit of unitsOf(locale)) {
      if (unit.state === "outdated") problems.push(outdated(unit, table));
      if (unit.state === "outdated" || unit.state === "missing")
        counts.wordsLeft += wordsIn(unit.source);
    }
    progress.push(counts);
  }
  return { coverage, progress, problems };
}

function readOrReport({ project }: Table, problems: Problem[]): StateFile {
  try {
    return readState(project);
  } catch (cause) {
    if (!(cause instanceof StateFault)) throw cause;
    problems.push(cause.problem);
    return { path: cause.problem.file, records: new Map() };
  }
}

/** Each key's translated forms, from the first locale that has any. */
function nearestForms(locales: Translation[][]): Iterable<Translation[]> {
  const keys = new Map<string, Translation[]>();
  for (const unit of locales.flat().filter(({ translation }) => translation)) {
    const id = `${unit.namespace}\0${unit.key}`;
    const forms = keys.get(id);
    if (!forms) keys.set(id, [unit]);
    else if (forms[0].locale === unit.locale) forms.push(unit);
  }
  return keys.values();
}

function outdated(unit: Translation, { catalogues, groupsOf }: Table): Problem {
  const { locale, namespace, key, form, spelled, madeFrom, source, isByMachine } = unit;
  const { file } = catalogues.get(locale, namespace);
  const line = groupsOf(locale, namespace).get(key)?.forms.get(form)?.line;
  const cure = isByMachine ? 'Correct it, or run "idiom translate"' : "Translate it again";
  return warning(
    "outdated",
    { file, line, locale, namespace, key },
    `${quote(spelled)} is outdated: it translates ${quote(madeFrom)}, which is now ${quote(source)}. ${cure}.`,
  );
}
