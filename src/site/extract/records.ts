import { type Slot, type StateFile, type StateRecord, slotId } from "../catalogues/state.js";
import { hasText } from "../messages/groups.js";
import type { Table } from "../messages/table.js";
import { isSameText, listTranslations } from "../messages/translations.js";
import type { Change } from "./entries.js";

/** What stays of a slot's records, whatever its entry now holds. */
function survivors(old: StateRecord[], table: Table): StateRecord[] {
  const { project, namespaces, wanted, groupsOf } = table;
  return old.flatMap((record) => {
    const { locale, namespace, key, removed } = record;
    // A flag may have left a locale or a namespace out of this run.
    if (removed || !project.locales.has(locale) || !namespaces.includes(namespace)) return record;
    const holders = [
      wanted.get(namespace),
      ...[project.source, locale].map((tag) => groupsOf(tag, namespace)),
    ];
    const wasDeletedByHand = !holders.some((keys) => keys?.has(key));
    return wasDeletedByHand && locale !== project.source ? { ...record, removed: true } : [];
  });
}

/**
 * What the state should say once `changes` are written: a record for every translation, a memory
 * of each that is pruned, and the words that each page shares with the source catalogue.
 */
export function takeRecords(
  table: Table,
  state: StateFile,
  changes: Change[],
): StateFile["records"] {
  const { project, catalogues, namespaces } = table;
  const records: StateFile["records"] = new Map();
  const pruned = new Map(
    changes.map(({ catalogue, removed }) => [catalogue.identity, new Set(removed)]),
  );
  const oldOf = (slot: Slot): StateRecord[] => state.records.get(slotId(slot)) ?? [];
  /** Earlier memories of the slot stay, unless this text supersedes them. */
  const put = (record: StateRecord): void => {
    const isSuperseded = ({ source, text }: StateRecord): boolean =>
      text === record.text ||
      (record.removed && (record.locale === project.source || source === record.source));
    const memories = oldOf(record).filter((old) => old.removed && !isSuperseded(old));
    records.set(slotId(record), [...memories, record]);
  };

  for (const [id, old] of state.records) records.set(id, survivors(old, table));

  for (const locale of project.locales.keys()) {
    const units = locale === project.source ? [] : listTranslations(table, state, locale);
    const sources = new Map(units.map((unit) => [slotId(unit), unit]));
    for (const namespace of namespaces) {
      const gone = pruned.get(catalogues.get(locale, namespace).identity);
      for (const message of table.groupsOf(locale, namespace).values()) {
        const { key } = message;
        for (const [form, { text, spelled }] of message.forms) {
          const slot = { locale, namespace, key, form };
          const removed = !!gone?.has(spelled);
          if (!text) continue;
          if (locale === project.source) {
            if (removed && (text !== key || form !== "bare"))
              put({ ...slot, source: text, text, draft: false, removed });
            // This run may not have read the page that uses it.
            const agreed = oldOf({ ...slot, form: "bare" }).find((record) => !record.removed);
            if (agreed && !removed) put(agreed);
            continue;
          }
          const unit = sources.get(slotId(slot));
          const old = oldOf(slot).find((record) => record.text === text);
          const source = unit?.madeFrom ?? old?.source ?? (removed ? key : undefined);
          const draft = unit?.isByMachine ?? !!old?.draft;
          if (source !== undefined) put({ ...slot, source, text, draft, removed });
        }
      }
    }
  }

  for (const [namespace, group] of table.wanted) {
    for (const { key, texts, isOwnText } of group.values()) {
      const slot = { locale: project.source, namespace, key, form: "bare" };
      const message = table.groupsOf(project.source, namespace).get(key);
      const held = [...(message?.forms.values() ?? [])];
      const agreed = hasText(message)
        ? texts.find(({ text }) => held.some((entry) => isSameText(entry.text, text)))
        : texts[0];
      const text = agreed?.text ?? oldOf(slot).find(({ removed }) => !removed)?.text;
      if (text && !isOwnText) put({ ...slot, source: text, text, draft: false, removed: false });
    }
  }
  return records;
}
