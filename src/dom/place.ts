import { gather, isSameList, isString } from "../core/collections.js";
import { childrenOf, isComment, isTextNode } from "./nodes.js";
import type { Snapshot } from "./snapshot.js";

/** Text, or a node. */
export type Item = string | ChildNode;

/** Puts `wanted` in place of `current`, and moves none that is in order already. */
function arrange(
  parent: ParentNode,
  current: ChildNode[],
  wanted: ChildNode[],
  end: ChildNode | null,
): void {
  if (isSameList(current, wanted)) return;
  const isWanted = new Set(wanted);
  for (const node of current) if (!isWanted.has(node)) node.remove();
  const unplaced = new Set(current.filter((node) => isWanted.has(node)));
  for (const node of wanted) {
    const [next = end] = unplaced;
    if (node !== next) parent.insertBefore(node, next);
    unplaced.delete(node);
  }
}

const stillIn = (parent: ParentNode, nodes: ChildNode[]): ChildNode[] =>
  nodes.filter((node) => node.parentNode === parent);

/** The text nodes and comments of `current`, in the gaps that the `staying` nodes leave. */
function gapsOf(current: ChildNode[], staying: Set<Item>): ChildNode[][] {
  const gaps: ChildNode[][] = [[]];
  for (const node of current) {
    if (staying.has(node)) gaps.push([]);
    else if (isTextNode(node) || isComment(node)) gaps[gaps.length - 1].push(node);
  }
  return gaps;
}

/**
 * Makes `items` the children of `parent`, or puts them in place of those that are `current`, and
 * returns the resulting nodes. Text goes into the text nodes that are there. Those and comments
 * keep their order, since frameworks find their places by them, and a spare text node that is
 * `authored` is emptied but not removed.
 */
export function place(
  parent: ParentNode,
  items: Item[],
  authored: ChildNode[] = [],
  current = childrenOf(parent),
): ChildNode[] {
  const document = parent.ownerDocument as Document;
  const kept = new Set(authored);
  const present = stillIn(parent, current);
  const end = present.at(-1)?.nextSibling ?? null;
  const gaps = gapsOf(present, new Set(items));
  const wanted: ChildNode[] = [];

  const fillGap = (gap: ChildNode[], text: string): void => {
    let unwritten = text;
    for (const node of gap) {
      if (isTextNode(node)) {
        if (!unwritten && !kept.has(node)) continue;
        if (node.data !== unwritten) node.data = unwritten;
        unwritten = "";
      }
      wanted.push(node);
    }
    if (unwritten) wanted.push(document.createTextNode(unwritten));
  };

  let text = "";
  for (const item of items) {
    if (isString(item)) text += item;
    else {
      fillGap(gaps.shift() ?? [], text);
      wanted.push(item);
      text = "";
    }
  }
  fillGap(
    gather(gaps, (gap) => gap),
    text,
  );
  arrange(parent, present, wanted, end);
  return wanted;
}

/** Puts the very nodes of a snapshot in place of those that are `current`, each with its text. */
export function putBack(
  parent: ParentNode,
  { nodes, texts }: Snapshot,
  current: ChildNode[],
): void {
  for (const [index, node] of nodes.entries()) {
    const text = texts[index];
    if (isTextNode(node) && text !== undefined && node.data !== text) node.data = text;
  }
  const present = stillIn(parent, current);
  arrange(parent, present, nodes, present.at(-1)?.nextSibling ?? null);
}

/** Moving an element takes the focus off it. */
export function keepingFocus(element: Element, move: () => void): void {
  const focused = (element.getRootNode() as Document).activeElement as HTMLElement | null;
  const hadFocus = focused && element.contains(focused);
  move();
  if (hadFocus && !focused.matches(":focus")) focused.focus({ preventScroll: true });
}
