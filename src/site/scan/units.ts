import type { Options } from "../../dom/page.js";
import { createRenderer } from "../../dom/renderer.js";
import { countedForm } from "../../features/auto/counts.js";
import { findUnits } from "../../features/auto/segmenter.js";
import { keyOf } from "../../features/auto/units.js";
import { HOLE, isComputed } from "../project/holes.js";
import { autoOf, type Markup, type PageSetup } from "../project/pages.js";
import { error } from "../project/problems.js";
import type { Project } from "../project/project.js";
import { type Findings, type Use, unitUse } from "./use.js";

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

function usesIn({ engine }: Project, markup: Markup, options: Options, file: string): Use[] {
  const lineOf = (node: Node | null): number =>
    node ? (markup.locations.get(node)?.startLine ?? lineOf(node.parentNode)) : 1;
  const renderer = createRenderer(engine, options.attribute);
  const units = findUnits(markup.document.documentElement, { engine, renderer, options });
  return units.flatMap(({ outlets, options: { inherited } }) =>
    outlets
      .filter(({ unit }) => !unit?.isComputed)
      .map((outlet) => {
        const line = lineOf(outlet.text ?? outlet.content?.source.nodes[0] ?? outlet.element);
        return unitUse(keyOf(outlet), String(inherited ?? options.namespace ?? "default"), {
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
export function scanUnits(project: Project, page: UnitPage, findings: Findings): void {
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
    if (!isComputed(use.text)) (isTaken ? findings.uses : findings.mentions).push(use);
  }
}

/** Keeps the plural entry that each unit with a number may be shown from. */
export function mentionCountedForms(findings: Findings): void {
  for (const use of [...findings.uses, ...findings.mentions]) {
    const counted = use.isUnit && countedForm(use.keys[0]);
    if (counted) findings.mentions.push({ ...use, keys: [counted.key] });
  }
}
