// What the state should say after `extract`: a record for every translation, a memory of each that
// is pruned, and the words that each page shares with the source catalogue.

import type { Entry } from "../catalogues/file.js";
import type { StateChange, StateRecord } from "../catalogues/state.js";
import { formsIn } from "../messages/groups.js";
import { hasSource, type Message } from "../messages/message.js";
import { agreedRecords } from "../messages/rewording.js";
import type { Table } from "../messages/table.js";
import { isSameText, recordsOf, translationOf } from "../messages/translations.js";
import type { Project } from "../project/project.js";
import type { Revision } from "./entries.js";

const FIELDS = ["locale", "form", "source", "text", "draft", "removed"] as const;

/** For two records of one message. */
const isSameRecord = (one: StateRecord, other: StateRecord): boolean =>
  FIELDS.every((field) => one[field] === other[field]);

/** What stays of a message's records, whatever its entries now hold. */
function survivors({ source, locales }: Project, message: Message): StateRecord[] {
  const { uses, entries, records } = message;
  return records.flatMap((record) => {
    const { locale, removed } = record;
    // A flag may have left a locale out of this run.
    if (removed || !locales.has(locale)) return record;
    const wasDeletedByHand = !uses.length && !entries[source] && !entries[locale];
    return wasDeletedByHand && locale !== source ? { ...record, removed: true } : [];
  });
}

/** The words that the page and the source catalogue share, or last did. */
function agreedText(project: Project, message: Message): string | undefined {
  const held = Object.values(message.source);
  const shared = message.authored.find(({ text }) => held.some((each) => isSameText(each, text)));
  return shared?.text ?? agreedRecords(message, project)[0]?.text;
}

function recordsFor(
  table: Table,
  message: Message,
  isPruned: (locale: string, entry: Entry) => boolean,
): StateRecord[] {
  const { project } = table;
  const { namespace, key, entries } = message;
  let records = survivors(project, message);
  /** Earlier memories of the form stay, unless this text supersedes them. */
  const put = (given: Omit<StateRecord, "namespace" | "key">): void => {
    const { locale, form, source, text, draft, removed } = given;
    const isSuperseded = (old: StateRecord): boolean =>
      old.text === text || (removed && (locale === project.source || old.source === source));
    records = [
      ...records.filter((other) => other.locale !== locale || other.form !== form),
      ...recordsOf(message, locale, form).filter((old) => old.removed && !isSuperseded(old)),
      { locale, namespace, key, form, source, text, draft, removed },
    ];
  };
  const putSource = (form: string, text: string, removed: boolean): void =>
    put({ locale: project.source, form, source: text, text, draft: false, removed });

  const sourceEntries = formsIn(entries[project.source]).filter(([, { text }]) => text);
  for (const [form, entry] of sourceEntries) {
    if (isPruned(project.source, entry) && (entry.text !== key || form !== "bare"))
      putSource(form, entry.text, true);
  }
  // This run may not have read the page that uses a key.
  const isKept = sourceEntries.some(([, entry]) => !isPruned(project.source, entry));
  const [earlier] = agreedRecords(message, project);
  const isAuthored = message.uses.length > 0 && !message.isOwnText;
  const agreed = isAuthored ? agreedText(project, message) : isKept && earlier?.text;
  if (agreed) putSource("bare", agreed, false);

  for (const locale of table.targets) {
    for (const [form, entry] of formsIn(entries[locale])) {
      const { text } = entry;
      if (!text) continue;
      const removed = isPruned(locale, entry);
      const isMeasured = message.isExpected && hasSource(message);
      const known = isMeasured ? translationOf(table, message, locale, form) : undefined;
      const old = recordsOf(message, locale, form).find((record) => record.text === text);
      const source = known?.madeFrom ?? old?.source ?? (removed ? key : undefined);
      const draft = known?.isByMachine ?? !!old?.draft;
      if (source !== undefined) put({ locale, form, source, text, draft, removed });
    }
  }
  return records;
}

export function reviseState(table: Table, revisions: Revision[]): StateChange {
  const removals = revisions.filter(({ kind }) => kind === "removed");
  const pruned = new Set(removals.map(({ catalogue, key }) => `${catalogue.identity} ${key}`));
  const change: StateChange = { add: [], drop: [] };
  for (const message of table.messages) {
    const isPruned = (locale: string, { spelled }: Entry): boolean =>
      pruned.size > 0 &&
      pruned.has(`${table.catalogues.get(locale, message.namespace).identity} ${spelled}`);
    const [old, now] = [message.records, recordsFor(table, message, isPruned)];
    change.add.push(...now.filter((one) => !old.some((other) => isSameRecord(one, other))));
    change.drop.push(...old.filter((one) => !now.some((other) => isSameRecord(one, other))));
  }
  return change;
}
