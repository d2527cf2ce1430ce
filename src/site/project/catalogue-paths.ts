import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { canonical } from "../../core/locale.js";
import { DEFAULT_PATH } from "../../dom/markup-options.js";
import { cataloguePath, hasNamespaces, LOCALE, NAMESPACE, rootOf } from "../../server/paths.js";
import { isFolder, listFiles } from "./files.js";

const isRemote = (url: string): boolean => /^([a-z][a-z\d+.-]*:)?\/\//i.test(url);

/** Where a URL on a page leads, from the site folder; undefined if it leads to another host. */
export function localPath(url: string, page: string): string | undefined {
  if (isRemote(url)) return undefined;
  return posix.join(url.startsWith("/") ? "." : posix.dirname(page), url.replace(/[?#].*/s, ""));
}

/** A site may be served below a prefix that its folder lacks, as `/shop/locales` is `locales`. */
function withoutPrefix(folder: string, pattern: string): string | undefined {
  const segments = pattern.split("/");
  return segments
    .map((_, index) => segments.slice(index).join("/"))
    .find((rest) => rootOf(rest) !== "." && isFolder(join(folder, rootOf(rest))));
}

/** The pattern of the site's files as a page sets it up: its `path`, else beside its script. */
export function patternFor(
  folder: string,
  page: string,
  path?: string,
  scriptUrl = "",
): string | undefined {
  if (path) {
    const local = localPath(path, page);
    return local && ((path.startsWith("/") && withoutPrefix(folder, local)) || local);
  }
  const script = scriptUrl && localPath(scriptUrl, page);
  if (!script || script.startsWith("..")) return DEFAULT_PATH;
  const beside = posix.join(posix.dirname(script), DEFAULT_PATH);
  return (
    withoutPrefix(folder, beside) ?? (existsSync(join(folder, script)) ? beside : DEFAULT_PATH)
  );
}

export interface FoundCatalogue {
  /** From the site folder. */
  path: string;
  /** The locale as the file's path spells it. */
  name: string;
  namespace?: string;
}

function matcher(filled: string): RegExp {
  const source = filled
    .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
    .replace(LOCALE, "(?<name>[\\w@-]+?)")
    .replaceAll(LOCALE, "\\k<name>")
    .replace(NAMESPACE, "(?<namespace>.+)")
    .replaceAll(NAMESPACE, "\\k<namespace>");
  return new RegExp(`^${source}$`);
}

/** Tells the locale and namespace that a path stands for, if it fits the pattern. */
export function matchCatalogue(pattern: string): (path: string) => FoundCatalogue | undefined {
  const fits = matcher(cataloguePath(pattern, LOCALE, NAMESPACE));
  return (path) => {
    const { name, namespace } = fits.exec(path)?.groups ?? {};
    return name ? { path, name, namespace } : undefined;
  };
}

/** The files that fit a pattern. */
export function findCatalogues(folder: string, pattern: string): FoundCatalogue[] {
  const root = rootOf(pattern);
  if (!isFolder(join(folder, root))) return [];
  const match = matchCatalogue(pattern);
  return listFiles(join(folder, root)).flatMap((file) => match(posix.join(root, file)) ?? []);
}

/** The locale names that the site's files use. A locale's folder counts even while it is empty. */
export function findLocaleNames(folder: string, pattern: string): string[] {
  const root = join(folder, rootOf(pattern));
  const hasFolders = cataloguePath(pattern, LOCALE, NAMESPACE).startsWith(
    `${rootOf(pattern)}/${LOCALE}/`,
  );
  const folders =
    hasFolders && isFolder(root)
      ? readdirSync(root).filter((name) => isFolder(join(root, name)))
      : [];
  return [
    ...new Set([...findCatalogues(folder, pattern).map(({ name }) => name), ...folders]),
  ].sort();
}

const languageNames = new Intl.DisplayNames("en", { type: "language", fallback: "none" });

/** The locale that a file or folder is named after, `ptBR` included; "" for `package` or `app`. */
export function localeNamed(name: string): string {
  const tag = canonical(name) || canonical(name.replace(/^([a-z]{2,3})([A-Z])/, "$1-$2"));
  return tag && languageNames.of(tag.split("-")[0]) ? tag : "";
}

/** A pattern that fits catalogues which are somewhere else in the site, to suggest to the user. */
export function likelyPattern(files: string[]): string | undefined {
  for (const path of files.filter((file) => file.endsWith(".json"))) {
    const { dir, name } = posix.parse(path);
    if (localeNamed(name)) return posix.join(dir, "{locale}.json");
    if (localeNamed(posix.basename(dir))) return posix.join(dir, "../{locale}/{namespace}.json");
  }
  return undefined;
}

/** Catalogues from outside the site folder are copied to the default place. */
export function withinSite(pattern: string): string {
  if (!pattern.startsWith("..") && !posix.isAbsolute(pattern)) return pattern;
  return hasNamespaces(pattern) ? DEFAULT_PATH : "locales/{locale}.json";
}
