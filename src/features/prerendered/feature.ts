import { failure } from "../../core/errors.js";
import { type Undo, undoAll } from "../../core/extension.js";
import { readJson } from "../../dom/markup-options.js";
import type { Page } from "../../dom/page.js";
import type { Feature } from "../../loading/feature.js";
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
function leadVisitor({ runtime: { engine } }: Page): Undo {
  const lead = (): void => {
    const link = document.querySelector<HTMLAnchorElement>(`a[hreflang="${engine.locale}"]`);
    if (link) location.replace(link.href + location.search + location.hash);
  };
  document.addEventListener("idiom:ready", lead);
  return () => document.removeEventListener("idiom:ready", lead);
}

/** Binds nothing of a page that a later Idiom built, and stays in its locale. */
function leaveAsItStands(page: Page, rank: number, format: number): Undo {
  const { runtime, renderer, options } = page;
  const { engine } = runtime;
  const problem = `This page was built in format ${format}, and this idiom.js reads ${FORMAT}; upgrade it`;
  engine.report(failure("invalid-catalogue", problem));
  const own = {
    locale: options.locale ?? engine.locale,
    namespace: engine.namespace,
    messages: {},
  };
  return undoAll(
    renderer.describing.add(rank, () => ({ targets: [], values: {}, options: {} })),
    useCarriedMessages(page, rank, [own]),
  );
}

/** Continues from where the prerenderer stopped, without changing what the page shows. */
const feature: Feature<Page> = {
  setup(page, rank) {
    if (page.top.getAttribute(PRERENDERED_ATTRIBUTE) === ROOT_PAGE) return leadVisitor(page);
    const script = document.querySelector(`script[${RECORD_ATTRIBUTE}]`);
    const record: Partial<PageRecord> = script
      ? readJson(script, page.runtime.engine.reportSoon)
      : {};
    const { format = FORMAT, catalogues = [], moved = [] } = record;
    if (format > FORMAT) return leaveAsItStands(page, rank, format);

    for (const standIn of document.querySelectorAll(`[${STAND_IN_ATTRIBUTE}]`)) standIn.remove();
    const built = new WeakSet<Element>();
    return undoAll(
      useCarriedMessages(page, rank, catalogues),
      followMoves(page, rank, new Map(moved)),
      respellBuiltRecords(page, rank, built),
      holdForFeatures(page, rank, built),
    );
  },
};

export default feature;
