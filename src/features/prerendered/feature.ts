import { failure } from "../../core/errors.js";
import type { Undo } from "../../core/extension.js";
import { readJson } from "../../dom/markup-options.js";
import type { Page } from "../../dom/page.js";
import { respellBuiltRecords } from "./built-records.js";
import { useCarriedMessages } from "./carried-messages.js";
import {
  FORMAT,
  type PageRecord,
  PRERENDERED_ATTRIBUTE,
  RECORD_ATTRIBUTE,
  ROOT_PAGE,
  STAND_IN_ATTRIBUTE,
} from "./format.js";
import { holdForFeatures } from "./hold.js";
import { followMoves } from "./moved-urls.js";

/** A root page links to each of its versions, and follows the link for the visitor's locale. */
function leadVisitor({ runtime: { engine }, signal }: Page): undefined {
  const lead = (): void => {
    const link = document.querySelector<HTMLAnchorElement>(`a[hreflang="${engine.locale}"]`);
    if (link) location.replace(link.href + location.search + location.hash);
  };
  document.addEventListener("idiom:ready", lead, { signal });
}

/** Binds nothing of a page that a later Idiom built, and stays in its locale. */
function leaveAsItStands(page: Page, rank: number, format: number): Undo {
  const { runtime, renderer, options } = page;
  const { engine } = runtime;
  const problem = `This page was built in format ${format}, and this idiom.js reads ${FORMAT}; upgrade it`;
  engine.report(failure("invalid-catalogue", problem));
  renderer.describing.add(rank, () => ({ targets: [], values: {}, options: {} }));
  const { locale = engine.locale } = options;
  return useCarriedMessages(page, rank, [{ locale, namespace: engine.namespace, messages: {} }]);
}

/** Continues from where the prerenderer stopped, without changing what the page shows. */
export default function setup(page: Page, rank: number): Undo | undefined {
  if (page.top.getAttribute(PRERENDERED_ATTRIBUTE) === ROOT_PAGE) return leadVisitor(page);
  const script = document.querySelector(`script[${RECORD_ATTRIBUTE}]`);
  const record: Partial<PageRecord> = script
    ? readJson(script, page.runtime.engine.reportSoon)
    : {};
  const { format = FORMAT, catalogues = [], moved = [] } = record;
  if (format > FORMAT) return leaveAsItStands(page, rank, format);

  for (const standIn of document.querySelectorAll(`[${STAND_IN_ATTRIBUTE}]`)) standIn.remove();
  followMoves(page, rank, new Map(moved));
  holdForFeatures(page, rank, respellBuiltRecords(page, rank));
  return useCarriedMessages(page, rank, catalogues);
}
