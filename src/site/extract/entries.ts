import { CatalogueEditor, type Placement, type Style } from "../catalogues/editor.js";
import type { Entry, List } from "../catalogues/file.js";
import type { StoredCatalogue } from "../catalogues/store.js";
import { type Expected, expectedIn } from "../messages/expected.js";
import { type EntryGroups, hasText, isInObject } from "../messages/groups.js";
import { blanked, formsToHold } from "../messages/slots.js";
import type { Table } from "../messages/table.js";
import { isInline } from "../messages/wanted.js";
import { type Problem, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";
import { textRemarks } from "./text-remarks.js";

export interface Change {
  catalogue: StoredCatalogue;
  text: string;
  added: string[];
  removed: string[];
}

/** What `extract` would make of each catalogue. */
export function planChanges(
  table: Table,
  prune: boolean,
): { changes: Change[]; remarks: Problem[] } {
  const { project, catalogues } = table;
  const changes: Change[] = [];
  const remarks: Problem[] = [];
  const siteStyle = catalogues.all[0] && new CatalogueEditor(catalogues.all[0].text).style;
  for (const namespace of table.namespaces) {
    const expected = expectedIn(table, namespace).filter(
      ({ key }) => !prune || table.isReached(namespace, key),
    );
    const style = new CatalogueEditor(catalogues.get(project.source, namespace).text, siteStyle)
      .style;
    for (const locale of project.locales.keys()) {
      const change = planChange(
        table,
        catalogues.get(locale, namespace),
        { expected, style, prune },
        remarks,
      );
      // Of two changes to one file, the second would undo the first.
      const { identity } = change.catalogue;
      if (changes.some(({ catalogue }) => catalogue.identity === identity)) continue;
      if (change.added.length || change.removed.length) changes.push(change);
    }
  }
  return { changes, remarks };
}

interface Plan {
  expected: Expected[];
  style: Style;
  prune: boolean;
}

function planChange(
  table: Table,
  catalogue: StoredCatalogue,
  { expected, style, prune }: Plan,
  remarks: Problem[],
): Change {
  const { project } = table;
  const { locale, namespace } = catalogue;
  const editor = new CatalogueEditor(catalogue.text, style);
  const messages = table.groupsOf(locale, namespace);
  const { lists } = table.catalogues.get(project.source, namespace);
  const isSource = locale === project.source;
  const keys = new Set(expected.map(({ spelled }) => spelled));
  const isEntry = (key: string): boolean => keys.has(key);
  const usesObjects = prefersObjects(messages);
  const sourceUsesObjects = prefersObjects(table.groupsOf(project.source, namespace));
  const added: string[] = [];
  // Where an empty message shows as empty, null is what means untranslated.
  const blank = project.options.keepEmpty ? null : "";

  const add = (key: string, value: string | null | unknown[], placement?: Placement): void => {
    if (editor.add(key, value, { isEntry, ...placement })) added.push(key);
    else {
      const message = `${quote(key)} cannot be added, as it names an object, an array or a hidden duplicate here. Rename the key.`;
      remarks.push(warning("key-conflict", catalogue, message));
    }
  };

  const addMessage = (each: Expected): void => {
    const message = messages.get(each.key);
    const text = (isSource && !hasText(message) && each.wanted?.texts[0]?.text) || blank;
    const [, firstCounted] =
      [...(message?.forms ?? [])].find(([name]) => name !== "zero" && name !== "bare") ?? [];
    const forms = formsToHold(each, message, locale);
    const stem = message?.spelled ?? each.spelled;
    const isNewPlural = !message && (each.cardinal || each.ordinal);
    const inObject = isNewPlural
      ? (usesObjects ?? (each.source ? isInObject(each.source) : sourceUsesObjects)) &&
        editor.addPlural(stem, isEntry)
      : isInObject(message);
    // A dot in unmarked text, as in `example.com`, opens no object.
    const flat = each.wanted?.isUnit && { isEntry: () => true };
    let after: string | undefined;
    for (const form of forms) {
      const held = message?.forms.get(form);
      const key = held?.spelled ?? (form === "bare" ? stem : stem + (inObject ? "." : "_") + form);
      const isFillable = held && text && !held.inArray && !project.options.keepEmpty;
      if (!held || isFillable)
        add(key, text, { ...(after ? { after } : { before: firstCounted?.spelled }), ...flat });
      after = key;
    }
  };

  // An array is added whole or not at all: one that is there has the length that its language needs.
  const unseen = new Set(lists);
  const addList = (list: List): void => {
    if (!unseen.delete(list)) return;
    const isHeld = ({ key }: Entry | List): boolean => `${key}.`.startsWith(`${list.key}.`);
    if (![...catalogue.lists, ...catalogue.entries].some(isHeld))
      add(list.spelled, blanked(list.items, blank));
  };

  const removed = catalogue.entries
    .filter(
      ({ key, inArray, spelled }) =>
        prune && !inArray && !table.isReached(namespace, key) && editor.remove(spelled),
    )
    .map(({ spelled }) => spelled);

  // A regional catalogue holds only what differs from its language's.
  for (const each of table.parentsOf(locale).length ? [] : expected) {
    if (isInline(project, locale, [namespace, each.key])) continue;
    const list = each.source && lists.find(({ key }) => each.key.startsWith(`${key}.`));
    if (list) addList(list);
    else addMessage(each);
    if (isSource) remarks.push(...textRemarks(each, catalogue, project.engine));
  }
  return { catalogue, text: String(editor), added, removed };
}

/** Whether most of a file's plurals are objects. Undefined if it has none to go by. */
function prefersObjects(messages: EntryGroups): boolean | undefined {
  const plurals = [...messages.values()].filter(({ cardinal, ordinal }) => cardinal || ordinal);
  return plurals.length ? plurals.filter(isInObject).length * 2 > plurals.length : undefined;
}
