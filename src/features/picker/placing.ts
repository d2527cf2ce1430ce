import { explain, failure } from "../../core/errors.js";
import { isElement } from "../../dom/nodes.js";
import type { Page } from "../../dom/page.js";
import { applyStyles } from "../../dom/styles.js";

/**
 * With no specificity, so that any rule of the site's wins.
 * The translator's view has its button in the same corner.
 */
const RULES = `
  :where(idiom-picker[floating]) { position: fixed; inset-block-end: 16px; inset-inline-end: 16px; z-index: 2147483000 }
  :where(:root:has(idiom-debug) idiom-picker[floating]) { inset-block-end: 64px }
  :where(idiom-picker[floating] select) {
    field-sizing: content; min-height: 40px; padding: 0 12px; border: 1px solid #767676; border-radius: 8px;
    background: Canvas; color: CanvasText; font: 16px system-ui, sans-serif; box-shadow: 0 2px 10px #0003;
  }
  :where(.idiom-notice) {
    position: fixed; inset: auto 16px 72px; z-index: 2147483000; width: fit-content; margin-inline: auto; padding: 12px 16px;
    border: 1px solid; border-radius: 8px; background: #222; color: #fff; font: 16px/1.4 system-ui, sans-serif; cursor: pointer;
  }
  @media print { :where(idiom-picker[floating], .idiom-notice) { display: none } }`;

export const addStyles = (): void => applyStyles(document, RULES);

function findHome({ root, options: { picker }, runtime: { engine } }: Page): Element | null {
  if (picker === true) return isElement(root) ? root : document.body;
  try {
    const home = root.querySelector(String(picker));
    if (!home) engine.reportOnce(failure("invalid-option", `picker: nothing matches "${picker}"`));
    return home;
  } catch (cause) {
    engine.reportOnce(explain(cause, "invalid-option", "picker: write true or a CSS selector"));
    return null;
  }
}

/** Adds the picker that the option `picker` asks for, unless a build or a copy has brought it. */
export function placePicker(page: Page): void {
  const isFloating = page.options.picker === true;
  const home = page.options.picker ? findHome(page) : null;
  if (!home) return;
  if (isFloating) addStyles();
  if (home.querySelector(isFloating ? "idiom-picker[floating]" : "idiom-picker")) return;
  const picker = document.createElement("idiom-picker");
  picker.toggleAttribute("floating", isFloating);
  home.append(picker);
}
