// Unmarked text is prose: its tags and a plural's count mean something, and nothing else does.

import { unique } from "../../core/collections.js";
import { COUNT_PLACEHOLDER } from "../../features/auto/counts.js";
import type { StoredCatalogue } from "../catalogues/store.js";
import type { EntryGroup } from "../messages/groups.js";
import { isForOneCount } from "../messages/placeholders.js";
import { emptiedTags, pairedTags, unbalancedTags } from "../messages/tags.js";
import { explain } from "../project/errors.js";
import { error, type Problem, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";
import { entitiesIn } from "./wording.js";

export const COUNT = /\{\{\s*count\s*(,\s*number\s*)?\}\}/;

/** Checks a unit's translation against `source`, the page's own text. */
export function checkUnitTexts(
  { file, locale, namespace }: StoredCatalogue,
  message: EntryGroup,
  source: string,
): Problem[] {
  const problems: Problem[] = [];
  for (const [form, { text, line, key }] of message.forms) {
    if (!text || text === source) continue;
    const report = (make: typeof error, code: string, remark: string): number =>
      problems.push(make(code, { file, line, locale, namespace, key }, `${quote(key)} ${remark}.`));
    /** What the page's own text has too is no fault of the translation's. */
    const added = (find: (each: string) => string[]): string => {
      const own = find(source);
      return unique(find(text).filter((each) => !own.includes(each))).join(", ");
    };
    try {
      const unbalanced = added((each) => unbalancedTags(each, pairedTags(source)));
      if (unbalanced) report(error, "unbalanced-tags", `has unbalanced tags: ${unbalanced}`);
    } catch (cause) {
      report(error, "invalid-message", `is invalid: ${explain(cause)}`);
    }
    const entities = added(entitiesIn);
    if (entities)
      report(warning, "literal-entity", `shows ${entities} as it is written. Write the character`);
    for (const name of unique(emptiedTags(text, [source])))
      report(warning, "empty-tag", `has nothing in <${name}>, so the source language's words show`);
    const needsCount = message.cardinal && source.includes(COUNT_PLACEHOLDER);
    if (needsCount && !COUNT.test(text) && !isForOneCount(form, locale))
      report(warning, "dropped-placeholder", `leaves out the source text's placeholder "count"`);
  }
  return problems;
}
