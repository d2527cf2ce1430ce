import type { EntryGroup } from "./groups.js";
import type { Table } from "./table.js";
import type { Wanted } from "./wanted.js";

/** A key that every language should have: it is in the source catalogue, or the site asks for it. */
export interface Expected {
  key: string;
  spelled: string;
  cardinal: boolean;
  ordinal: boolean;
  source?: EntryGroup;
  wanted?: Wanted;
}

/** Only i18next's syntax keeps plural forms under keys of their own. */
const hasFormKeys = ({ project }: Table): boolean =>
  (project.options.syntax ?? "i18next") === "i18next";

/** In the source catalogue's order, then in the order of use. */
export function expectedIn(table: Table, namespace: string): Expected[] {
  const sources = table.groupsOf(table.project.source, namespace);
  const uses = table.wanted.get(namespace) ?? new Map<string, Wanted>();
  const entries = table.catalogues.get(table.project.source, namespace).entries;
  const held = new Set(entries.map(({ key }) => key));
  // `n_one` and `lines.0` may be asked for by themselves, and are parts of `n` and `lines`.
  const isPart = (key: string): boolean =>
    held.has(key) || (/\.\d+$/.test(key) && held.has(key.replace(/\.\d+$/, "")));
  const keys = [
    ...sources.keys(),
    ...[...uses.keys()].filter((key) => !sources.has(key) && !isPart(key)),
  ];
  return keys.map((key) => {
    const [source, wanted] = [sources.get(key), uses.get(key)];
    const takes = (kind: "cardinal" | "ordinal"): boolean =>
      !!source?.[kind] || ((hasFormKeys(table) || !!wanted?.isUnit) && !!wanted?.[kind]);
    const { spelled } = (source ?? wanted) as EntryGroup | Wanted;
    return { key, spelled, source, wanted, cardinal: takes("cardinal"), ordinal: takes("ordinal") };
  });
}
