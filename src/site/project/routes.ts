// The route table. Nothing else knows how a version's URL and file follow from its page's.

import { posix } from "node:path";
import { toList } from "../../core/collections.js";
import { choiceFor, choicesOf } from "../../dom/choices.js";
import { lacksPrefix, pathIn } from "../../features/routing/link-rule.js";
import { segmentOf } from "../../features/routing/locale-segment.js";
import { Failure, UsageError } from "./errors.js";
import type { Project } from "./project.js";

/** Paths are from the site folder, with forward slashes. */
export interface Routes {
  /** The URL of the site folder, with a final slash. */
  root: URL;
  locales: string[];
  /** The locale of visitors whose own is not offered. */
  source: string;
  /** The pages that have a version in each locale. */
  pages: Set<string>;
  /** Every file that the site has at its authored URL. */
  files: Set<string>;
  urlOf(file: string): URL;
  /** A URL's path; undefined if it is outside the site. */
  pathOf(url: URL): string | undefined;
  /** The one of `files` that a host would serve for a URL. */
  fileAt(url: URL): string | undefined;
  /** Whether a URL ends in a slash, and the site has files below it. */
  hasFolder(url: URL): boolean;
  /** Whether a locale's versions are away from the authored URLs, as all are by default. */
  isMoved(locale: string): boolean;
  /** Where a locale has its version of a page, or its copy of another file. */
  versionFile(file: string, locale: string): string;
  /** The URL of that version, spelled as the authored URL is: `/about` or `/about.html`. */
  versionUrl(authored: URL | string, locale: string): URL;
  /** The reverse: the page and the locale whose version is served at a URL. */
  versionAt(url: URL): { page: string; locale: string } | undefined;
}

export function readBaseUrl(written: string): URL {
  const url = URL.parse(written);
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username) {
    throw new UsageError(
      `--base-url must be the site's whole address, as in https://example.com/shop/, not "${written}".`,
    );
  }
  return new URL(`${url.origin}${`${url.pathname}/`.replace(/\/+/g, "/")}`);
}

/** `a/` and `a/b/` for `a/b/c.png`, and "" for the site's own folder. */
export const foldersAbove = (file: string): string[] => [
  "",
  ...[...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1)),
];

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function refusePagesIn(localeFolders: string[], pages: string[]): void {
  const taken = new Set(localeFolders.map((name) => name.toLowerCase()));
  const inTheWay = pages.find((page) => taken.has(page.split("/")[0].toLowerCase()));
  if (!inTheWay) return;
  const [folder] = inTheWay.split("/");
  throw new Failure(
    `${inTheWay} is where the pages in "${folder}" are to go. Move it, or add --ignore "${folder}/*".`,
  );
}

/** Each of `candidates` has versions unless its route is ignored. `others` never have any. */
export function createRoutes(
  { engine, options }: Project,
  root: URL,
  candidates: string[],
  others: string[],
): Routes {
  const locales = choicesOf(engine);
  const source = choiceFor(engine, engine.sourceLocale);
  const segments = locales.map((locale) => segmentOf(engine, locale));
  refusePagesIn(segments, candidates);
  const prefixes = new Map<string, string>();
  for (const [index, locale] of locales.entries())
    if (!lacksPrefix(engine, options, locale)) prefixes.set(locale, `${segments[index]}/`);
  const files = new Set([...candidates, ...others]);
  const folders = new Set([...files].flatMap(foldersAbove));

  const urlOf: Routes["urlOf"] = (file) =>
    new URL(`./${file.replace(/[%?#\\\0- ]/g, encodeURIComponent)}`, root);

  const pathOf: Routes["pathOf"] = ({ origin, pathname }) =>
    origin === root.origin && `${pathname}/`.startsWith(root.pathname)
      ? decoded(pathname.slice(root.pathname.length))
      : undefined;

  const fileFor = (path: string | undefined): string | undefined => {
    if (path === undefined || files.has(path)) return path;
    const indexes = ["index.html", "index.htm"].map((name) => posix.join(path, name));
    return [`${path}.html`, ...indexes].find((file) => files.has(file));
  };

  const routing = { base: root.pathname, ignoreRoutes: toList(options.ignoreRoutes) };
  const pages = new Set(
    candidates.filter((page) => pathIn(engine, routing, urlOf(page).pathname, source)),
  );
  const versionFile: Routes["versionFile"] = (file, locale) => (prefixes.get(locale) ?? "") + file;

  return {
    root,
    locales,
    source,
    pages,
    files,
    urlOf,
    pathOf,
    fileAt: (url) => fileFor(pathOf(url)),
    hasFolder: (url) => url.pathname.endsWith("/") && folders.has(pathOf(url) ?? "/"),
    isMoved: (locale) => prefixes.has(locale),
    versionFile,

    versionUrl(authored, locale) {
      const url = new URL(authored);
      url.pathname = root.pathname + versionFile(url.pathname.slice(root.pathname.length), locale);
      return url;
    },

    versionAt(url) {
      const path = pathOf(url);
      const moved = [...prefixes].find(([, prefix]) => `${path}/`.startsWith(prefix));
      if (!moved && prefixes.has(source)) return undefined;
      const [locale, prefix] = moved ?? [source, ""];
      const page = fileFor(path?.slice(prefix.length));
      return page && pages.has(page) ? { page, locale } : undefined;
    },
  };
}
