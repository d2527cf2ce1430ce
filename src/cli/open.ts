import type { SiteFlags } from "../site/project/flags.js";
import { openProject, type Project } from "../site/project/project.js";
import type { Terminal } from "./terminal.js";

/** The project of a verb that may be given `--from`. */
export async function openWithCrawl(
  folder: string,
  flags: SiteFlags,
  terminal: Terminal,
): Promise<Project> {
  const { from } = flags;
  if (!from) return openProject(folder, flags);
  const { crawlSite } = await import("../site/scan/crawl/crawl.js");
  return openProject(folder, flags, (options) => crawlSite(from, options, terminal.progress));
}
