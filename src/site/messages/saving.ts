import { memoize } from "../../core/collections.js";
import { CatalogueEditor } from "../catalogues/editor.js";
import { refuseUnsafe, saveTogether } from "../catalogues/save.js";
import { readState, type StateFile, slotId } from "../catalogues/state.js";
import type { StoredCatalogue } from "../catalogues/store.js";
import { type Suggestion, suggester } from "./suggestions.js";
import type { Table } from "./table.js";
import { listTranslations, stateOf, type Translation } from "./translations.js";
import { writeUnit } from "./write-unit.js";

export interface Edit {
  unit: Translation;
  text: string;
  origin: "person" | "machine";
  /** The source text that it was made from, if that may not be the unit's present one. */
  madeFrom?: string;
}

export interface Outcome {
  /** The edits that changed a text or its state. */
  applied: Edit[];
  /** Those whose key names an object or an array in their catalogue. */
  blocked: Edit[];
  /** The catalogues that were written, as messages show them. */
  files: string[];
}

/** A site's translations with their state, for the verbs that hand them out and take them in. */
export interface Translations {
  /** Every locale but the source. */
  locales: string[];
  /** Always the same objects, which `apply` keeps up to date. */
  unitsOf(locale: string): Translation[];
  /** For a unit that is missing, the translation of the nearest earlier text. */
  suggestionFor(unit: Translation): Suggestion | undefined;
  /** Saves catalogues and state. An empty text deletes nothing. May be called again and again. */
  apply(edits: Edit[]): Outcome;
  /** Throws if `apply` would refuse to write these units' catalogues. */
  refuseUnwritable(units: Translation[]): void;
}

/** Takes a survey whose catalogues can all be read, as `surveySound` gives. */
export function openTranslations(table: Table): Translations {
  const { project, catalogues } = table;
  const state = readState(project);
  const unitsOf = memoize((locale) => listTranslations(table, state, locale));
  const suggesterOf = memoize((locale) => suggester(locale, unitsOf(locale), state));

  /** By identity, as several names may lead to one file. */
  const open = new Map<string, { catalogue: StoredCatalogue; editor: CatalogueEditor }>();
  const fileOf = ({ locale, namespace }: Translation) => {
    const catalogue = catalogues.get(locale, namespace);
    const file = open.get(catalogue.identity) ?? {
      catalogue,
      editor: new CatalogueEditor(
        catalogue.text,
        new CatalogueEditor(catalogues.get(project.source, namespace).text).style,
      ),
    };
    open.set(catalogue.identity, file);
    return file;
  };

  const apply = (edits: Edit[]): Outcome => {
    const outcome: Outcome = { applied: [], blocked: [], files: [] };
    const changed: StateFile["records"] = new Map();
    const touched = new Set<ReturnType<typeof fileOf>>();
    for (const edit of edits) {
      const { unit, text, madeFrom: source = unit.source } = edit;
      const draft = edit.origin === "machine";
      const isNew = text !== unit.translation;
      if (!text || (!isNew && source === unit.madeFrom && draft === unit.isByMachine)) continue;
      if (isNew && !writeUnit(fileOf(unit).editor, unit, text, table)) {
        outcome.blocked.push(edit);
        continue;
      }
      if (isNew) touched.add(fileOf(unit));
      const { locale, namespace, key, form } = unit;
      const memories = state.records
        .get(slotId(unit))
        ?.filter((record) => record.removed && ![text, unit.translation].includes(record.text));
      const record = { locale, namespace, key, form, source, text, draft, removed: false };
      changed.set(slotId(unit), [...(memories ?? []), record]);
      Object.assign(unit, { translation: text, madeFrom: source, isByMachine: draft });
      unit.state = stateOf(unit);
      outcome.applied.push(edit);
    }
    const writes = [...touched].map((file) => ({ ...file, file, text: String(file.editor) }));
    saveTogether(project, state, changed, writes);
    for (const { file, catalogue, text } of writes) {
      file.catalogue = { ...catalogue, exists: true, text };
      outcome.files.push(catalogue.file);
    }
    return outcome;
  };

  return {
    locales: [...project.locales.keys()].filter((locale) => locale !== project.source),
    unitsOf,
    suggestionFor: (unit) => suggesterOf(unit.locale)(unit),
    apply,
    refuseUnwritable: (units) => refuseUnsafe(project, state, [...new Set(units.map(fileOf))]),
  };
}
