// Catches up with scripts that change bound elements behind Idiom's back.
import { isSameList, isString } from "../core/collections.js";
import { type Authored, bystander, type Content, type Holder, holdersOf } from "./authored.js";
import { contentOf, isRewritten, type Outlet } from "./binding.js";
import { childrenOf, isElement, isTextNode, textOf } from "./nodes.js";
import { keepingFocus } from "./place.js";
import type { History } from "./records/history.js";
import { eraseRecord } from "./records/write.js";
import type { Renderer } from "./renderer.js";
import { PROSE_ATTRIBUTES } from "./safety.js";
import { hasEditedText, takeSnapshot, withEdits } from "./snapshot.js";
import { addsContent, replacesContent } from "./targets.js";
import { unwind } from "./unwind.js";

/**
 * What a script's changes came to: nothing, other nodes around the same words, other words, a
 * translation that it had saved, or the authored text, as a morph to the server's markup leaves it.
 */
export type OutsideEdit = "none" | "nodes" | "words" | "put back" | "morph";

const LETTER = /\p{L}/u;

const isOnlyChild = (node: Node, parent: Node): boolean =>
  parent.firstChild === node && !node.nextSibling;

const isEdited = ({ node, left }: Holder): boolean =>
  hasEditedText(left) || !isSameList(left.nodes, childrenOf(node));

const addedTo = ({ node, left }: Holder): ChildNode[] =>
  childrenOf(node).filter((each) => !left.nodes.includes(each));

/** A browser's own translator wraps text in `<font>`. That text is not the author's. */
export const isBrowsersTranslation = (node: Node): boolean =>
  isElement(node) && node.localName === "font";

function hasOtherWords(holder: Holder, content: Content): boolean {
  const { node, left, rewritten } = holder;
  if (hasEditedText(left)) return true;
  if (holder === content && rewritten) return false;
  const removed = left.nodes.filter((each) => each.parentNode !== node);
  const texts = [...removed, ...addedTo(holder)].filter(isTextNode);
  return holder === content ? LETTER.test(textOf(texts)) : texts.length > 0;
}

/** Nodes that were added, such as a badge, stay from now on, and removed ones do not come back. */
function keepBystanders(outlet: Outlet, content: Content): void {
  const now = childrenOf(content.node);
  const before = content.left.nodes;
  const firstKept = now.findIndex((node) => before.includes(node));
  const isPresent = (item: Authored): boolean =>
    isString(item) || !before.includes(item.node) || now.includes(item.node);
  content.source = withEdits(content.source, content.left, now);
  content.elements = content.elements.filter(isPresent);
  content.content = content.content.filter(isPresent);
  for (const [index, node] of now.entries()) {
    if (before.includes(node) || !(isElement(node) || isTextNode(node))) continue;
    content.content.splice(index < firstKept ? index : Infinity, 0, bystander(node));
  }
  outlet.plain = undefined;
}

function readAgain(outlet: Outlet, renderer: Renderer, history: History): OutsideEdit {
  const { authored } = outlet;
  const wasRewritten = isRewritten(outlet);
  eraseRecord(outlet, history);
  renderer.recording.run(outlet, undefined);
  if (isRewritten(outlet)) return "put back";
  return wasRewritten && outlet.authored === authored ? "morph" : "words";
}

function absorbContentEdits(outlet: Outlet, renderer: Renderer, history: History): OutsideEdit {
  const content = contentOf(outlet);
  // An element that had no words, such as a clock, is the script's to fill.
  const edited = holdersOf(content)
    .filter((holder) => holder === content || holder.content.length > 0)
    .filter(isEdited);
  if (!edited.length) return "none";

  const now = childrenOf(content.node);
  const isBrowsersDoing = edited.flatMap(addedTo).some(isBrowsersTranslation);
  if (isBrowsersDoing) {
    for (const holder of edited) holder.rewritten = true;
  } else if (!now.some((node) => content.left.nodes.includes(node)) && edited.includes(content)) {
    return readAgain(outlet, renderer, history);
  } else if (edited.some((holder) => hasOtherWords(holder, content))) {
    if (!isRewritten(outlet) || (outlet.text && now.length === 1))
      return readAgain(outlet, renderer, history);
    // With a key, the rest of the sentence does not depend on these words.
    if (!outlet.key) {
      keepingFocus(outlet.element, () => unwind(content));
      return readAgain(outlet, renderer, history);
    }
  } else if (edited.includes(content)) keepBystanders(outlet, content);

  for (const holder of edited) holder.left = takeSnapshot(childrenOf(holder.node));
  outlet.text = undefined;
  // A browser's translation stands until there is other text to show.
  if (!isBrowsersDoing) outlet.shown = undefined;
  return "nodes";
}

/** `written` holds the text nodes that a script has written to, if only what they said already. */
export function absorbEdits(
  outlet: Outlet,
  renderer: Renderer,
  history: History,
  written?: Set<Node>,
): OutsideEdit {
  const { element, name, text, key, shown, authored } = outlet;
  if (replacesContent(outlet)) {
    const isAsLeft = text && isOnlyChild(text, element) && text.data === shown;
    if (!isAsLeft) return absorbContentEdits(outlet, renderer, history);
    return key && written?.has(text) ? readAgain(outlet, renderer, history) : "none";
  }
  const now = element.getAttribute(name);
  if (addsContent(outlet) || now === shown) return "none";
  // A key's attribute keeps its authored text, unless that is what was there to be replaced.
  if ([shown, now].includes(authored) || (!key && PROSE_ATTRIBUTES.test(name)))
    return readAgain(outlet, renderer, history);
  outlet.shown = now;
  return "nodes";
}

/** Reads an outlet afresh, as its element has been made to match other markup. */
export function absorbMorph(outlet: Outlet, renderer: Renderer): void {
  const { element, label, added } = outlet;
  if (label?.[0] !== element.getAttribute("lang")) outlet.label = undefined;
  const isGone = added?.nodes.some((node) => node.parentNode !== element);
  if (added && (isGone || textOf(added.nodes) !== added.text)) {
    outlet.added = undefined;
    outlet.shown = null;
  }
  renderer.recording.run(outlet, undefined);
}
