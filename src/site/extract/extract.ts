import { isDeepStrictEqual } from "node:util";
import { CatalogueEditor } from "../catalogues/editor.js";
import { readState, type StateFile, type StateRecord, slotId } from "../catalogues/state.js";
import type { StoredCatalogue } from "../catalogues/store.js";
import { isInObject } from "../messages/groups.js";
import { findReturns } from "../messages/memory.js";
import { findRewordings } from "../messages/rewording.js";
import type { Table } from "../messages/table.js";
import { writeUnit } from "../messages/write-unit.js";
import { type Problem, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";
import { planChanges } from "./entries.js";
import { takeRecords } from "./records.js";

/** What `extract` does to one catalogue. The lists are of keys. */
export interface Revision {
  catalogue: StoredCatalogue;
  text: string;
  added: string[];
  removed: string[];
  reworded: string[];
  restored: string[];
}

export interface Upkeep {
  revisions: Revision[];
  remarks: Problem[];
  /** Whether a page and the source catalogue have both changed a text. */
  hasConflicts: boolean;
  state: StateFile;
  /** The slots whose records change. */
  changed: StateFile["records"];
}

/** Everything that `extract` would do: new and pruned keys, new words, and texts that return. */
export function planUpkeep(table: Table, prune: boolean): Upkeep {
  const { project, catalogues } = table;
  const state = readState(project);
  const planned = planChanges(table, prune);
  const records = takeRecords(table, state, planned.changes);
  const revisions: Revision[] = planned.changes.map((change) => ({
    ...change,
    reworded: [],
    restored: [],
  }));
  const editors = new Map<Revision, CatalogueEditor>();

  /** Puts a record's text in its catalogue, if there is a place for it. */
  const write = (record: StateRecord, spelled: string, list: "reworded" | "restored"): boolean => {
    const catalogue = catalogues.get(record.locale, record.namespace);
    const known = revisions.find((each) => each.catalogue.identity === catalogue.identity);
    const lists = { added: [], removed: [], reworded: [], restored: [] };
    const revision: Revision = known ?? { catalogue, text: catalogue.text, ...lists };
    const editor = editors.get(revision) ?? new CatalogueEditor(revision.text);
    if (!writeUnit(editor, { ...record, spelled }, record.text, table)) return false;
    if (!known) revisions.push(revision);
    editors.set(revision, editor);
    revision[list].push(spelled);
    return true;
  };
  const amend = (id: string, keep: (record: StateRecord) => boolean, ...added: StateRecord[]) =>
    records.set(id, [...(records.get(id) ?? []).filter(keep), ...added]);

  const rewordings = findRewordings(table, state);
  const newWords = new Map<string, string>();
  const remarks: Problem[] = [];
  for (const { text, forms, problem, ...slot } of rewordings) {
    const held = table.groupsOf(project.source, slot.namespace).get(slot.key)?.forms ?? [];
    const record = { ...slot, source: text, text, draft: false, removed: false };
    const left = [...held].filter(
      ([form, { spelled }]) => !forms.includes(form) || !write(record, spelled, "reworded"),
    );
    if (left.length === [...held].length) {
      remarks.push(problem);
      continue;
    }
    amend(slotId(slot), ({ removed }) => removed, record);
    newWords.set(`${slot.namespace}\0${slot.key}`, text);
    for (const [, entry] of left.filter(([, { text }]) => text)) {
      const place = { ...catalogues.get(project.source, slot.namespace), line: entry.line };
      const message = `${quote(entry.key)} still says ${quote(entry.text)}, while the page now says ${quote(text)}. Reword it too.`;
      remarks.push(warning("stale-text", place, message));
    }
  }

  const returns = findReturns(table, state, records, (namespace, key) =>
    newWords.get(`${namespace}\0${key}`),
  );
  for (const { memory, namespace, expected } of returns) {
    const { locale, form } = memory;
    const record = { ...memory, namespace, key: expected.key, removed: false };
    const message = table.groupsOf(locale, namespace).get(expected.key);
    const stem = message?.spelled ?? expected.spelled;
    const spelled = form === "bare" ? stem : stem + (isInObject(message) ? "." : "_") + form;
    if (!write(record, message?.forms.get(form)?.spelled ?? spelled, "restored")) continue;
    amend(slotId(record), (old) => old !== memory);
    if (locale !== project.source) amend(slotId(record), ({ removed }) => removed, record);
  }

  for (const [revision, editor] of editors) revision.text = String(editor);
  const settled = new Set(rewordings.map(({ namespace, key }) => `${namespace}\0${key}`));
  return {
    revisions,
    remarks: [
      ...planned.remarks.filter(({ namespace, key }) => !settled.has(`${namespace}\0${key}`)),
      ...remarks,
    ],
    hasConflicts: rewordings.some(({ forms }) => !forms.length),
    state,
    changed: new Map([...records].filter(([id, now]) => differ(state.records.get(id) ?? [], now))),
  };
}

const differ = (old: StateRecord[], now: StateRecord[]): boolean =>
  old.length !== now.length ||
  old.some((one) => !now.some((other) => isDeepStrictEqual(one, other)));
