import { posix } from "node:path";
import { toList } from "../../core/collections.js";
import { choiceFor, choicesOf } from "../../dom/choices.js";
import { DEFAULT_PATH } from "../../dom/markup-options.js";
import { lacksPrefix, pathIn } from "../../features/routing/link-rule.js";
import { segmentOf } from "../../features/routing/locale-segment.js";
import { hasNamespaces } from "../../server/paths.js";
import { findCatalogues, matchCatalogue, withinSite } from "../project/catalogue-paths.js";
import { Failure, UsageError } from "../project/errors.js";
import type { Project } from "../project/project.js";

export interface Destination {
  /** The URL of the output folder, with a final slash. */
  root: URL;
  /** Whether the pages are plain HTML, with no runtime. */
  isStatic: boolean;
}

/** Where everything of a built site is, as URLs. */
export interface Layout extends Destination {
  project: Project;
  locales: string[];
  /** The locale of visitors whose own is not offered. */
  source: string;
  /** The pages that have a version in each locale. */
  pages: Set<string>;
  /** Every file that the built site has outside the locales' folders. */
  files: Set<string>;
  /** Where the built site has the catalogues. */
  cataloguePattern: string;
  /** Whether a URL, as a page writes it, ends in the path of a catalogue. */
  isCatalogue(written: string): boolean;
  /** The folder of a locale's pages, with its slash; "" for the source's under `keepSourceUrls`. */
  prefixOf(locale: string): string;
  urlOf(file: string): URL;
  /** A URL's path from the site folder; undefined if it is outside the site. */
  pathOf(url: URL): string | undefined;
  /** The file of the site that a host would serve for a URL. */
  fileAt(url: URL): string | undefined;
  /** Whether a URL ends in a slash, and the site has files below it. */
  hasFolder(url: URL): boolean;
  /** A page's URL in a locale. */
  inLocale(url: URL, locale: string): URL;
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

/** A host serves one of these at any URL. */
export const isErrorPage = (path: string): boolean => /^[45]\d\d\.html?$/i.test(path);

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** `a/` and `a/b/` for `a/b/c.png`, and "" for the site's own folder. */
export const foldersAbove = (file: string): string[] => [
  "",
  ...[...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1)),
];

/** Where the built site has the site's catalogues. */
export function publishedPattern({ folder, pattern = "", servedPattern, engine }: Project): string {
  if (!servedPattern) return withinSite(pattern);
  const fits =
    hasNamespaces(servedPattern) ||
    findCatalogues(folder, pattern).every(({ namespace }) => namespace === engine.namespace);
  return fits ? withinSite(servedPattern) : DEFAULT_PATH;
}

export function createLayout(
  project: Project,
  destination: Destination,
  allPages: string[],
  others: string[],
): Layout {
  const { root } = destination;
  const { engine } = project;
  const locales = choicesOf(engine);
  const folders = new Map(locales.map((locale) => [locale, segmentOf(engine, locale)]));
  const prefixOf = (locale: string): string =>
    lacksPrefix(engine, project.options, locale) ? "" : `${folders.get(locale)}/`;
  const cataloguePattern = publishedPattern(project);
  const asCatalogue = matchCatalogue(cataloguePattern);
  const files = new Set([...allPages, ...others]);
  const parents = new Set([...files].flatMap(foldersAbove));
  const source = choiceFor(engine, engine.sourceLocale);

  const urlOf = (file: string): URL =>
    new URL(`./${file.replace(/[%?#\\\0- ]/g, encodeURIComponent)}`, root);

  const pathOf = ({ origin, pathname }: URL): string | undefined =>
    origin === root.origin && `${pathname}/`.startsWith(root.pathname)
      ? decoded(pathname.slice(root.pathname.length))
      : undefined;

  const routes = { base: root.pathname, ignoreRoutes: toList(project.options.ignoreRoutes) };
  const pages = allPages.filter((page) => pathIn(engine, routes, urlOf(page).pathname, source));
  const taken = new Set([...folders.values()].map((name) => name.toLowerCase()));
  const inTheWay = allPages.find((page) => taken.has(page.split("/")[0].toLowerCase()));
  if (inTheWay) {
    const [folder] = inTheWay.split("/");
    throw new Failure(
      `${inTheWay} is where the pages in "${folder}" are to go. Move it, or add --ignore "${folder}/*".`,
    );
  }

  return {
    ...destination,
    project,
    locales,
    source,
    pages: new Set(pages),
    files,
    cataloguePattern,
    isCatalogue: (written) =>
      foldersAbove(written).some((above) => asCatalogue(written.slice(above.length))),
    prefixOf,
    urlOf,

    pathOf,

    fileAt(url) {
      const path = pathOf(url);
      if (path === undefined) return undefined;
      const indexes = ["index.html", "index.htm"].map((name) => posix.join(path, name));
      return [path, `${path}.html`, ...indexes].find((file) => files.has(file));
    },

    hasFolder: (url) => url.pathname.endsWith("/") && parents.has(pathOf(url) ?? "/"),

    inLocale(url, locale) {
      const moved = new URL(url);
      const rest = url.pathname.slice(root.pathname.length);
      moved.pathname = `${root.pathname}${prefixOf(locale)}${rest}`;
      return moved;
    },
  };
}
