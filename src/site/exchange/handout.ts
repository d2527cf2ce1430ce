import { categoriesOf } from "../messages/plurals.js";
import { type Suggestion, suggester } from "../messages/suggestions.js";
import type { Table } from "../messages/table.js";
import {
  listTranslations,
  pagesOf,
  type Translation,
  type TranslationState,
} from "../messages/translations.js";
import type { Project } from "../project/project.js";
import { portable, referenceTo, slotDigest } from "./reference.js";

/** What a translator is told of one unit, in any format. */
export interface HandoutRow {
  /** The same in every export. */
  id: string;
  key: string;
  source: string;
  translation: string;
  state: TranslationState;
  suggestion?: Suggestion;
  notes: string[];
  pages: string[];
  reference: string;
}

export interface Handout {
  project: Project;
  locale: string;
  rows: HandoutRow[];
}

export type HandoutWriter = (handout: Handout) => Uint8Array | Promise<Uint8Array>;

/** A menu's text is on every page. */
const PAGES_NAMED = 5;
const COUNTS_NAMED = 6;

/** A unit's key as `t` would take it, with its plural suffix. */
export const labelOf = (
  { message: { namespace }, spelled }: Translation,
  { engine }: Project,
): string => portable(namespace === engine.namespace ? spelled : `${namespace}:${spelled}`);

function pluralNote({ form, locale }: Translation): string | undefined {
  const category = form.replace(/^ordinal_/, "");
  const isOrdinal = category !== form;
  const counts = categoriesOf(locale, isOrdinal).get(category) ?? (form === "zero" ? [0] : []);
  if (!counts.length) return undefined;
  const first = counts.toSorted((one, other) => +one - +other).slice(0, COUNTS_NAMED);
  const more = counts.length > COUNTS_NAMED ? ", …" : "";
  return `For ${isOrdinal ? "place" : "count"} ${first.join(", ")}${more}`;
}

function notesOn(unit: Translation): string[] {
  const notes = [
    pluralNote(unit),
    unit.state === "outdated" && `Translated from: ${portable(unit.madeFrom)}`,
    pagesOf(unit.message).length > PAGES_NAMED && `Used in ${pagesOf(unit.message).length} files`,
  ];
  return notes.flatMap((note) => note || []);
}

/** With `isTodo`, what is translated and current is left out. */
export function handoutFor(table: Table, locale: string, isTodo: boolean): Handout {
  const { project } = table;
  const all = listTranslations(table, locale);
  const suggestionFor = suggester(table, locale, all);
  const units = all.filter(({ state }) => !isTodo || state !== "translated");
  const keys = new Set<string>();
  const rows = units.map((unit): HandoutRow => {
    const id = slotDigest(unit);
    const label = labelOf(unit, project);
    // `shop:buy` may be a key of its own too, and gettext takes no key twice.
    const key = label.trim() && !keys.has(label) ? label : `${label}(${id})`;
    keys.add(key);
    const suggestion = suggestionFor(unit);
    return {
      id,
      key,
      source: portable(unit.source),
      translation: portable(unit.text),
      state: unit.state,
      suggestion: suggestion && {
        ...suggestion,
        source: portable(suggestion.source),
        text: portable(suggestion.text),
      },
      notes: notesOn(unit),
      pages: pagesOf(unit.message).slice(0, PAGES_NAMED).map(portable),
      reference: referenceTo(unit),
    };
  });
  return { project, locale, rows };
}
