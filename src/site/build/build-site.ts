import { join } from "node:path";
import { unique } from "../../core/collections.js";
import { shown } from "../project/files.js";
import { runtimeCopies } from "../project/installation.js";
import type { OnProgress, Problem } from "../project/problems.js";
import type { Project } from "../project/project.js";
import { runTask } from "../project/threads.js";
import { counted } from "../project/wording.js";
import { accessFiles } from "./access-files.js";
import { copyAsset } from "./assets.js";
import { cataloguesToPublish } from "./catalogue-check.js";
import { refuseOtherDrafts, withoutDrafts } from "./held-drafts.js";
import type { Inventory } from "./inventory.js";
import { createLayout, type Layout, type SitePlan, withFiles } from "./layout.js";
import { namedFiles } from "./named-files.js";
import { type OutputFolder, openOutput, type Planned } from "./output-folder.js";
import { type BuiltPage, buildTask, pagesToBuild } from "./pipeline.js";
import { type Destination, planSite } from "./plan.js";
import { findRuntimeUsers } from "./runtime-users.js";
import { ignoredHreflang } from "./search-engines.js";
import { summarizeText } from "./site-text.js";
import { SITEMAP, writeSitemap } from "./sitemap.js";

export interface BuiltSite {
  pageCount: number;
  locales: string[];
  /** How many files of earlier builds were deleted. */
  removed: number;
  /** Each message is a whole summary, which names its own file. */
  warnings: Problem[];
}

type WrittenPage = Omit<BuiltPage, "files">;

const versionFiles = ({ locales, isMoved, pages, versionFile }: Layout): string[] =>
  locales.filter(isMoved).flatMap((locale) => [...pages].map((page) => versionFile(page, locale)));

/** Lets go of each page once it is written, so that memory does not grow with the site's HTML. */
async function writePages(
  { layout, plan, bytes }: { layout: Layout; plan: SitePlan; bytes: number },
  output: OutputFolder,
  onProgress: OnProgress,
): Promise<WrittenPage[]> {
  const workload = { input: plan, items: pagesToBuild(plan, layout), bytes };
  const total = counted(versionFiles(layout).length, "page");
  const pages: WrittenPage[] = [];
  let done = 0;
  for await (const { files, ...page } of runTask(buildTask, layout.project, workload)) {
    for (const { path, content } of files) output.write(path, content);
    pages.push(page);
    done += files.filter(({ path }) => path !== page.path).length;
    onProgress(`Built ${done} of ${total}`);
  }
  return pages;
}

function copyAssets(
  layout: Layout,
  output: OutputFolder,
  pages: WrittenPage[],
  assets: string[],
): void {
  const { project, locales, versionFile } = layout;
  for (const path of assets) copyAsset(layout, output, path);
  const copies = namedFiles(project.folder, pages, assets)
    .flatMap((path) => locales.map((locale) => ({ path, to: versionFile(path, locale) })))
    // The site's own file for that locale is the better one.
    .filter(({ to }) => !output.has(to));
  output.claim(copies.map(({ path, to }) => [to, join(project.folder, path)]));
  for (const { path, to } of copies) copyAsset(layout, output, path, to);
}

export async function buildSite(
  project: Project,
  inventory: Inventory,
  { out, ...destination }: Destination & { out: string },
  onProgress: OnProgress,
): Promise<BuiltSite> {
  const catalogues = cataloguesToPublish(project, inventory);
  const { plan, warnings } = planSite(project, inventory, destination);
  const layout = createLayout(project, plan);
  const { locales } = layout;
  const { approved } = plan;
  if (approved) refuseOtherDrafts(project.folder, inventory.assets, approved);
  const output = approved ? withoutDrafts(openOutput(out), out, approved) : openOutput(out);
  const files = [...layout.files].map((path): Planned => [path, join(project.folder, path)]);
  const versions = versionFiles(layout).map((path): Planned => [path]);
  const guards = accessFiles(layout);
  output.claim([...files, ...versions, ...catalogues, ...guards, [SITEMAP]]);

  try {
    // First, so that a build which fails, or is being served, has no page unguarded.
    for (const [path, source] of guards) output.copy(path, source);
    const bytes = inventory.pageBytes * locales.length;
    const pages = await writePages({ layout, plan, bytes }, output, onProgress);
    const runtime = new Map(unique(pages.map(({ script }) => script)).flatMap(runtimeCopies));
    const users = layout.isStatic ? findRuntimeUsers(project, pages, inventory.assets) : undefined;
    for (const [path, source] of users?.needless ? [] : [...catalogues, ...runtime])
      output.copy(path, source);
    const addresses = pages.flatMap(({ address }) => address ?? []);
    warnings.push(...(users?.warnings ?? []), ...writeSitemap(layout, output, addresses));
    const assets = [...inventory.assets, ...plan.plain].filter(
      (path) => !output.has(path) && !users?.needless?.has(path),
    );
    copyAssets(withFiles(layout, [...runtime.keys()]), output, pages, assets);
    const pruned = output.prune();
    const file = shown(project.folder);
    warnings.push(
      ...ignoredHreflang(file, locales),
      ...pruned.warnings,
      ...summarizeText(file, locales, pages),
    );
    return { pageCount: layout.pages.size, locales, removed: pruned.removed, warnings };
  } finally {
    output.close();
  }
}
