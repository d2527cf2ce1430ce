import { type Undo, undoAll } from "../../core/extension.js";
import type { Page } from "../../dom/page.js";
import type { Runtime } from "../../loading/runtime.js";
import { addPseudoLocales, excludeAddresses, keepPseudoForTab } from "./pseudo-locales.js";
import { createSurvey, type Survey } from "./survey.js";
import { showTranslatorsView } from "./view/view.js";

/** An instance has one view for all its roots, which goes with the last of them. */
interface SharedView {
  survey: Survey;
  close: Undo;
}

const views = new WeakMap<Runtime, SharedView>();

function openView(runtime: Runtime, rank: number): SharedView {
  const survey = createSurvey(runtime);
  const disposal = new AbortController();
  const close = undoAll(
    addPseudoLocales(runtime.engine, rank),
    () => views.delete(runtime),
    () => disposal.abort(),
  );
  const view = { survey, close };
  views.set(runtime, view);
  showTranslatorsView(runtime, disposal.signal, survey);
  return view;
}

/** The translator's view, and the pseudo-locales. */
export default function setup(page: Page, rank: number): Undo {
  const { survey, close } = views.get(page.runtime) ?? openView(page.runtime, rank);
  const closeIfLast = (): void => {
    if (!survey.pages.size) close();
  };
  excludeAddresses(page, rank);
  return undoAll(keepPseudoForTab(page, rank), survey.include(page, rank), closeIfLast);
}
