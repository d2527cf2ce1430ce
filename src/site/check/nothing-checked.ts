import { join, posix } from "node:path";
import { cataloguePath, rootOf } from "../../server/paths.js";
import type { Table } from "../messages/table.js";
import { likelyPattern } from "../project/catalogue-paths.js";
import { shown } from "../project/files.js";
import { type Problem, warning } from "../project/problems.js";
import type { Coverage } from "./progress.js";

/** Where full coverage would mean nothing, as there was nothing to measure or to measure against. */
export function nothingChecked(table: Table, coverage: Coverage[], isClean: boolean): Problem[] {
  const { project, catalogues } = table;
  const isEmpty = (rows: Coverage[]): boolean => rows.every(({ total }) => !total);
  // Beside pages that use keys, a namespace that none of them asks for is reported as unused.
  const unmeasured = (
    table.findings.uses.length && !isEmpty(coverage) ? [] : [...table.shelves.keys()]
  )
    .filter((name) => isEmpty(coverage.filter(({ namespace }) => namespace === name)))
    .map((namespace) => catalogues.get(project.source, namespace))
    .filter(({ exists }) => !exists);
  if (unmeasured.length) {
    return unmeasured.map(({ file, locale, namespace }) => {
      const message = `There is no such source catalogue, and no page gives its text, so nothing was checked against it. ${cureFor(table)}.`;
      return warning("nothing-checked", { file, locale, namespace }, message);
    });
  }
  const hasTranslations = catalogues.all.length > 0 || project.locales.size > 1;
  if (!isClean || (hasTranslations && !isEmpty(coverage))) return [];
  const file = shown(join(project.folder, project.pattern ?? ""));
  const lack = hasTranslations ? `no keys in ${shown(project.folder)}` : "no catalogues here";
  const message = `Nothing was checked, as there are ${lack}. ${cureFor(table)}.`;
  return [warning("nothing-checked", { file }, message)];
}

function cureFor({ project: { files, pattern = "", source } }: Table): string {
  // Shopify's themes call it en.default.json.
  const [before, after] = cataloguePath(pattern, "\0", "default").split("\0");
  const spelled = files
    .filter((path) => path.startsWith(`${before}${source}.`) && path.endsWith(after))
    .map((path) => path.slice(before.length, -after.length))
    .find((name) => name && name !== source);
  if (spelled) return `To read ${before}${spelled}${after}, put ${source}=${spelled} in --locales`;
  const likely = likelyPattern(files);
  if (likely && posix.normalize(rootOf(likely)) !== rootOf(pattern))
    return `Try --path "${likely}"`;
  return "Give --source-locale or --path, or name the folder that your site generator writes";
}
