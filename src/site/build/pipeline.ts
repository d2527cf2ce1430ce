// From a source page to its versions, as data. It writes nothing and prints nothing, and what it
// makes of a page does not depend on the pages before it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { memoize, unique } from "../../core/collections.js";
import { decodeSource } from "../../server/page/decode.js";
import { parsePage } from "../../server/page/dom.js";
import { shown } from "../project/files.js";
import { runtimeCopies } from "../project/installation.js";
import type { Project } from "../project/project.js";
import type { Task } from "../project/threads.js";
import { createLayout, type Layout, type SitePlan, withFiles } from "./layout.js";
import { namesIn } from "./named-files.js";
import { setUpPage } from "./page-setup.js";
import { type RuntimeNeed, runtimeNeedOfPage } from "./runtime-users.js";
import { openSiteText, type TextReport } from "./site-text.js";
import { makeVersions, type PageInWork, type PageVersions } from "./versions.js";

export interface BuiltPage extends PageVersions, TextReport {
  path: string;
  /** The path of the idiom.js that it needs the built site to have. */
  script: string;
  /** The folder of the site that its relative URLs are resolved against. */
  base?: string;
  /** The files that its code and data seem to name. */
  names: string[];
  /** How its inline scripts count on Idiom, in a static build. */
  runtimeNeed?: RuntimeNeed;
}

/** The pages that go through the pipeline. Any other is copied. */
export const pagesToBuild = ({ pages, plain }: SitePlan, layout: Layout): string[] =>
  pages.filter((page) => layout.pages.has(page) || !plain.has(page));

function openPage(layout: Layout, path: string): Pick<PageInWork, "parsed" | "length" | "setup"> {
  const file = shown(join(layout.project.folder, path));
  const html = decodeSource(readFileSync(file), file);
  const parsed = parsePage(html, { file });
  return { parsed, length: html.length, setup: setUpPage(layout, parsed, path) };
}

/** Gives the function that builds one page. Each call must be over before the next. */
export function createPipeline(
  project: Project,
  plan: SitePlan,
): (path: string) => Promise<BuiltPage> {
  const site = createLayout(project, plan);
  const text = openSiteText(project, plan.approved);
  // A page that loads no idiom.js from the site takes the first page's.
  const [first] = pagesToBuild(plan, site);
  const usualScript = (first && openPage(site, first).setup.script) || "idiom.js";
  const layoutWith = memoize((script) => {
    const runtime = [usualScript, script].flatMap(runtimeCopies).map(([path]) => path);
    return withFiles(site, runtime);
  });

  const build = async (path: string): Promise<Omit<BuiltPage, keyof TextReport>> => {
    const page = openPage(site, path);
    const { script = usualScript, base } = page.setup;
    const runtimeNeed = plan.isStatic ? runtimeNeedOfPage(page.parsed.document) : undefined;
    const opaque: string[][] = [];
    const layout = layoutWith(script);
    const versions = await makeVersions({ ...page, layout, text, path, script, opaque });
    const names = unique(unique(opaque.flat()).flatMap(namesIn));
    return { ...versions, path, script, base, names, runtimeNeed };
  };

  return async (path) => {
    const loads = text.countLoads();
    let built = await build(path);
    // What shows while a catalogue loads leaves traces, which only the first page to need it has.
    if (text.countLoads() > loads) built = await build(path);
    return { ...built, ...text.takeReport() };
  };
}

export const buildTask: Task<SitePlan, string, BuiltPage> = {
  name: "build",
  start: createPipeline,
};
