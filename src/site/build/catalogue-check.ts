import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { SourceConfig } from "../../loading/source.js";
import { cataloguePath } from "../../server/paths.js";
import { readCatalogue } from "../catalogues/file.js";
import { noCatalogues } from "../catalogues/store.js";
import { type FoundCatalogue, findCatalogues } from "../project/catalogue-paths.js";
import { decodeJson } from "../project/files.js";
import type { Problem } from "../project/problems.js";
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

function cataloguesOf({ folder, pattern, locales }: Project): FoundCatalogue[] {
  const names = [...locales.values()];
  return (pattern ? findCatalogues(folder, pattern) : []).filter(({ name }) =>
    names.includes(name),
  );
}

/** What is wrong with the options and the catalogues. An error there would spoil every page. */
export const checkCatalogues = (project: Project): Problem[] => [
  ...project.problems,
  ...cataloguesOf(project).flatMap(({ path }) => faultsOf(project, resolve(project.folder, path))),
];

/** The catalogues that are not among the site's files: for each path in the output, its file. */
export function cataloguesToPublish(project: Project, inventory: Inventory): Map<string, string> {
  const { folder, options } = project;
  const found = cataloguesOf(project);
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
