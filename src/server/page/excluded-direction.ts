import type { PageOptions } from "../../dom/page.js";
import { excludedSelectors } from "../../features/auto/excluded.js";

function matchesIn(body: Element, selector: string): Element[] {
  try {
    return [...body.querySelectorAll(selector)];
  } catch {
    // The segmenter has reported a broken selector.
    return [];
  }
}

/** On a right-to-left page, has opted-out text take its direction from its own letters. */
export function keepExcludedDirection(root: Element, options: PageOptions): void {
  const body = root.querySelector("body") ?? root;
  for (const element of excludedSelectors(options).flatMap((selector) => matchesIn(body, selector)))
    if (!element.hasAttribute("dir") && /\p{L}/u.test(element.textContent ?? ""))
      element.setAttribute("dir", "auto");
}
