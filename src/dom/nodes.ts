// Small helpers that work in a browser's DOM and in a server's.

export type Root = Document | ShadowRoot | Element;

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;
const COMMENT_NODE = 8;
const FRAGMENT_NODE = 11;

export const isElement = (node: Node | null | undefined): node is Element =>
  node?.nodeType === ELEMENT_NODE;
export const isTextNode = (node: Node | null | undefined): node is Text =>
  node?.nodeType === TEXT_NODE;
export const isComment = (node: Node): node is Comment => node.nodeType === COMMENT_NODE;
export const isShadowRoot = (node: Node): node is ShadowRoot =>
  node.nodeType === FRAGMENT_NODE && "host" in node;

/** The element that stands for a root. */
export function topOf(root: Root): Element {
  if (isElement(root)) return root;
  return isShadowRoot(root) ? root.host : root.documentElement;
}

/** Several times faster than spreading `childNodes`, which also leaves a live list on the node. */
export function childrenOf(parent: Node): ChildNode[] {
  let node = parent.firstChild;
  // A list that grows by `push` has room for 17, which thousands of lone children would waste.
  if (node && !node.nextSibling) return [node];
  const nodes: ChildNode[] = [];
  for (; node; node = node.nextSibling) nodes.push(node);
  return nodes;
}

/** `node` and what is inside it, as far as they match. */
export function matching(node: Root, selector: string): Element[] {
  const inside = node.firstElementChild ? Array.from(node.querySelectorAll(selector)) : [];
  return isElement(node) && node.matches(selector) ? [node, ...inside] : inside;
}

/** Sets an attribute, or removes it for null, unless it is so already. */
export function writeAttribute(element: Element, name: string, value: string | null): void {
  if (value === null) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

export const textOf = (nodes: ChildNode[]): string =>
  nodes.map((node) => (isComment(node) ? "" : node.textContent)).join("");
