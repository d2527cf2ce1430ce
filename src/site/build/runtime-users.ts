// The site's own scripts that count on Idiom, which the pages of a static build do not load.

import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { matchCatalogue } from "../project/catalogue-paths.js";
import { shown } from "../project/files.js";
import { isRuntimeFile } from "../project/installation.js";
import { type Problem, warning } from "../project/problems.js";
import type { Project } from "../project/project.js";
import { SCRIPT_ASSET } from "./assets.js";

const IMPORTS_RUNTIME = /["'`][^"'`\s]*\bidiom\.js["'`]/;
const CALLS_RUNTIME = /\bidiom\??\.(t|ready|setLocale|locale|scoped|on)\b|["'`]idiom:\w+["'`]/;

export type RuntimeNeed = "imports" | "calls";

function runtimeNeedOf(code: string): RuntimeNeed | undefined {
  if (IMPORTS_RUNTIME.test(code)) return "imports";
  return CALLS_RUNTIME.test(code) ? "calls" : undefined;
}

export const runtimeNeedOfPage = (document: Document): RuntimeNeed | undefined =>
  runtimeNeedOf(
    [...document.querySelectorAll("script")].map((each) => each.textContent).join("\n"),
  );

/** `needless` has the files that only the runtime needs, unless a script imports that. */
export function findRuntimeUsers(
  project: Project,
  pages: { path: string; runtimeNeed?: RuntimeNeed }[],
  assets: string[],
): { needless?: Set<string>; warnings: Problem[] } {
  const asCatalogue = matchCatalogue(project.servedPattern ?? project.pattern ?? "");
  const names = [...project.locales.values()];
  const isCatalogue = (path: string): boolean => names.includes(asCatalogue(path)?.name ?? "");
  const needless = new Set(
    assets.filter((path) => isCatalogue(path) || posix.basename(path) === "idiom-licenses.txt"),
  );
  const scripts = [...pages];
  for (const path of assets.filter((each) => SCRIPT_ASSET.test(each))) {
    const bytes = readFileSync(join(project.folder, path));
    if (isRuntimeFile(posix.basename(path), bytes)) needless.add(path);
    else scripts.push({ path, runtimeNeed: runtimeNeedOf(String(bytes)) });
  }
  const user = scripts.find(({ runtimeNeed }) => runtimeNeed);
  if (!user) return { needless, warnings: [] };
  const file = shown(join(project.folder, user.path));
  const message = `${file} uses Idiom, which a --static page does not load. Build without --static.`;
  return {
    needless: scripts.some(({ runtimeNeed }) => runtimeNeed === "imports") ? undefined : needless,
    warnings: [warning("needs-runtime", { file }, message)],
  };
}
