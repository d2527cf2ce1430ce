import { addPseudoMessages } from "../../dom/debug/pseudo-messages.js";
import { addPseudoSwitching } from "../../dom/debug/pseudo-switching.js";
import type { Page } from "../../dom/page.js";
import { showTranslatorsView } from "../../elements/debug/view.js";
import { readProseInSiteSyntax } from "../../syntax/prose.js";

export default function install(page: Page): void {
  const { engine } = page.runtime;
  readProseInSiteSyntax(engine);
  addPseudoMessages(engine, page.renderer);
  addPseudoSwitching(page);
  showTranslatorsView(page);
}
