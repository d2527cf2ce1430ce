import { keep } from "../../core/collections.js";
import { asKey } from "../../dom/authored.js";
import type { Page } from "../../dom/page.js";
import { writeLastingRecord } from "../../dom/records/write.js";

const TITLE = /<title[\s>].*?<\/title>/is;
const KEPT_TITLES = 100;

const pageTitle = (): Element | null => document.querySelector("head > title");

function fetchedTitle(event: Event): Element | null {
  const response = event instanceof CustomEvent ? event.detail.xhr?.responseText : "";
  const [markup] = TITLE.exec(response ?? "") ?? [];
  return markup
    ? new DOMParser().parseFromString(markup, "text/html").querySelector("title")
    : null;
}

/** htmx gives the title only the text of the next page's. This puts that whole element in place. */
export default function setup({ scanner, history, signal }: Page): void {
  /** By their text: the titles that htmx may write, from a response or from its history. */
  const titles = new Map<string, Node>();

  function remember(title: Element | null): void {
    if (!title) return;
    keep(titles, asKey(title.textContent ?? ""), title.cloneNode(true), KEPT_TITLES);
  }

  // These events come in the same task as htmx's write, and so before the scanner sees it.
  function replaceTitle(): void {
    const next = titles.get(document.title);
    if (next) pageTitle()?.replaceWith(next.cloneNode(true));
  }

  /** htmx's history outlives this page view, and so all that the page remembers. */
  function prepareSnapshot(): void {
    scanner.whileWriting(() => {
      for (const { outlets } of scanner.bindings)
        for (const outlet of outlets) writeLastingRecord(outlet, history);
    });
    remember(pageTitle());
  }

  const listeners: Record<string, (event: Event) => void> = {
    "htmx:beforeSwap": (event) => remember(fetchedTitle(event)),
    "htmx:historyCacheMissLoad": (event) => remember(fetchedTitle(event)),
    "htmx:beforeHistorySave": prepareSnapshot,
    "htmx:afterOnLoad": replaceTitle,
    "htmx:afterSettle": replaceTitle,
    "htmx:historyRestore": replaceTitle,
  };
  for (const [type, listener] of Object.entries(listeners))
    document.addEventListener(type, listener, { signal });
}
