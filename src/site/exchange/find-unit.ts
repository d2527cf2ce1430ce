import { memoize } from "../../core/collections.js";
import { CATEGORIES } from "../messages/plurals.js";
import type { Table } from "../messages/table.js";
import { listTranslations, type Translation } from "../messages/translations.js";
import { labelOf } from "./handout.js";
import { slotDigest } from "./reference.js";
import type { ReturnedRow } from "./returned.js";

const FORM = new RegExp(`[._](${CATEGORIES.join("|")})$`);

export type UnitFinder = (row: ReturnedRow, locale: string) => Translation | undefined;

const untranslated = (model: Translation, changes: Partial<Translation>): Translation => ({
  ...model,
  text: "",
  state: "missing",
  madeFrom: model.source,
  isByMachine: false,
  ...changes,
});

/** Makes the function that finds the unit which a row is for. */
export function unitFinder(table: Table): UnitFinder {
  const { project } = table;
  const nameOf = (label: string): string => project.engine.normalizeKey(label.trim());

  const indexOf = memoize((locale) => {
    // A regional catalogue may take on any text of its language's, though it needs none.
    const inherited = [...table.parentsOf(locale)]
      .reverse()
      .flatMap((parent) => listTranslations(table, parent))
      .map((unit) => untranslated(unit, { locale }));
    const units = [...inherited, ...listTranslations(table, locale)];
    const suffixed = (unit: Translation): string =>
      labelOf({ ...unit, spelled: `${unit.message.key}_${unit.form}` }, project);
    return {
      bySlot: new Map(units.map((unit) => [slotDigest(unit), unit])),
      byName: new Map([
        ...units.map((unit) => [nameOf(suffixed(unit)), unit] as const),
        ...units.map((unit) => [nameOf(labelOf(unit, project)), unit] as const),
      ]),
    };
  });

  const findByName = (name: string, locale: string): Translation | undefined => {
    const { byName } = indexOf(locale);
    const found = byName.get(name) ?? byName.get(name.replace(FORM, "_$1"));
    const form = FORM.exec(name)?.[1];
    if (found || !form) return found;
    // A form that the language does not need, such as a text for zero.
    const other = byName.get(name.replace(FORM, "_other"));
    if (other?.form !== "other") return undefined;
    const unit = untranslated(other, { form, spelled: other.spelled.replace(/other$/, form) });
    byName.set(name, unit);
    return unit;
  };

  return ({ key, namespace = project.engine.namespace, id, reference }, locale) => {
    const name = nameOf(namespace === project.engine.namespace ? key : `${namespace}:${key}`);
    const referred = indexOf(locale).bySlot.get(reference?.slot ?? id ?? "");
    if (referred && nameOf(labelOf(referred, project)) === name) return referred;
    // The key wins in a row that was copied, and the reference where a spreadsheet changed the key.
    return findByName(name, locale) ?? referred;
  };
}
