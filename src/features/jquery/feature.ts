import { BINDING, type Outlet } from "../../dom/binding.js";
import type { Root } from "../../dom/nodes.js";
import type { Page } from "../../dom/page.js";
import { jqueryMarkup, TARGET_ATTRIBUTE } from "./markup.js";

type JQuery = (element: Element) => { data(name: string, value: unknown): unknown };

/** jQuery reads a data attribute only once, so its copy is written too. */
function updateJqueryData({ element, name }: Outlet): void {
  const { jQuery } = globalThis as { jQuery?: JQuery };
  if (name.startsWith("data-") && element.hasAttribute(name))
    jQuery?.(element).data(name.slice("data-".length), element.getAttribute(name));
}

/** A new node may be one that an ancestor's selector is waiting for. */
function redirect({ scanner }: Page, node: Root): void {
  const director = node.parentElement?.closest(`[${TARGET_ATTRIBUTE}]`);
  if (director && BINDING in director) scanner.rebind(director);
}

/** Takes over a page that was marked up for jquery-i18next or loc-i18next. */
export default function setup(page: Page, rank: number): void {
  const { renderer, runtime } = page;
  renderer.describing.add(rank, jqueryMarkup(renderer.attribute, runtime.engine.reportOnce));
  renderer.writing.add(rank, (outlet, binding, write) => {
    const call = write(outlet, binding);
    updateJqueryData(outlet);
    return call;
  });
  page.events.on("enter", (node) => redirect(page, node));
}
