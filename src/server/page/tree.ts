// The part of the DOM that rendering and scanning use, and no more. A general DOM's events,
// observers and attribute nodes would cost a build more than all its translating does.
import { html as HTML } from "parse5";
import { isString } from "../../core/collections.js";
import { BINDING, type Binding } from "../../dom/binding.js";
import { METADATA, seeksMetadata, testFor } from "./selectors.js";
import { serializeNode } from "./serialize.js";

const [ELEMENT, TEXT, COMMENT, DOCUMENT, FRAGMENT] = [1, 3, 8, 9, 11];

export interface Attribute {
  readonly name: string;
  readonly value: string;
}

const NO_ATTRIBUTES: readonly Attribute[] = [];

/** The code that a server shares with browsers knows these nodes by the DOM's own types. */
export const asDom = <Type extends Node>(node: TreeNode): Type => node as unknown as Type;
export const asTree = (node: Node): TreeNode => node as unknown as TreeNode;

/** Every kind of node is of this one class, so that code which walks a page meets one shape. */
export class TreeNode {
  static readonly TEXT_NODE = TEXT;

  readonly nodeType: number;
  readonly ownerDocument: TreeNode;
  readonly localName: string;
  readonly namespaceURI: string;
  /** A `<template>` has its children here. */
  readonly content: TreeNode | undefined;

  parentNode: TreeNode | null = null;
  firstChild: TreeNode | null = null;
  lastChild: TreeNode | null = null;
  previousSibling: TreeNode | null = null;
  nextSibling: TreeNode | null = null;
  /** A change makes a new list, so that a checkpoint can keep the old one. */
  attributes = NO_ATTRIBUTES;
  data = "";
  /** True if it is, holds or has held metadata. A search for that passes over all other nodes. */
  hasMetadata: boolean;
  [BINDING]: Binding | undefined = undefined;

  /** With no arguments, an empty document. */
  constructor(nodeType = DOCUMENT, document?: TreeNode, localName = "", namespaceURI = "") {
    this.nodeType = nodeType;
    this.ownerDocument = document ?? this;
    this.localName = localName;
    this.namespaceURI = namespaceURI;
    this.hasMetadata = METADATA.includes(localName);
    const isTemplate = localName === "template" && namespaceURI === HTML.NS.HTML;
    this.content = isTemplate ? new TreeNode(FRAGMENT, document) : undefined;
  }

  createElementNS(namespaceURI: string, localName: string): TreeNode {
    return new TreeNode(ELEMENT, this.ownerDocument, localName, namespaceURI);
  }

  createElement(tag: string): TreeNode {
    return this.createElementNS(HTML.NS.HTML, tag.toLowerCase());
  }

  createTextNode(data: string): TreeNode {
    const node = new TreeNode(TEXT, this.ownerDocument);
    node.data = data;
    return node;
  }

  createComment(data: string): TreeNode {
    const node = new TreeNode(COMMENT, this.ownerDocument);
    node.data = data;
    return node;
  }

  get documentElement(): TreeNode | null {
    return this.firstElementChild;
  }

  get parentElement(): TreeNode | null {
    return this.parentNode?.nodeType === ELEMENT ? this.parentNode : null;
  }

  get firstElementChild(): TreeNode | null {
    return elementFrom(this.firstChild);
  }

  get nextElementSibling(): TreeNode | null {
    return elementFrom(this.nextSibling);
  }

  get childNodes(): TreeNode[] {
    const nodes: TreeNode[] = [];
    for (let node = this.firstChild; node; node = node.nextSibling) nodes.push(node);
    return nodes;
  }

  get children(): TreeNode[] {
    return this.childNodes.filter((node) => node.nodeType === ELEMENT);
  }

  get textContent(): string {
    let text = this.data;
    for (let node = this.firstChild; node; node = node.nextSibling)
      if (node.nodeType !== COMMENT) text += node.textContent;
    return text;
  }

  get outerHTML(): string {
    return serializeNode(asDom(this));
  }

  /** Only for reading. */
  get dataset(): Record<string, string> {
    const camelCase = (name: string): string =>
      name.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
    return Object.fromEntries(
      this.attributes
        .filter(({ name }) => name.startsWith("data-"))
        .map(({ name, value }) => [camelCase(name.slice("data-".length)), value]),
    );
  }

  cloneNode(isDeep = false): TreeNode {
    const copy = new TreeNode(this.nodeType, this.ownerDocument, this.localName, this.namespaceURI);
    copy.attributes = this.attributes;
    copy.data = this.data;
    for (const child of isDeep ? (this.content ?? this).childNodes : [])
      (copy.content ?? copy).appendChild(child.cloneNode(true));
    return copy;
  }

  getRootNode(): TreeNode {
    return this.parentNode?.getRootNode() ?? this;
  }

  contains(node: TreeNode | null): boolean {
    return !!node && (node === this || this.contains(node.parentNode));
  }

  remove(): void {
    const { parentNode, previousSibling, nextSibling } = this;
    if (!parentNode) return;
    link(parentNode, previousSibling, nextSibling);
    this.parentNode = null;
    this.previousSibling = null;
    this.nextSibling = null;
  }

  insertBefore(node: TreeNode, next: TreeNode | null): TreeNode {
    if (node === next) return node;
    node.remove();
    node.parentNode = this;
    link(this, next ? next.previousSibling : this.lastChild, node);
    link(this, node, next);
    if (node.hasMetadata)
      for (let above: TreeNode | null = this; above; above = above.parentNode)
        above.hasMetadata = true;
    return node;
  }

  appendChild(node: TreeNode): TreeNode {
    return this.insertBefore(node, null);
  }

  append(...items: (TreeNode | string)[]): void {
    for (const item of items) this.appendChild(nodeFor(this, item));
  }

  prepend(...items: (TreeNode | string)[]): void {
    for (const item of items.reverse()) this.insertBefore(nodeFor(this, item), this.firstChild);
  }

  before(...items: (TreeNode | string)[]): void {
    for (const item of items) this.parentNode?.insertBefore(nodeFor(this, item), this);
  }

  replaceWith(...items: (TreeNode | string)[]): void {
    this.before(...items);
    this.remove();
  }

  hasAttributes(): boolean {
    return this.attributes.length > 0;
  }

  getAttributeNames(): string[] {
    return this.attributes.map(({ name }) => name);
  }

  getAttribute(name: string): string | null {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute.value;
    return null;
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }

  /** A new attribute goes first. Another order would change every page of every built site. */
  setAttribute(name: string, value: string): void {
    const attribute = { name, value };
    this.attributes = this.hasAttribute(name)
      ? this.attributes.map((old) => (old.name === name ? attribute : old))
      : [attribute, ...this.attributes];
  }

  removeAttribute(name: string): void {
    if (this.hasAttribute(name))
      this.attributes = this.attributes.filter((attribute) => attribute.name !== name);
  }

  matches(selector: string): boolean {
    return testFor(selector, asDom(this))(asDom(this));
  }

  closest(selector: string): TreeNode | null {
    const test = testFor(selector, asDom(this));
    let element: TreeNode | null = this;
    while (element && !test(asDom(element))) element = element.parentElement;
    return element;
  }

  querySelector(selector: string): TreeNode | null {
    return search(this, selector, 1)[0] ?? null;
  }

  querySelectorAll(selector: string): TreeNode[] {
    return search(this, selector, Infinity);
  }
}

const nodeFor = (near: TreeNode, item: TreeNode | string): TreeNode =>
  isString(item) ? near.createTextNode(item) : item;

/** Makes neighbours of two children. Null stands for either end of the parent. */
function link(parent: TreeNode, previous: TreeNode | null, next: TreeNode | null): void {
  if (previous) previous.nextSibling = next;
  else parent.firstChild = next;
  if (next) next.previousSibling = previous;
  else parent.lastChild = previous;
}

function elementFrom(start: TreeNode | null): TreeNode | null {
  let node = start;
  while (node && node.nodeType !== ELEMENT) node = node.nextSibling;
  return node;
}

function search(root: TreeNode, selector: string, limit: number): TreeNode[] {
  const test = testFor(selector, asDom(root));
  const isForMetadata = seeksMetadata(selector);
  const found: TreeNode[] = [];
  const visit = (parent: TreeNode): void => {
    for (let node = parent.firstChild; node && found.length < limit; node = node.nextSibling) {
      if (isForMetadata ? !node.hasMetadata : node.nodeType !== ELEMENT) continue;
      if (test(asDom(node))) found.push(node);
      visit(node);
    }
  };
  visit(root);
  return found;
}
