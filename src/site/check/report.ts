import { noCatalogues } from "../catalogues/store.js";
import { expectedIn } from "../messages/expected.js";
import type { Table } from "../messages/table.js";
import type { ComputedKey } from "../messages/wanted.js";
import { isError, type Problem } from "../project/problems.js";
import { type Coverage, duplicateKeys, missingKeys, unusedKeys } from "./keys.js";
import { nothingChecked } from "./nothing-checked.js";
import { checkState, type Progress } from "./progress.js";
import { checkTexts } from "./texts.js";
import { unlistedLocales } from "./unlisted-locales.js";
import { authoredFormats, filledChildren, missingValues } from "./uses.js";

/** What `check --json` prints. */
export interface Report {
  coverage: Coverage[];
  progress: Progress[];
  problems: Problem[];
  computed: ComputedKey[];
  errors: number;
  warnings: number;
}

export function checkSite(table: Table): Report {
  const { project, catalogues, computed } = table;
  if (!catalogues.all.length && !table.hasUses && !table.problems.length)
    throw noCatalogues(project);
  const coverage: Coverage[] = [];
  const filled = filledChildren(table);
  const found = [
    table.problems.filter((problem) => !filled.has(problem)),
    unlistedLocales(project),
    missingValues(table),
    authoredFormats(table),
  ];
  const expected = table.namespaces.map((namespace) => expectedIn(table, namespace));
  for (const locale of project.locales.keys()) {
    for (const [index, namespace] of table.namespaces.entries()) {
      const catalogue = catalogues.get(locale, namespace);
      const missing = missingKeys(table, catalogue, expected[index]);
      coverage.push(missing.coverage);
      // A file that cannot be read is one problem, not one for each key that it seems to lack.
      if (catalogue.fault) found.push([{ ...catalogue.fault, locale, namespace }]);
      else found.push(duplicateKeys(catalogue), checkTexts(table, catalogue), missing.problems);
      if (!catalogues.get(project.source, namespace).fault)
        found.push(unusedKeys(table, catalogue));
    }
  }
  found.push(nothingChecked(table, coverage, !found.flat().length));
  const standing = checkState(table, coverage);
  found.push(standing.problems);
  const isBlind = catalogues.all.some(({ fault }) => fault);
  const problems = found
    .flat()
    .filter(({ code }) => !(isBlind && code === "missing-reference"))
    .sort(
      (one, other) =>
        one.file.localeCompare(other.file, "en") || (one.line ?? 0) - (other.line ?? 0),
    );
  const errors = problems.filter(isError).length;
  const { coverage: covered, progress } = standing;
  const warnings = problems.length - errors;
  return { coverage: covered, progress, problems, computed, errors, warnings };
}
