import { DEFAULT_PATH } from "../../dom/markup-options.js";
import { hasNamespaces } from "../../server/paths.js";
import type { ApprovedCatalogues } from "../messages/approved.js";
import { findCatalogues, withinSite } from "../project/catalogue-paths.js";
import type { Project } from "../project/project.js";
import { createRoutes, type Routes } from "../project/routes.js";

/** All that making one page needs to know of the others. It is plain data, so it can go to a thread. */
export interface SitePlan {
  /** The URL of the output folder, with a final slash. */
  root: string;
  /** Whether the pages are plain HTML, with no runtime. */
  isStatic: boolean;
  /** What is published in place of the catalogues, if drafts are held back. */
  approved?: ApprovedCatalogues;
  /** The pages that people read, which have versions unless their route is ignored. */
  pages: string[];
  others: string[];
  /** The pages that have nothing of Idiom. */
  plain: Set<string>;
  /** The URL by which the site links to each page. */
  linkedUrls: Record<string, string>;
}

/** The route table of a built site, and where that has its catalogues. */
export interface Layout extends Routes, Pick<SitePlan, "isStatic" | "plain" | "linkedUrls"> {
  project: Project;
  cataloguePattern: string;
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

export const createLayout = (project: Project, plan: SitePlan): Layout => ({
  ...plan,
  ...createRoutes(project, new URL(plan.root), plan.pages, plan.others),
  project,
  cataloguePattern: publishedPattern(project),
});

/** The same site with the files that a build adds, so that URLs are known to lead to them. */
export function withFiles(layout: Layout, added: string[]): Layout {
  const fileAt: Layout["fileAt"] = (url) => {
    const path = layout.pathOf(url);
    return path && added.includes(path) ? path : layout.fileAt(url);
  };
  return { ...layout, fileAt };
}
