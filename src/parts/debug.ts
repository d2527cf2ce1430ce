import { addPseudoMessages, spareAddresses } from "../dom/debug/pseudo-messages.js";
import { addPseudoSwitching } from "../dom/debug/pseudo-switching.js";
import type { Page } from "../dom/page.js";
import { joinView } from "../elements/debug/shared-view.js";
import { readProseInSiteSyntax } from "../syntax/prose.js";

/** One instance may be bound to several roots. */
const withPseudoLocales = new WeakSet<object>();

export default function install(page: Page): void {
  const { engine } = page.runtime;
  if (!withPseudoLocales.has(engine)) {
    withPseudoLocales.add(engine);
    readProseInSiteSyntax(engine);
    addPseudoMessages(engine);
    addPseudoSwitching(page);
  }
  spareAddresses(engine, page.renderer);
  joinView(page);
}
