import { offerFor } from "../../core/choice.js";
import type { Undo } from "../../core/extension.js";
import { canonical, matchLocale } from "../../core/locale.js";
import { choiceFor, isPseudo } from "../../dom/choices.js";
import { writeAttribute } from "../../dom/nodes.js";
import { type Page, pageOf } from "../../dom/page.js";
import { watchElements } from "../../dom/watch-elements.js";
import { choose } from "./choose.js";

const SWITCH = "data-idiom-switch";

const isSwitch = (target: EventTarget): target is Element =>
  target instanceof Element && target.hasAttribute(SWITCH);

/** Makes each `data-idiom-switch` element a switch, and keeps `aria-current` on the current ones. */
export function installSwitches(page: Page): Undo {
  const { runtime, root, signal } = page;
  const { engine, switching } = runtime;
  const marked = new WeakSet<Element>();

  const isCurrent = (tag: string): boolean => {
    // `ar-XB` would match `ar`, though neither shows the other's text.
    if (isPseudo(engine, canonical(tag)) || isPseudo(engine, engine.locale))
      return canonical(tag) === engine.locale;
    const offer = offerFor(engine, tag);
    if (!offer || switching.isUndecided) return false;
    if (engine.listed) return choiceFor(engine, offer) === choiceFor(engine, engine.locale);
    // With no list, `de-AT` may be showing the text of `de`.
    return [engine.locale, matchLocale(engine.locale, engine.offered())].includes(offer);
  };

  const mark = (element: Element): void => {
    const tag = element.getAttribute(SWITCH);
    if (tag === null) {
      if (marked.delete(element)) element.removeAttribute("aria-current");
      return;
    }
    if (pageOf(element) !== page) return;
    marked.add(element);
    writeAttribute(element, "aria-current", tag && isCurrent(tag) ? "true" : null);
  };

  const onClick = (event: Event): void => {
    const element = event.composedPath().find(isSwitch);
    if (!element || event.defaultPrevented || pageOf(element) !== page) return;
    const { ctrlKey, metaKey, shiftKey, altKey } = event as MouseEvent;
    // The visitor wants the link in another tab or window.
    if (element.hasAttribute("href") && (ctrlKey || metaKey || shiftKey || altKey)) return;
    event.preventDefault();
    choose(page, element.getAttribute(SWITCH) as string);
  };

  const visitAll = watchElements(page, {
    selector: `[${SWITCH}]`,
    attributes: [SWITCH],
    visit: mark,
  });
  // Menus often stop clicks from bubbling.
  root.addEventListener("click", onClick, { capture: true, signal });
  return engine.on("commit", visitAll);
}
