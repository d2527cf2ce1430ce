import { type Slot, type StateFile, type StateRecord, slotId } from "../catalogues/state.js";
import { type Expected, expectedIn } from "./expected.js";
import { hasText } from "./groups.js";
import type { Table } from "./table.js";
import { collapsed, heldSource, isSameText } from "./translations.js";
import { isInline } from "./wanted.js";

/** A pruned text that has a place again. */
export interface Return {
  memory: StateRecord;
  namespace: string;
  expected: Expected;
}

/** The forms of one pruned key in one locale. */
type Remembered = StateRecord[];

function groupBy<T>(items: T[], nameOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(nameOf(item));
    if (group) group.push(item);
    else groups.set(nameOf(item), [item]);
  }
  return groups;
}

/**
 * Finds the keys with no text whose exact source text was translated before. `records` are those
 * that the state is about to have, and `reworded` gives a page's new words for a key.
 */
export function findReturns(
  table: Table,
  state: StateFile,
  records = state.records,
  reworded?: (namespace: string, key: string) => string | undefined,
): Return[] {
  const { project } = table;
  const memories = [...records.values()].flat().filter(({ removed }) => removed);
  if (!memories.length) return [];
  const byKey = groupBy(
    memories,
    ({ locale, namespace, key }) => `${locale}\0${namespace}\0${key}`,
  );
  const bySource = groupBy(memories, ({ locale, source }) => `${locale}\0${collapsed(source)}`);
  const under = ({ locale, namespace, key }: Omit<Slot, "form">): Remembered =>
    byKey.get(`${locale}\0${namespace}\0${key}`) ?? [];

  const isJustPruned = (memory: StateRecord): boolean => {
    const old = state.records.get(slotId(memory))?.filter(({ text }) => text === memory.text);
    return !old?.length || old.some(({ removed }) => !removed);
  };

  const returnsOf = (namespace: string, expected: Expected): Return[] => {
    const { key } = expected;
    const isCounted = expected.cardinal || expected.ordinal;
    const held = Object.values(heldSource(expected));
    const newWords = reworded?.(namespace, key);
    let sources = newWords ? [newWords] : held;
    const isCurrent = ({ source }: StateRecord): boolean =>
      sources.some((text) => isSameText(text, source));
    const found: StateRecord[] = [];

    if (!hasText(expected.source)) {
      const own = under({ locale: project.source, namespace, key });
      // A key that the page gives no words takes the ones that it had.
      if (own.length && (!held.length || own.some(isCurrent))) {
        found.push(...own);
        sources = own.map(({ text }) => text);
      }
    }
    for (const locale of project.locales.keys()) {
      if (locale === project.source || isInline(project, locale, [namespace, key])) continue;
      const message = table.groupsOf(locale, namespace).get(key);
      if (hasText(message)) continue;
      // Another key's text is offered once, so that what a person then empties stays empty.
      const isNew = !!newWords || !(table.parentsOf(locale).length ? expected.source : message);
      const underOtherKeys = sources
        .flatMap((text) => bySource.get(`${locale}\0${collapsed(text)}`) ?? [])
        .filter(
          (memory) => (isNew || isJustPruned(memory)) && (isCounted || memory.form === "bare"),
        )
        .sort((one, other) => +one.draft - +other.draft);
      const [match] = [...under({ locale, namespace, key }).filter(isCurrent), ...underOtherKeys];
      if (match) found.push(...under(match).filter(isCurrent));
    }
    return found.map((memory) => ({ memory, namespace, expected }));
  };

  return table.namespaces.flatMap((namespace) =>
    expectedIn(table, namespace)
      .filter(({ key }) => table.isReached(namespace, key))
      .flatMap((expected) => returnsOf(namespace, expected)),
  );
}
