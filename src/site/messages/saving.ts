// Turns new texts into edits of catalogues and state.

import type { Placement } from "../catalogues/editor.js";
import { type Edit, type Setback, saveEdits } from "../catalogues/save.js";
import type { StateChange } from "../catalogues/state.js";
import type { Project } from "../project/project.js";
import type { Table } from "./table.js";
import { listAround, recordsOf, stateOf, type Translation } from "./translations.js";

/** A new text for a translation, or its present one approved. */
export interface Proposal {
  translation: Translation;
  text: string;
  origin: "person" | "machine";
  /** The source text that it was made from, if that may not be the present one. */
  madeFrom?: string;
}

export interface SavedProposals {
  /** Those that changed a text or its state. Their translations have been brought up to date. */
  applied: Proposal[];
  refused: Map<Proposal, Setback>;
  /** The catalogues that were written, as messages show them. */
  files: string[];
}

/** Each ends a sentence that begins with the key. */
export const SETBACKS: Record<Setback, string> = {
  blocked: "names an object or an array in its catalogue",
  overtaken: "was changed by someone else meanwhile",
};

/** What stands for an untranslated text. Where an empty message shows as empty, that is null. */
export const blankIn = ({ options }: Project): string | null => (options.keepEmpty ? null : "");

/** An array of the same shape, with no text. */
export const blanked = (items: unknown[], blank: string | null): unknown[] =>
  JSON.parse(JSON.stringify(items), (_, value) => (typeof value === "object" ? value : blank));

/** The edit that puts a text in one form of a message. None where an array is in its way. */
export function editFor(
  table: Table,
  {
    message,
    locale,
    spelled,
    text: was,
  }: Pick<Translation, "message" | "locale" | "spelled" | "text">,
  text: string,
): Edit | undefined {
  const { project, catalogues } = table;
  const { namespace, key, isUnit, entries } = message;
  const [catalogue, source] = [locale, project.source].map((tag) => catalogues.get(tag, namespace));
  if (catalogue.lists.some((each) => each.key === key)) return undefined;
  const list = entries[locale] ? undefined : listAround(source, message);
  const isLines = [catalogue, source].some((each) => each.catalogue.arrays.has(key));
  const placement: Placement = {
    // A dot in unmarked text, as in `example.com`, opens no object.
    isEntry: (name) => isUnit || !!table.shelves.get(namespace)?.get(name)?.isExpected,
    within: list && { key: list.spelled, items: blanked(list.items, blankIn(project)) },
  };
  return { catalogue, key: spelled, value: isLines ? text.split("\n") : text, was, placement };
}

function stateChangeFor({ translation, text, origin, madeFrom }: Proposal): StateChange {
  const { message, locale, form } = translation;
  const { namespace, key } = message;
  const [source, draft] = [madeFrom ?? translation.source, origin === "machine"];
  return {
    add: [{ locale, namespace, key, form, source, text, draft, removed: false }],
    drop: recordsOf(message, locale, form).filter(
      (old) => !old.removed || old.text === text || old.text === translation.text,
    ),
  };
}

/** Saves catalogues and state. An empty text deletes nothing. May be called again and again. */
export async function saveProposals(table: Table, proposals: Proposal[]): Promise<SavedProposals> {
  const refused = new Map<Proposal, Setback>();
  const edits = new Map<Proposal, Edit & { state: StateChange }>();
  for (const proposal of proposals) {
    const { translation, text, origin, madeFrom = translation.source } = proposal;
    const isAsItWas =
      text === translation.text &&
      madeFrom === translation.madeFrom &&
      (origin === "machine") === translation.isByMachine;
    if (!text || isAsItWas) continue;
    const edit = editFor(table, translation, text);
    if (edit) edits.set(proposal, Object.assign(edit, { state: stateChangeFor(proposal) }));
    else refused.set(proposal, "blocked");
  }
  const { setbacks, written } = await saveEdits(table.catalogues, [...edits.values()]);

  const applied: Proposal[] = [];
  for (const [proposal, edit] of edits) {
    const setback = setbacks.get(edit);
    if (setback) {
      refused.set(proposal, setback);
      continue;
    }
    const { translation } = proposal;
    const { add, drop } = edit.state;
    const [{ text, source, draft }] = add;
    const { message } = translation;
    message.records = message.records.filter((old) => !drop.includes(old)).concat(add);
    Object.assign(translation, { text, madeFrom: source, isByMachine: draft });
    translation.state = stateOf(translation);
    applied.push(proposal);
  }
  return { applied, refused, files: written };
}
