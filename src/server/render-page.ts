import { requireOffer } from "../core/choice.js";
import { isString } from "../core/collections.js";
import { readOptions } from "../dom/markup-options.js";
import { PRERENDERED_ATTRIBUTE } from "../features/prerendered/format.js";
import type { Runtime } from "../loading/runtime.js";
import { decodePage } from "./page/decode.js";
import { isDocument, parseInside, parsePage } from "./page/dom.js";
import { findScript } from "./page/find-script.js";
import type { SharedText } from "./page/mirror.js";
import { prepare, prerender } from "./page/prerender.js";
import { serializeChildren, serializePage } from "./page/serialize.js";

const textOf = ({ engine, options, library, slots }: Runtime): SharedText => ({
  engine,
  options,
  library,
  load: (...wanted) => slots.open(...wanted).flatMap((slot) => (slot.isPending ? slot.asked : [])),
});

/** A page, or a fragment of one, in the offered locale that best serves `wish`. */
export async function renderWith(
  runtime: Runtime,
  source: string | Uint8Array,
  wish: string,
): Promise<string> {
  if (!isString(source) && !(source instanceof Uint8Array))
    throw new TypeError("Give renderPage the page's HTML, as a string or as bytes");
  const shared = textOf(runtime);
  const locale = requireOffer(shared.engine, wish);
  const html = isString(source) ? source.replace(/^\ufeff/, "") : decodePage(source, "The page");
  if (!isDocument(html)) {
    const holder = parseInside(parsePage("").document, html, "template");
    await prerender(prepare(holder, { shared, options: {}, kind: "served" }), locale);
    return serializeChildren(holder);
  }
  const page = parsePage(html);
  const { document } = page;
  if (document.documentElement.hasAttribute(PRERENDERED_ATTRIBUTE))
    throw new TypeError("This page is already prerendered; give renderPage the authored one");
  const options = readOptions(document, findScript(document), shared.engine.reportOnce);
  await prerender(prepare(document.documentElement, { shared, options, kind: "served" }), locale);
  return serializePage(page);
}
