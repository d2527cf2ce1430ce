import { join } from "node:path";
import { shown } from "../project/files.js";
import { type Problem, warning } from "../project/problems.js";
import type { Project } from "../project/project.js";
import { createRoutes } from "../project/routes.js";
import { counted } from "../project/wording.js";
import type { Inventory } from "./inventory.js";
import type { SitePlan } from "./layout.js";
import { countLinks } from "./site-links.js";

export type Destination = Pick<SitePlan, "root" | "isStatic" | "approved">;

/** A plain page that people read has versions too, so that its links keep them in their locale. */
export function planSite(
  project: Project,
  { pages, assets, plain, links: written }: Inventory,
  destination: Destination,
): { plan: SitePlan; warnings: Problem[] } {
  const authored = createRoutes(project, new URL(destination.root), [], [...pages, ...assets]);
  const links = countLinks(authored, written);
  const isForReaders = (page: string): boolean =>
    (plain.get(page)?.isProse ?? true) || links.isLinked(page);
  const plan: SitePlan = {
    ...destination,
    pages: pages.filter(isForReaders),
    others: [...assets, ...pages.filter((page) => !isForReaders(page))],
    plain: new Set(plain.keys()),
    linkedUrls: Object.fromEntries(pages.map((page) => [page, links.urlOf(page).href])),
  };
  const untranslated = project.overrides.auto ? [...plain.keys()].filter(links.isLinked) : [];
  if (!untranslated.length) return { plan, warnings: [] };
  const file = shown(join(project.folder, untranslated[0]));
  const message = `${counted(untranslated.length, "page")} with no doctype, such as ${file}, left untranslated. Start each with <!doctype html>.`;
  return { plan, warnings: [warning("no-doctype", { file }, message)] };
}
