import { compile, type Options } from "css-select";
import { memoize } from "../../core/collections.js";
import { childrenOf, isElement, textOf } from "../../dom/nodes.js";

type Test = (element: Element) => boolean;

const adapter: Options<Node, Element>["adapter"] = {
  isTag: isElement,
  getName: (element) => element.localName.toLowerCase(),
  getAttributeValue: (element, name) => element.getAttribute(name) ?? undefined,
  hasAttrib: (element, name) => element.hasAttribute(name),
  getParent: (element) => element.parentNode,
  getChildren: childrenOf,
  getSiblings: (node) => (node.parentNode ? childrenOf(node.parentNode) : [node]),
  getText: (node) => textOf([node as ChildNode]),
  // Only the library's own searches call this, and they are not used.
  removeSubsets: (nodes) => nodes,
};

// The library's own cache would outlive a change to the page.
const compileIn = (selector: string, context?: Node): Test =>
  compile<Node, Element>(selector, { adapter, context, cacheResults: false });

const compileOnce = memoize((selector) => compileIn(selector));

/** Throws for a selector that is not valid. `scope` is what `:scope` stands for. */
export const testFor = (selector: string, scope: Node): Test =>
  selector.includes(":scope") ? compileIn(selector, scope) : compileOnce(selector);

/** A page has few of these, and each of its versions is searched for them many times. */
export const METADATA: string[] = ["base", "link", "meta", "script"];

/** Whether a selector plainly matches nothing but metadata, as `link[rel],meta` does. */
export const seeksMetadata: (selector: string) => boolean = memoize((selector) =>
  selector.split(",").every((part) => METADATA.includes(part.replace(/\[[^\]]*\]/g, "").trim())),
);
