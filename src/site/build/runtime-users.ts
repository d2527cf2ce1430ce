import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { matchCatalogue } from "../project/catalogue-paths.js";
import { shown } from "../project/files.js";
import { isRuntimeFile } from "../project/installation.js";
import { warn } from "../project/output.js";
import { SCRIPT_ASSET } from "./assets.js";
import type { Layout } from "./layout.js";

const IMPORTS_RUNTIME = /["'`][^"'`\s]*\bidiom\.js["'`]/;
const CALLS_RUNTIME = /\bidiom\??\.(t|ready|setLocale|locale|scoped|on)\b|["'`]idiom:\w+["'`]/;

/** The site's own scripts that count on Idiom, which the pages of a static build do not load. */
export interface RuntimeUsers {
  notePage(path: string, document: Document): void;
  /** Warns of them. Gives the files that only the runtime needs, unless a script imports it. */
  needless(assets: string[]): Set<string> | undefined;
}

export function createRuntimeUsers({ project }: Layout): RuntimeUsers {
  const asCatalogue = matchCatalogue(project.servedPattern ?? project.pattern ?? "");
  const names = [...project.locales.values()];
  const isCatalogue = (path: string): boolean => names.includes(asCatalogue(path)?.name ?? "");
  let user: string | undefined;
  let isImported = false;
  const note = (path: string, code: string): void => {
    const imports = IMPORTS_RUNTIME.test(code);
    isImported ||= imports;
    if (imports || CALLS_RUNTIME.test(code)) user ??= shown(join(project.folder, path));
  };
  return {
    notePage(path, document) {
      for (const script of document.querySelectorAll("script"))
        note(path, script.textContent ?? "");
    },
    needless(assets) {
      const files = new Set(
        assets.filter((path) => isCatalogue(path) || posix.basename(path) === "idiom-licenses.txt"),
      );
      for (const path of assets.filter((each) => SCRIPT_ASSET.test(each))) {
        const bytes = readFileSync(join(project.folder, path));
        if (isRuntimeFile(posix.basename(path), bytes)) files.add(path);
        else note(path, String(bytes));
      }
      if (user)
        warn(`${user} uses Idiom, which a --static page does not load. Build without --static.`);
      return isImported ? undefined : files;
    },
  };
}
