import { unique } from "../../core/collections.js";
import { type Slot, type StateFile, slotId } from "../catalogues/state.js";
import { type Expected, expectedIn } from "./expected.js";
import { type EntryGroup, hasText, isInObject, textsOf } from "./groups.js";
import { inspect } from "./inspect.js";
import { isLegacy, missingForms } from "./missing-forms.js";
import { isForOneCount } from "./placeholders.js";
import { formsToHold } from "./slots.js";
import type { Table } from "./table.js";
import { isInline } from "./wanted.js";

export type TranslationState = "translated" | "draft" | "outdated" | "missing";

/** One text for a translator to write: a key, or one of its plural forms. */
export interface Translation extends Slot {
  /** The flat key of its entry, as the catalogue spells it or would: `cups_one`. */
  spelled: string;
  /** The source text to translate. */
  source: string;
  /** The source language's every form, by name. */
  sourceForms: Record<string, string>;
  /** Whether it is unmarked text, in which only tags and a plural's `{{count}}` are syntax. */
  isLiteral: boolean;
  /** Empty if it is missing. */
  translation: string;
  state: TranslationState;
  /** The source text that the translation was made from. */
  madeFrom: string;
  /** Whether a machine made the translation, which may since be outdated. */
  isByMachine: boolean;
  /** The pages and scripts that use the key, as messages show them. */
  pages: string[];
}

export const collapsed = (text: string): string => text.replace(/[ \t\r\n]+/g, " ").trim();

/** Spacing is no reason to translate again. */
export const isSameText = (one: string, other: string): boolean =>
  one === other || collapsed(one) === collapsed(other);

export function stateOf(unit: Omit<Translation, "state">): TranslationState {
  if (!unit.translation) return "missing";
  if (!isSameText(unit.madeFrom, unit.source)) return "outdated";
  return unit.isByMachine ? "draft" : "translated";
}

/** The source catalogue's texts, or else the page's. */
export function heldSource({ source, wanted }: Expected): Record<string, string> {
  if (source && hasText(source)) return textsOf(source);
  return wanted?.texts.length ? { bare: wanted.texts[0].text } : {};
}

/** A locale's units, in the source catalogue's order. A key with no source text has none. */
export function listTranslations(table: Table, state: StateFile, locale: string): Translation[] {
  const units: Translation[] = [];
  for (const namespace of table.namespaces) {
    const { catalogue } = table.catalogues.get(locale, namespace);
    for (const expected of expectedIn(table, namespace)) {
      const { key, wanted } = expected;
      const sourceForms = heldSource(expected);
      if (!Object.keys(sourceForms).length) continue;
      const message = table.groupsOf(locale, namespace).get(key);
      const stem = (message?.spelled ?? expected.spelled) + (isInObject(message) ? "." : "_");
      const pages = unique(wanted?.uses.map(({ file }) => file) ?? []);
      // With no page at hand, as for a site that is crawled, an entry that is its own key tells.
      const isLiteral =
        wanted?.isUnit ??
        (!!table.project.options.auto && Object.values(sourceForms).includes(key));
      for (const form of formsOf(table, { locale, namespace }, expected, message)) {
        const held = message?.forms.get(form);
        // Under `keepEmpty`, an empty text is a translator's choice.
        if (held && !held.text && catalogue.entries.has(held.key)) continue;
        const translation = held?.text ?? "";
        const slot = { locale, namespace, key, form };
        const source = sourceFor(slot, sourceForms, table);
        // A merge may leave two records for one text.
        const records = state.records.get(slotId(slot))?.filter(({ text }) => text === translation);
        const record = records?.find((each) => isSameText(each.source, source)) ?? records?.[0];
        const unit = {
          ...slot,
          spelled: held?.spelled ?? (form === "bare" ? stem.slice(0, -1) : stem + form),
          source,
          sourceForms,
          isLiteral,
          translation,
          madeFrom: record?.source ?? source,
          isByMachine: !!record && !!records?.every(({ draft }) => draft),
          pages,
        };
        units.push({ ...unit, state: stateOf(unit) });
      }
    }
  }
  return units;
}

/** The forms that have text, and those that the language still needs. */
function formsOf(
  table: Table,
  { locale, namespace }: Pick<Slot, "locale" | "namespace">,
  expected: Expected,
  message: EntryGroup | undefined,
): string[] {
  const { project } = table;
  const written = message ? Object.keys(textsOf(message)) : [];
  // A regional catalogue holds only what differs from its language's.
  if (table.parentsOf(locale).length || isInline(project, locale, [namespace, expected.key]))
    return written;
  if (!message)
    return hasShorterList(table, locale, namespace, expected)
      ? []
      : formsToHold(expected, message, locale);
  if (isLegacy(message)) return [...message.forms.keys()];
  const toHold = formsToHold(expected, message, locale);
  if (!written.length) return toHold.length ? toHold : [...message.forms.keys()];
  const lacking = [false, true].flatMap((ordinal) => missingForms(message, locale, ordinal));
  const shown = toHold.filter((form) => written.includes(form) || lacking.includes(form));
  return unique([...shown, ...written]);
}

/** An array that a catalogue holds has the length that its language needs. */
function hasShorterList(
  { catalogues }: Table,
  locale: string,
  namespace: string,
  { key }: Expected,
): boolean {
  return catalogues.get(locale, namespace).lists.some((list) => key.startsWith(`${list.key}.`));
}

/** The source form that a form is translated from. */
function sourceFor(
  { form, locale }: Slot,
  texts: Record<string, string>,
  { project }: Table,
): string {
  const [last] = Object.values(texts).slice(-1);
  if (form === "bare") return texts.bare ?? texts.other ?? last;
  const general =
    (form.startsWith("ordinal_") ? texts.ordinal_other : undefined) ??
    texts.other ??
    texts.plural ??
    last;
  const own = texts[form] ?? (form === "one" ? texts.bare : undefined);
  if (!own) return general;
  const showsCount = (text: string): boolean =>
    inspect(text, project.engine).placeholders.some(({ name }) => name === "count");
  // "One file" is no model for Russian's `one`, which also serves 21.
  return isForOneCount(form, locale) || showsCount(own) || !showsCount(general) ? own : general;
}
