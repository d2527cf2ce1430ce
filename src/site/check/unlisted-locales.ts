import { join } from "node:path";
import { canonical } from "../../core/locale.js";
import { rootOf } from "../../server/paths.js";
import { findLocaleNames, localeNamed } from "../project/catalogue-paths.js";
import { shown } from "../project/files.js";
import { type Problem, warning } from "../project/problems.js";
import type { Project } from "../project/project.js";

/** The locales that have a file or a folder which the pages' list leaves out. */
export function unlistedLocales({
  folder,
  pattern,
  options,
  overrides,
  locales,
}: Project): Problem[] {
  // A list in a flag may be meant to pick some of the locales.
  if (!pattern || !options.locales || overrides.locales) return [];
  const listed = [...locales.values()];
  const names = findLocaleNames(folder, pattern).filter(
    (name) => localeNamed(name) && !listed.includes(name),
  );
  const file = shown(join(folder, rootOf(pattern)));
  return names.map((name) => {
    const locale = localeNamed(name);
    const cure = locales.has(locale)
      ? `The list spells it "${locales.get(locale)}": move its text there`
      : canonical(name)
        ? `Add "${name}" to data-locales or the "locales" option`
        : `Add "${locale}": "${name}" to a "locales" map in the options`;
    const message = `"${name}" is ignored, as the pages' locales leave it out. ${cure}, or remove it from this folder.`;
    return warning("unlisted-locale", { file, locale }, message);
  });
}
