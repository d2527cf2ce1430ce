import type { CatalogueEditor } from "../catalogues/editor.js";
import { blanked } from "./slots.js";
import type { Table } from "./table.js";
import type { Translation } from "./translations.js";

/** Puts a text where a unit belongs. Returns false where an object or an array is in its way. */
export function writeUnit(
  editor: CatalogueEditor,
  {
    locale,
    namespace,
    key,
    spelled,
  }: Pick<Translation, "locale" | "namespace" | "key" | "spelled">,
  text: string,
  table: Table,
): boolean {
  const { project, catalogues } = table;
  const source = catalogues.get(project.source, namespace);
  const own = catalogues.get(locale, namespace);
  const list = source.lists.find((each) => key.startsWith(`${each.key}.`));
  if (list && !table.groupsOf(locale, namespace).has(key))
    editor.add(list.spelled, blanked(list.items, project.options.keepEmpty ? null : ""));
  const isLines = [own, source].some(({ catalogue }) => catalogue.arrays.has(key));
  const wanted = table.wanted.get(namespace);
  // A dot in unmarked text, as in `example.com`, opens no object.
  const isEntry = (name: string): boolean =>
    wanted?.get(key)?.isUnit ||
    !!wanted?.has(name) ||
    table.groupsOf(project.source, namespace).has(name);
  const isOwnList = own.lists.some((each) => each.key === key);
  return !isOwnList && editor.set(spelled, isLines ? text.split("\n") : text, { isEntry });
}
