import type { Undo } from "../../core/extension.js";
import { directionOf } from "../../core/locale.js";
import type { Page } from "../../dom/page.js";
import { watchElements } from "../../dom/watch-elements.js";
import { TWINNED_LINKS, useTwinFor } from "./twin.js";

/** Has each stylesheet link that names a right-to-left twin follow the page's direction. */
export default function setup(page: Page): Undo {
  const { engine } = page.runtime;
  const visit = (link: Element): void => useTwinFor(directionOf(engine.locale), link);
  const visitAll = watchElements(page, {
    selector: TWINNED_LINKS,
    attributes: ["data-idiom-rtl"],
    visit,
  });
  return engine.on("commit", visitAll);
}
