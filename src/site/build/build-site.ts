import { readFileSync } from "node:fs";
import { join } from "node:path";
import { shown } from "../project/files.js";
import { warn } from "../project/output.js";
import type { Project } from "../project/project.js";
import { counted } from "../project/wording.js";
import { accessFiles } from "./access-files.js";
import { copyAsset, SCRIPT_ASSET } from "./assets.js";
import type { Build } from "./build-page.js";
import { buildPages } from "./build-pages.js";
import { checkCatalogues } from "./catalogue-check.js";
import { type Inventory, takeInventory } from "./inventory.js";
import { createLayout, type Destination, type Layout } from "./layout.js";
import { createNamedFiles } from "./named-files.js";
import { openOutput, type Planned } from "./output-folder.js";
import { createRuntimeUsers } from "./runtime-users.js";
import { warnOfIgnoredHreflang } from "./search-engines.js";
import { countLinks, type SiteLinks } from "./site-links.js";
import { openSiteText, type SiteText } from "./site-text.js";
import { SITEMAP, writeSitemap } from "./sitemap.js";

export interface BuiltSite {
  layout: Layout;
  text: SiteText;
  /** How many files of earlier builds were deleted. */
  removed: number;
}

/** A plain page that people read has versions too, so that its links keep them in their locale. */
function layOut(
  project: Project,
  destination: Destination,
  inventory: Inventory,
): { layout: Layout; links: SiteLinks } {
  const { pages, assets, plain } = inventory;
  const links = countLinks(
    createLayout(project, destination, [], [...pages, ...assets]),
    inventory.links,
  );
  const isForReaders = (page: string): boolean => {
    const found = plain.get(page);
    return !found || found.isProse || links.isLinked(page);
  };
  const untranslated = [...plain.keys()].filter(
    (page) => project.overrides.auto && links.isLinked(page),
  );
  if (untranslated.length) {
    const example = shown(join(project.folder, untranslated[0]));
    warn(
      `${counted(untranslated.length, "page")} with no doctype, such as ${example}, left untranslated. Start each with <!doctype html>.`,
    );
  }
  const others = pages.filter((page) => !isForReaders(page));
  return {
    links,
    layout: createLayout(project, destination, pages.filter(isForReaders), [...assets, ...others]),
  };
}

/** Scripts look for the files that they name in the folder of the page, which has moved. */
function copyNamed({ layout, output, named }: Omit<Build, "write">, assets: string[]): void {
  const { folder } = layout.project;
  for (const path of assets.filter((each) => SCRIPT_ASSET.test(each)))
    named.noteScript(path, readFileSync(join(folder, path), "utf8"));
  const copies = named
    .among(assets)
    .flatMap((path) =>
      layout.locales.map((locale) => ({ path, to: layout.prefixOf(locale) + path })),
    )
    // The site's own file for that locale is the better one.
    .filter(({ to }) => !output.has(to));
  output.claim(copies.map(({ path, to }) => [to, join(folder, path)]));
  for (const { path, to } of copies) copyAsset(layout, output, path, to);
}

export async function buildSite(
  project: Project,
  destination: Destination,
  out: string,
): Promise<BuiltSite> {
  const inventory = takeInventory(project);
  const catalogues = checkCatalogues(project, inventory);
  const { layout, links } = layOut(project, destination, inventory);
  const { plain } = inventory;
  const text = openSiteText(project);
  const output = openOutput(out);
  const runtimeUsers = createRuntimeUsers(layout);
  const build = { layout, links, plain, text, output, runtimeUsers, named: createNamedFiles() };
  const pages = inventory.pages.filter((page) => layout.pages.has(page) || !plain.has(page));
  const versions = layout.locales
    .filter(layout.prefixOf)
    .flatMap((locale) =>
      [...layout.pages].map((page): Planned => [layout.prefixOf(locale) + page]),
    );
  const files = [...layout.files].map((path): Planned => [path, join(project.folder, path)]);
  const guards = accessFiles(layout);
  output.claim([...files, ...versions, ...catalogues, ...guards, [SITEMAP]]);

  try {
    // First, so that a build which fails, or is being served, has no page unguarded.
    for (const [path, source] of guards) output.copy(path, source);
    const { addresses, runtime } = await buildPages(build, pages);
    const needless = layout.isStatic ? runtimeUsers.needless(inventory.assets) : undefined;
    for (const [path, source] of needless ? [] : [...catalogues, ...runtime])
      output.copy(path, source);
    if (layout.files.has(SITEMAP))
      warn(`${shown(join(project.folder, SITEMAP))} is left out; the built site has a new one.`);
    writeSitemap(layout, output, addresses);
    const assets = [...inventory.assets, ...plain.keys()].filter(
      (path) => !output.has(path) && !needless?.has(path),
    );
    for (const path of assets) copyAsset(layout, output, path);
    copyNamed(build, assets);
    warnOfIgnoredHreflang(layout.locales);
    return { layout, text, removed: output.prune() };
  } finally {
    output.close();
  }
}
