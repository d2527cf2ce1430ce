// A script can build trees that no parser would. What is rendered here has to be read back as it is.

import { isRewritten, type Outlet } from "../../dom/binding.js";
import { FORMATTING } from "../../dom/markup.js";
import { place } from "../../dom/place.js";
import { isAttribute } from "../../dom/targets.js";
import { parseInside } from "./dom.js";
import { serializeChildren } from "./serialize.js";

/** A serialiser escapes nothing in these, so a translation could end the element. */
const RAW_TEXT = /^(iframe|noembed|noframes|plaintext|xmp)$/;

const INLINE = /^(a|bdo|data|img|span|time)$/;

/** Whether an element's content would stay inside it. A list, for one, ends a paragraph. */
function holdsItsContent(element: Element): boolean {
  let path = `<${element.localName} id=subject>`;
  for (let above = element.parentElement; above; above = above.parentElement)
    if (!/^(html|body)$/.test(above.localName)) path = `<${above.localName}>${path}`;
  const read = parseInside(element.ownerDocument, path + serializeChildren(element), "template");
  const count = (parent: Element | null): number | undefined =>
    parent?.querySelectorAll("*").length;
  return count(read.querySelector("#subject")) === count(element);
}

/** Leaves the content of each element that is not to be `kept`, a block's on a line of its own. */
function unwrap(parent: Element, kept: (tag: string) => boolean): void {
  for (const child of [...parent.querySelectorAll("*")].reverse()) {
    if (kept(child.localName)) continue;
    const last = child.lastChild as Element | null;
    const endsLine = !INLINE.test(child.localName) && last?.localName !== "br";
    if (endsLine) child.append(child.ownerDocument.createElement("br"));
    for (const node of [...child.childNodes]) child.parentNode?.insertBefore(node, child);
    child.remove();
  }
}

export function keepParsable(outlet: Outlet): void {
  const { element, name } = outlet;
  if (isAttribute(outlet) || !isRewritten(outlet)) return;
  if (RAW_TEXT.test(element.localName))
    place(element, [(element.textContent ?? "").replaceAll("<", "&lt;")]);
  if (name !== "html" || !element.firstElementChild || holdsItsContent(element)) return;
  unwrap(element, (tag) => FORMATTING.test(tag) || INLINE.test(tag));
  if (!holdsItsContent(element)) unwrap(element, (tag) => FORMATTING.test(tag));
}

/** Gives a `<noscript>` elements in place of its text. Returns the function that undoes that. */
export function openNoscript(noscript: Element): () => void {
  const document = noscript.ownerDocument;
  place(noscript, [...parseInside(document, noscript.textContent ?? "").childNodes]);
  return () => {
    const holder = document.createElement("div");
    place(holder, [...noscript.childNodes]);
    // With scripts on, it ends at the first `</noscript`, even one in an attribute.
    place(noscript, [serializeChildren(holder).replace(/<(?=\/noscript)/gi, "&lt;")]);
  };
}
