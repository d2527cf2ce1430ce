// The catalogues as they are without the machine's texts that no person has approved.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { PLURAL_FORM } from "../../core/catalogue.js";
import { isString } from "../../core/collections.js";
import { cataloguePath, hasNamespaces, rootOf } from "../../server/paths.js";
import { readState, STATE_NAME } from "../catalogues/state.js";
import { findCatalogues } from "../project/catalogue-paths.js";
import { decodeJson, realPath, shown } from "../project/files.js";
import type { Project } from "../project/project.js";

/** Plain data, so it can go to a thread. */
export interface ApprovedCatalogues {
  /** What stands in for each catalogue, by its real path. */
  files: Map<string, Uint8Array>;
  /** How many texts of the site's locales were left out. Each plural form is one. */
  heldBack: number;
  statePath: string;
}

/** Whether each text that the state knows is a draft, by `textId`. */
type DraftMarks = Map<string, boolean>;

const textId = (flatKey: string, text: string): string => `${flatKey}\0${text}`;

/** A locale that is not offered has no known name, but a build still copies its files. */
const catalogueId = ({ locales, pattern = "" }: Project, locale: string, namespace = ""): string =>
  `${locales.has(locale) ? locale : ""} ${hasNamespaces(pattern) ? namespace : ""}`;

function readMarks(project: Project, statePath: string): Map<string, DraftMarks> {
  const byCatalogue = new Map<string, DraftMarks>();
  for (const { locale, namespace, key, form, text, draft } of readState(statePath)) {
    const catalogue = catalogueId(project, locale, namespace);
    const marks: DraftMarks = byCatalogue.get(catalogue) ?? new Map();
    const id = textId(form === "bare" ? key : `${key}_${form}`, text);
    // A merge may leave two records for one text, and then the approval counts.
    byCatalogue.set(catalogue, marks.set(id, draft && marks.get(id) !== false));
  }
  return byCatalogue;
}

const holdsText = (value: unknown): boolean =>
  value && typeof value === "object" ? Object.values(value).some(holdsText) : !!String(value ?? "");

/** Deletes the drafts in parsed JSON, and what only they filled. Gives their number. */
function deleteDrafts(messages: unknown, marks: DraftMarks, { engine }: Project): number {
  const isMarked = (spelled: string, text: string): boolean =>
    !!marks.get(textId(engine.normalizeKey(spelled), text));
  const visit = (group: Record<string, unknown>, prefix: string): number => {
    let count = 0;
    for (const [name, value] of Object.entries(group)) {
      const text = Array.isArray(value) && value.every(isString) ? value.join("\n") : value;
      const isDraft =
        isString(text) &&
        (isMarked(prefix + name, text) ||
          (PLURAL_FORM.test(name) && isMarked(`${prefix.slice(0, -1)}_${name}`, text)));
      const within =
        text && typeof text === "object" ? visit(Object(text), `${prefix}${name}.`) : 0;
      // A hole in an array is written as null, so the other items keep their places.
      if (isDraft || (within && !holdsText(value))) delete group[name];
      count += isDraft ? 1 : within;
    }
    return count;
  };
  return visit(Object(messages), "");
}

/** Each catalogue that exists, once for every locale that reads it. */
function listCatalogues(project: Project): { path: string; locale: string; namespace?: string }[] {
  const { folder, pattern, locales, engine } = project;
  if (!pattern) return [];
  const found = findCatalogues(folder, pattern);
  // A name that the locales map gives, such as `de.default`, need not look like a locale's.
  for (const name of hasNamespaces(pattern) ? [] : locales.values())
    found.push({ name, path: cataloguePath(pattern, name, engine.namespace) });
  return found
    .filter(({ path }) => existsSync(resolve(folder, path)))
    .flatMap(({ name, path, namespace }) => {
      const tags = [...locales.keys()].filter((tag) => locales.get(tag) === name);
      const real = realPath(resolve(folder, path));
      return (tags.length ? tags : [""]).map((locale) => ({ path: real, locale, namespace }));
    });
}

/** Changes no file. Throws if the state cannot be read, since any text might then be a draft. */
export function holdBackDrafts(project: Project): ApprovedCatalogues {
  const catalogues = listCatalogues(project);
  // These are read first: a draft that is being saved reaches the state before its catalogue.
  const files = new Map<string, Uint8Array>(
    catalogues.map(({ path }) => [path, readFileSync(path)]),
  );
  const statePath = resolve(project.folder, rootOf(project.pattern ?? ""), STATE_NAME);
  const marksByCatalogue = readMarks(project, statePath);
  let heldBack = 0;
  for (const { path, locale, namespace } of catalogues) {
    const marks = marksByCatalogue.get(catalogueId(project, locale, namespace));
    if (!marks) continue;
    const messages = readMessages(path, files);
    const count = deleteDrafts(messages, marks, project);
    if (count) files.set(path, Buffer.from(`${JSON.stringify(messages, null, 2)}\n`));
    if (locale) heldBack += count;
  }
  return { files, heldBack, statePath };
}

/** A catalogue's JSON, from its stand-in if it has one. */
export const readMessages = (path: string, standIns?: ApprovedCatalogues["files"]): unknown =>
  decodeJson(standIns?.get(realPath(path)) ?? readFileSync(path), shown(path));
