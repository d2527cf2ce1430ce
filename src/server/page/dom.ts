import { parse, parseFragment } from "parse5";
import { limitDepth, limitPage } from "./limits.js";
import { asDom, asTree, TreeNode } from "./tree.js";
import { createTreeBuilder, type Locations } from "./tree-builder.js";

/** What errors call a page that has no file. */
const UNNAMED = "The page";

export interface ParsedPage {
  document: Document;
  /** The doctype as it is to be written again, or nothing. */
  doctype: string;
  /** Where each parsed node stood in the text. Filled only when `locate` was asked for. */
  locations: Locations;
}

/**
 * A server DOM for a page's text, with the tree that a browser would build. As there, the children
 * of a `<template>` are in its `content`, and those of `<noscript>` are one piece of text.
 */
export function parsePage(html: string, { locate = false, file = UNNAMED } = {}): ParsedPage {
  limitPage(html, file);
  const document = new TreeNode();
  const locations: Locations = new Map();
  const builder = createTreeBuilder(document, file, locate ? locations : undefined);
  parse(html, { sourceCodeLocationInfo: locate, treeAdapter: builder.treeAdapter });
  limitTree(document, file);
  return { document: asDom(document), doctype: builder.doctype, locations };
}

/** A `<div>` that holds `html`, read as it would be inside a `context` element with scripts off. */
export function parseInside(document: Document, html: string, context = "div"): Element {
  limitPage(html, UNNAMED);
  const { treeAdapter } = createTreeBuilder(asTree(document), UNNAMED);
  const parent = asTree(document).createElement(context);
  const holder = parseFragment(parent, html, { scriptingEnabled: false, treeAdapter });
  limitTree(holder, UNNAMED);
  return asDom(holder);
}

/** Misnested tags can make a tree deeper than the parser's stack ever was. */
function limitTree(parent: TreeNode, file: string, depth = 0): void {
  limitDepth(depth, file);
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling)
    limitTree(child.content ?? child, file, depth + 1);
}

/** What holds an element's children: for a `<template>`, its content. */
export const insideOf = (element: Element): ParentNode =>
  (element.localName === "template" && (element as HTMLTemplateElement).content) || element;

/** Calls `visit` for each element below `parent`, in document order, those of templates too. */
export function forEachElement(parent: ParentNode, visit: (element: Element) => void): void {
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
    visit(child);
    forEachElement(insideOf(child), visit);
  }
}

export function createElement(
  document: Document,
  tag: string,
  attributes: Record<string, string> = {},
  text = "",
): Element {
  const element = document.createElement(tag);
  asTree(element).attributes = Object.entries(attributes).map(([name, value]) => ({ name, value }));
  if (text) element.appendChild(document.createTextNode(text));
  return element;
}

/** Tells a whole page from a fragment of one. */
export const isDocument = (html: string): boolean => /<(!doctype|html|head|body)[\s>]/i.test(html);
