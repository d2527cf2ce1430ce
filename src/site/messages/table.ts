import { ownLocales } from "../../core/chain.js";
import { memoize, unique } from "../../core/collections.js";
import { writingOf } from "../../core/locale.js";
import { RESOURCES_LAYER } from "../../core/store.js";
import { type Catalogues, readCatalogues } from "../catalogues/store.js";
import { explain, Failure } from "../project/errors.js";
import type { SiteFlags } from "../project/flags.js";
import { HOLE, isComputed } from "../project/holes.js";
import { error, type Problem, spellProblem } from "../project/problems.js";
import { openProject, type Project } from "../project/project.js";
import { scanSite } from "../scan/scan.js";
import { type EntryGroups, groupEntries, hasText } from "./groups.js";
import { type Address, reachOf } from "./reach.js";
import { type Requests, resolveUses } from "./wanted.js";

/** A site's pages and scripts set against its catalogues. */
export interface Table extends Requests {
  project: Project;
  catalogues: Catalogues;
  /** Those that have a file or are asked for. */
  namespaces: string[];
  /** Those in which some page or script looks for a key that names none. */
  plainNamespaces: string[];
  /** What is wrong with the options, the pages and the scripts. */
  problems: Problem[];
  /** Without any, the folder is only catalogues, and nothing can be called unused. */
  hasUses: boolean;
  /** Why it cannot be told which entries are in use, as the end of a sentence. */
  blindSpot?: string;
  /** Whether a script may give any binding a value of this folded name. */
  isSetByScript(name: string): boolean;
  /** Whether a format, named in lower case, is built in or may be the site's own. */
  hasFormat(name: string): boolean;
  isReached(...address: Address): boolean;
  groupsOf(locale: string, namespace: string): EntryGroups;
  /** The offered locales of the same language that fill a locale's gaps, as `en` does for `en-GB`. */
  parentsOf(locale: string): string[];
}

export function surveySite(project: Project): Table {
  const { engine, source, locales } = project;
  const catalogues = readCatalogues(project);
  const findings = scanSite(project);
  for (const { locale, namespace, messages } of findings.inline) {
    engine.merge(RESOURCES_LAYER, locale, catalogues.fileNamespace(namespace), messages);
  }
  const { wanted, computed } = resolveUses(project, catalogues, findings.uses);
  const problems = [...project.problems, ...findings.problems];
  for (const [namespace, [[, first]]] of wanted) {
    try {
      catalogues.get(source, namespace);
    } catch (cause) {
      problems.push(
        error("invalid-namespace", first, `The namespace ${explain(cause)}. Rename it.`),
      );
      wanted.delete(namespace);
    }
  }

  const groupsOf = (locale: string, namespace: string): EntryGroups => grouped(locale)(namespace);
  const grouped = memoize((locale) =>
    memoize((namespace) =>
      groupEntries(catalogues.get(locale, namespace).entries, locale, {
        source: locale === source ? undefined : groupsOf(source, namespace),
        isAskedFor: (key) => !!wanted.get(namespace)?.has(key),
        isUnit: (key) => !!wanted.get(namespace)?.get(key)?.isUnit,
        isCounted(key) {
          const use = wanted.get(namespace)?.get(key);
          return !!use && (use.cardinal || use.ordinal);
        },
      }),
    ),
  );
  const isReached = reachOf(project, catalogues, findings);
  /** No page gave these, so they may be translations of what scripts write. */
  const keysBeyondSource = (namespace: string): string[] =>
    [...locales.keys()]
      .flatMap((locale) => [...groupsOf(locale, namespace).values()])
      .filter((message) => hasText(message) && !groupsOf(source, namespace).has(message.key))
      .flatMap(({ key, forms }) => [key, ...[...forms.values()].map((entry) => entry.key)]);
  const reached = memoize((namespace) => {
    const kept = new Set(project.options.auto ? keysBeyondSource(namespace) : []);
    const names = catalogues.aliasesOf(namespace);
    return memoize((key) => kept.has(key) || names.some((name) => isReached(name, key)), Infinity);
  });

  const namespaces = unique([
    ...catalogues.all.map(({ namespace }) => namespace),
    ...wanted.keys(),
  ]).sort();
  const current = [...findings.pageNamespaces, ...findings.currentNamespaces];

  return {
    project,
    catalogues,
    wanted,
    computed,
    problems,
    namespaces,
    plainNamespaces: unique([
      engine.namespace,
      ...(current.some(isComputed) ? namespaces : current),
    ]),
    hasUses: findings.uses.length > 0,
    blindSpot: findings.blindSpot,
    isSetByScript: (name) => [name, "values"].some((each) => findings.scriptSettings.has(each)),
    hasFormat: (name) =>
      engine.formats.has(name) || [name, HOLE].some((each) => findings.scriptFormats.has(each)),
    isReached: (namespace, key) => reached(namespace)(key),
    groupsOf,
    parentsOf: (locale) =>
      ownLocales(engine, locale).filter(
        (tag) =>
          locale.startsWith(`${tag}-`) && locales.has(tag) && writingOf(tag) === writingOf(locale),
      ),
  };
}

/** For a verb that would give a wrong result if it took an unreadable catalogue for an empty one. */
export async function surveySound(folder: string, flags: SiteFlags): Promise<Table> {
  const table = surveySite(await openProject(folder, flags));
  const fault = table.catalogues.all.find((each) => each.fault)?.fault;
  if (fault) throw new Failure(spellProblem(fault));
  return table;
}
