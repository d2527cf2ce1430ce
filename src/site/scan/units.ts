import type { Options } from "../../dom/page.js";
import { createRenderer } from "../../dom/renderer.js";
import { countedForm } from "../../features/auto/counts.js";
import { findUnits } from "../../features/auto/segmenter.js";
import { keyOf } from "../../features/auto/units.js";
import { autoOf, type Markup, type PageSetup } from "../page-options.js";
import { error } from "../problems.js";
import type { Site } from "../site.js";
import { type Findings, HOLE, isComputed, type Usage, unitUsage } from "./usage.js";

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

function usagesIn({ engine }: Site, markup: Markup, options: Options, file: string): Usage[] {
  const lineOf = (node: Node | null): number =>
    node ? (markup.locations.get(node)?.startLine ?? lineOf(node.parentNode)) : 1;
  const renderer = createRenderer(engine, options.attribute);
  const units = findUnits(markup.document.documentElement, { engine, renderer, options });
  return units.flatMap(({ outlets, options: { inherited } }) =>
    outlets
      .filter(({ unit }) => !unit?.isComputed)
      .map((outlet) => {
        const line = lineOf(outlet.text ?? outlet.content?.source.nodes[0] ?? outlet.element);
        return unitUsage(keyOf(outlet), String(inherited ?? options.namespace ?? "default"), {
          file,
          line,
        });
      }),
  );
}

export interface UnitPage {
  markup: Markup;
  setup: PageSetup;
  /** The page's own, or the site's. */
  options: Options;
  file: string;
}

/** Finds a page's unmarked text with the runtime's own segmenter. */
export function scanUnits(site: Site, page: UnitPage, findings: Findings): void {
  const { markup, setup, options, file } = page;
  if (!options.auto) return;
  const broken = brokenSelector(markup, options);
  if (broken) {
    const problem = error(
      "invalid-option",
      { file, line: setup.line },
      `${broken}: write a CSS selector`,
    );
    if (!findings.problems.some(({ message }) => message === problem.message))
      findings.problems.push(problem);
    return;
  }
  const usages = usagesIn(site, markup, options, file);
  const isTemplate = markup.html.includes(HOLE);
  // A crawl has seen what the templates print.
  if (isTemplate && !site.crawl && (usages.length || setup.isSetUp))
    findings.blindSpot ??= `${file} is a template, whose text is known only once it is printed`;
  const languageOf = (tag: string): string => tag.split("-")[0];
  const isInSource = languageOf(setup.language ?? site.source) === languageOf(site.source);
  // A fragment may end up in any page, so its text is kept, though it is never added.
  const isTaken = isInSource && !!autoOf(site.overrides, markup, setup);
  for (const usage of usages) {
    if (!isComputed(usage.text)) (isTaken ? findings.usages : findings.mentions).push(usage);
  }
}

/** Keeps the plural entry that each unit with a number may be shown from. */
export function mentionCountedForms(findings: Findings): void {
  for (const usage of [...findings.usages, ...findings.mentions]) {
    const counted = usage.isUnit && countedForm(usage.keys[0]);
    if (counted) findings.mentions.push({ ...usage, keys: [counted.key] });
  }
}
