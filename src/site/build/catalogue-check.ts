import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { SourceConfig } from "../../loading/source.js";
import { cataloguePath } from "../../server/paths.js";
import { readCatalogue } from "../catalogues/file.js";
import { noCatalogues } from "../catalogues/store.js";
import { findCatalogues } from "../project/catalogue-paths.js";
import { Failure } from "../project/errors.js";
import { decodeJson } from "../project/files.js";
import { complain, warn } from "../project/output.js";
import { isError, type Problem, spellProblem } from "../project/problems.js";
import type { Project } from "../project/project.js";
import type { Inventory } from "./inventory.js";
import { publishedPattern } from "./layout.js";

function faultsOf({ engine }: Project, file: string): Problem[] {
  try {
    engine.prepare(decodeJson(readFileSync(file), file));
    return [];
  } catch {
    // This reader explains as `check` does, but is too slow to be the first on a large site.
    return [readCatalogue(file, engine).fault ?? []].flat();
  }
}

/**
 * Stops at options or catalogues that would spoil every page. Gives the catalogues that are not
 * among the site's files: for each path in the output, the file to put there.
 */
export function checkCatalogues(project: Project, inventory: Inventory): Map<string, string> {
  const { folder, pattern, options } = project;
  const names = [...project.locales.values()];
  const found = (pattern ? findCatalogues(folder, pattern) : []).filter(({ name }) =>
    names.includes(name),
  );
  const problems = [
    ...project.problems,
    ...found.flatMap(({ path }) => faultsOf(project, resolve(folder, path))),
  ];
  for (const problem of problems) (isError(problem) ? complain : warn)(spellProblem(problem));
  if (problems.some(isError)) throw new Failure("Nothing was written. Correct that and run again.");
  const hasServedSource = [options.sources || []]
    .flat()
    .some((source) => (source as SourceConfig)?.type === "http");
  if (!found.length && !inventory.hasInlineMessages && !options.resources && !hasServedSource)
    throw noCatalogues(project);

  const assets = new Set(inventory.assets);
  const published = publishedPattern(project);
  return new Map(
    found
      .filter(({ path }) => project.servedPattern || !assets.has(path))
      .map(({ name, namespace = "", path }) => [
        cataloguePath(published, name, namespace),
        resolve(folder, path),
      ]),
  );
}
