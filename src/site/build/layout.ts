import { DEFAULT_PATH } from "../../dom/markup-options.js";
import { hasNamespaces } from "../../server/paths.js";
import { findCatalogues, matchCatalogue, withinSite } from "../project/catalogue-paths.js";
import type { Project } from "../project/project.js";
import { createRoutes, foldersAbove, type Routes } from "../project/routes.js";

/** All that making one page needs to know of the others. It is plain data, so it can go to a thread. */
export interface SitePlan {
  /** The URL of the output folder, with a final slash. */
  root: string;
  /** Whether the pages are plain HTML, with no runtime. */
  isStatic: boolean;
  /** The pages that people read, which have versions unless their route is ignored. */
  pages: string[];
  others: string[];
  /** The pages that have nothing of Idiom. */
  plain: Set<string>;
  /** The URL by which the site links to each page. */
  linkedUrls: Map<string, string>;
}

/** The route table of a built site, and where that has its catalogues. */
export interface Layout extends Routes {
  project: Project;
  isStatic: boolean;
  cataloguePattern: string;
  /** Whether a URL, as a page writes it, ends in the path of a catalogue. */
  isCatalogue(written: string): boolean;
}

/** A host serves one of these at any URL. */
export const isErrorPage = (path: string): boolean => /^[45]\d\d\.html?$/i.test(path);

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
  { root, isStatic, pages, others }: SitePlan,
): Layout {
  const cataloguePattern = publishedPattern(project);
  const asCatalogue = matchCatalogue(cataloguePattern);
  return {
    ...createRoutes(project, new URL(root), pages, others),
    project,
    isStatic,
    cataloguePattern,
    isCatalogue: (written) =>
      foldersAbove(written).some((above) => asCatalogue(written.slice(above.length))),
  };
}

/** The same site with the files that a build adds, so that URLs are known to lead to them. */
export function withFiles(layout: Layout, added: string[]): Layout {
  const fileAt: Layout["fileAt"] = (url) => {
    const path = layout.pathOf(url);
    return path && added.includes(path) ? path : layout.fileAt(url);
  };
  return { ...layout, fileAt };
}
