import { memoize } from "../../core/collections.js";
import type { Options } from "../../dom/page.js";
import { createRenderer } from "../../dom/renderer.js";
import { findUnits } from "../../features/auto/segmenter.js";
import { keyOf } from "../../features/auto/units.js";
import { HOLE, isComputed } from "../project/holes.js";
import { autoOf, lineOf, type Markup, type PageSetup } from "../project/pages.js";
import { error } from "../project/problems.js";
import type { Project } from "../project/project.js";
import type { Findings } from "./findings.js";
import { type Use, unitUse } from "./use.js";

export const SELECTOR_CURE = "write a CSS selector.";

function brokenSelector({ document }: Markup, options: Options): string | undefined {
  return (["auto", "autoIgnore"] as const).find((name) => {
    const selector = options[name];
    try {
      if (selector && selector !== true) document.documentElement.matches(selector);
      return false;
    } catch {
      return true;
    }
  });
}

/** One use for each different unit. */
function usesIn({ engine }: Project, markup: Markup, options: Options, file: string): Use[] {
  const renderer = createRenderer(engine, options.attribute);
  const units = findUnits(markup.document.documentElement, { engine, renderer, options });
  const keysIn = memoize(() => new Set<string>(), Infinity);
  const uses: Use[] = [];
  for (const { outlets, options: around } of units) {
    const namespace = String(around.inherited ?? options.namespace ?? "default");
    for (const outlet of outlets) {
      const key = keyOf(outlet);
      if (outlet.unit?.isComputed || keysIn(namespace).has(key)) continue;
      keysIn(namespace).add(key);
      const line = lineOf(markup, outlet.text ?? outlet.content?.source.nodes[0] ?? outlet.element);
      uses.push(unitUse(key, namespace, { file, line }));
    }
  }
  return uses;
}

export interface UnitPage {
  markup: Markup;
  setup: PageSetup;
  /** The page's own, or the site's. */
  options: Options;
  file: string;
}

/** Finds a page's unmarked text with the runtime's own segmenter. */
export function scanUnits(project: Project, page: UnitPage, findings: Findings): void {
  const { markup, setup, options, file } = page;
  if (!options.auto) return;
  const broken = brokenSelector(markup, options);
  if (broken) {
    const place = { file, line: setup.line };
    findings.problems.push(error("invalid-option", place, `${broken}: ${SELECTOR_CURE}`));
    return;
  }
  const uses = usesIn(project, markup, options, file);
  const isTemplate = markup.html.includes(HOLE);
  // A crawl has seen what the templates print.
  if (isTemplate && !project.crawl && (uses.length || setup.isSetUp))
    findings.blindSpot ??= `${file} is a template, whose text is known only once it is printed`;
  const languageOf = (tag: string): string => tag.split("-")[0];
  const isInSource = languageOf(setup.language ?? project.source) === languageOf(project.source);
  // A fragment may end up in any page, so its text is kept, though it is never added.
  const isTaken = isInSource && !!autoOf(project.overrides, markup, setup);
  for (const use of uses) {
    if (!isComputed(use.keys[0])) (isTaken ? findings.uses : findings.mentions).push(use);
  }
}
