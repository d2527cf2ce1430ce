import { isElement, matching, type Root } from "./nodes.js";
import type { Page } from "./page.js";

export interface Watch {
  selector: string;
  /** The attributes whose change makes an element worth another look. */
  attributes: string[];
  /** Told of each element that matches as it arrives or changes, or whose attribute has gone. */
  visit(element: Element): void;
}

/**
 * Watches a page's roots, later ones too, for one kind of element. It keeps none of them alive.
 * Returns the function that visits every match again.
 */
export function watchElements(page: Page, { selector, attributes, visit }: Watch): () => void {
  const search = (root: Root): void => matching(root, selector).forEach(visit);

  const observer = new MutationObserver((records) => {
    for (const { attributeName, target, addedNodes } of records) {
      if (attributeName && isElement(target)) visit(target);
      for (const node of addedNodes) if (isElement(node)) search(node);
    }
  });

  const watch = (root: Root): void => {
    observer.observe(root, { childList: true, subtree: true, attributeFilter: attributes });
    search(root);
  };
  page.scanner.roots().forEach(watch);
  page.events.on("watch", watch);

  page.signal.addEventListener("abort", () => observer.disconnect());
  return () => page.scanner.roots().forEach(search);
}
