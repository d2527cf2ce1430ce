import { unique } from "../../core/collections.js";
import { type Entry, splitForm } from "../catalogues/file.js";
import type { StoredCatalogue } from "../catalogues/store.js";
import type { Expected } from "../messages/expected.js";
import { type EntryGroup, hasText, isInObject, textsOf } from "../messages/groups.js";
import { inspect } from "../messages/inspect.js";
import { missingBranches, missingForms } from "../messages/missing-forms.js";
import { exampleOf } from "../messages/plurals.js";
import type { Table } from "../messages/table.js";
import { isInline } from "../messages/wanted.js";
import { error, type Problem, spellPlace, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";
import { lacksOwnForms } from "./wording.js";

export interface Coverage {
  locale: string;
  namespace: string;
  translated: number;
  total: number;
}

export function duplicateKeys({
  file,
  locale,
  namespace,
  entries,
  repeats,
}: StoredCatalogue): Problem[] {
  const seen = new Set<string>();
  const isRepeat = (entry: Entry): boolean => {
    // `cups_one` and the `one` in an object `cups` are the same form.
    const names = entry.form ? [entry.key, splitForm(entry).join("_")] : [entry.key];
    const isSeen = names.some((name) => seen.has(name));
    for (const name of names) seen.add(name);
    return isSeen;
  };
  const twice = [...repeats, ...entries.filter(isRepeat)];
  return twice.map(({ key, line }) =>
    error(
      "duplicate-key",
      { file, line, locale, namespace, key },
      `${quote(key)} is a duplicate key, and hides the earlier one. Keep only one.`,
    ),
  );
}

/** Finds the keys and plural forms that a catalogue lacks, and counts those that it has. */
export function missingKeys(
  table: Table,
  catalogue: StoredCatalogue,
  expected: Expected[],
): { coverage: Coverage; problems: Problem[] } {
  const { project } = table;
  const { file, locale, namespace } = catalogue;
  const isSource = locale === project.source;
  const problems: Problem[] = [];
  let [translated, total] = [0, 0];

  const hasOwn = (tag: string, { key, wanted }: Expected): boolean =>
    hasText(table.groupsOf(tag, namespace).get(key)) ||
    isInline(project, tag, [namespace, key]) ||
    (tag === project.source && !!wanted?.texts.length);

  for (const each of expected) {
    const { key, source, wanted } = each;
    // What is empty in the source, and not asked for, gives a translator nothing to do.
    if (!wanted && !hasText(source)) continue;
    const message = table.groupsOf(locale, namespace).get(key);
    const subject = { file, line: message?.line, locale, namespace, key };
    total++;
    if ([locale, ...table.parentsOf(locale)].some((tag) => hasOwn(tag, each))) translated++;
    else if (isSource && wanted) {
      problems.push(
        warning(
          "missing-key",
          { ...subject, file: wanted.file, line: wanted.line },
          `${quote(key)} is missing its text. Write it in ${message ? spellPlace(subject) : file}.`,
        ),
      );
    } else {
      const origin =
        source && hasText(source)
          ? { file: table.catalogues.get(project.source, namespace).file, line: source.line }
          : wanted;
      problems.push(
        warning(
          "missing-key",
          subject,
          `${quote(key)} is ${message ? "empty" : "missing"}. ${hasOwn(project.source, each) ? `Translate it from ${spellPlace(origin ?? catalogue)}` : "It needs its source text first"}.`,
        ),
      );
    }
    const lacking = message && hasText(message) ? lackingForms(table, each, message, locale) : [];
    if (isSource && message && wanted && !wanted.isUnit && lacksOwnForms(message, table)) {
      const asked = message.cardinal ? "the singular" : "each ordinal";
      const text = `${quote(key)} has the same text for every count. Write ${asked} or, if one text serves, keep just the bare key.`;
      problems.push(warning("missing-plural", subject, text));
    }
    if (lacking.length) {
      problems.push(
        warning(
          "missing-plural",
          subject,
          `${quote(key)} is missing plural forms that ${locale} needs: ${lacking.join(", ")}.`,
        ),
      );
    }
  }
  return { coverage: { locale, namespace, translated, total }, problems };
}

function lackingForms(
  { project }: Table,
  { source }: Expected,
  message: EntryGroup,
  locale: string,
): string[] {
  const lacks = (kind: "cardinal" | "ordinal"): string[] =>
    message[kind] || source?.[kind]
      ? missingForms(message, locale, kind === "ordinal").map(
          (form) =>
            `${isInObject(message) ? "" : "_"}${form} ${exampleOf(form, locale, kind === "ordinal")}`,
        )
      : [];
  const choices = Object.values(textsOf(message)).flatMap(
    (text) => inspect(text, project.engine).plurals ?? [],
  );
  const branches = choices.flatMap((choice) =>
    missingBranches(choice, locale).map(
      (form) => `${form} ${exampleOf(form, locale, choice.ordinal)}`,
    ),
  );
  return [...lacks("cardinal"), ...lacks("ordinal"), ...unique(branches)];
}

/** A key is reported once: in the source catalogue if that has it. */
export function unusedKeys(table: Table, { file, locale, namespace }: StoredCatalogue): Problem[] {
  const { project, hasUses } = table;
  const sources = table.groupsOf(project.source, namespace);
  const isSource = locale === project.source;
  const contextOf = (key: string): string =>
    key.slice(0, Math.max(key.lastIndexOf(project.options.contextSeparator ?? "_"), 0));
  const isUnused = (key: string): boolean => {
    if (hasUses) return (isSource || !sources.has(key)) && !table.isReached(namespace, key);
    return (
      !isSource &&
      table.catalogues.get(project.source, namespace).exists &&
      !sources.has(key) &&
      !sources.has(contextOf(key))
    );
  };
  const reason = hasUses
    ? 'no page or script asks for it. "idiom extract --prune" deletes it'
    : "the source catalogue does not have it";
  return [...table.groupsOf(locale, namespace).values()]
    .filter(({ key }) => isUnused(key))
    .map(({ key, line }) =>
      warning(
        "unused-key",
        { file, line, locale, namespace, key },
        `${quote(key)} is unused: ${reason}.`,
      ),
    );
}
