// A folder's rules apply only below it, so each locale's copy of that folder needs them too.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unique } from "../../core/collections.js";
import { foldersAbove } from "../project/routes.js";
import type { Layout } from "./layout.js";

const IIS_RULES = /(^|\/)web\.config$/i;

const NAMED_LIST = /^\s*Auth(?:User|Group)File\s+"?[^"\r\n]*?(\.ht[\w.-]+)"?\s*$/gim;

/** The files that guard a site's folders: each path in the output, with the file to put there. */
export function accessFiles({ project, files, locales, versionFile }: Layout): Map<string, string> {
  const folders = unique([...files].flatMap(foldersAbove));
  const find = (names: string[]): string[] =>
    folders
      .flatMap((folder) => names.map((name) => folder + name))
      .filter((path) => existsSync(join(project.folder, path)));
  const apacheRules = find([".htaccess"]);
  const rules = [...apacheRules, ...[...files].filter((path) => IIS_RULES.test(path))];

  // A list of passwords is named by its absolute path, so it stays in that one place.
  const lists = apacheRules
    .flatMap((path) => [...readFileSync(join(project.folder, path), "utf8").matchAll(NAMED_LIST)])
    .map(([, name]) => name);

  const copies = new Map<string, string>();
  for (const path of [...rules, ...find(unique(lists))])
    copies.set(path, join(project.folder, path));
  // The locales' folders are below the top one, and inherit its rules.
  for (const path of rules.filter((each) => each.includes("/")))
    for (const locale of locales) copies.set(versionFile(path, locale), join(project.folder, path));
  return copies;
}
