import { BINDING, type BoundElement } from "../../dom/binding.js";
import { OWN_PREFIX } from "../../dom/describe.js";
import { writeAttribute } from "../../dom/nodes.js";
import { type Page, pageOf } from "../../dom/page.js";
import { writeRecord } from "../../dom/records/write.js";
import { isScriptUrl } from "../../dom/safety.js";
import { watchElements } from "../../dom/watch-elements.js";
import { EXEMPTING_ATTRIBUTES, LINK_SELECTOR, prefixedHref } from "./link-rule.js";

/** What Idiom wrote as a link's `href`, and after a space what the author wrote. Copies keep it. */
const HREF_RECORD = `${OWN_PREFIX}href`;

/** A prefix of ours follows the locale, where one that the author wrote does not. */
function authoredHref(element: Element, now: string): string {
  const record = element.getAttribute(HREF_RECORD);
  const authored = record?.startsWith(`${now} `) ? record.slice(now.length + 1) : now;
  return isScriptUrl(element, "href", authored) ? now : authored;
}

/**
 * Keeps the page's links, later ones too, under the locale that `current` gives; until it gives
 * one they stay as they are. Returns the function that sees to them all again.
 */
export function prefixLinks(page: Page, current: () => string | undefined): () => void {
  const { runtime, options } = page;
  const visit = (element: BoundElement): void => {
    const locale = current();
    if (!locale || !element.matches(LINK_SELECTOR) || pageOf(element) !== page) return;
    const now = element.getAttribute("href") as string;
    const href = authoredHref(element, now);
    const link = { href, element, baseUrl: document.baseURI, origin: location.origin };
    const wanted = prefixedHref(runtime.engine, options, link, locale) ?? href;
    if (wanted === now && wanted === href && !element.hasAttribute(HREF_RECORD)) return;
    page.scanner.whileWriting(() => {
      writeAttribute(element, HREF_RECORD, wanted === href ? null : `${wanted} ${href}`);
      writeAttribute(element, "href", wanted);
      // The prefix is no script's edit to an `href` that is translated too.
      const outlet = element[BINDING]?.outlets.find(({ name }) => name === "href");
      if (!outlet) return;
      outlet.shown = wanted;
      writeRecord(outlet, page.history);
    });
  };

  const attributes = ["href", ...EXEMPTING_ATTRIBUTES];
  return watchElements(page, { selector: LINK_SELECTOR, attributes, visit });
}
