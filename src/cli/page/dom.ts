// This is linkedom in one file, which loads in a third of the time.
import { DOMParser } from "linkedom/worker";
import { parse, type Token, type DefaultTreeAdapterTypes as Tree } from "parse5";

export interface Page {
  document: Document;
  /** The doctype as it is to be written again, or nothing. */
  doctype: string;
  /** Where each parsed node stood in the text. Filled only when `locate` was asked for. */
  locations: Map<Node, Token.Location & Partial<Token.ElementLocation>>;
}

/**
 * A server DOM for a page's text. parse5 builds the tree that a browser would, and linkedom, whose
 * own parser does not follow the standard, supplies the DOM API. As in a browser, the children of
 * a `<template>` are in its `content`, and those of `<noscript>` are one piece of text.
 */
export function parsePage(html: string, { locate = false } = {}): Page {
  const document = new DOMParser().parseFromString("", "text/html") as unknown as Document;
  const page: Page = { document, doctype: "", locations: new Map() };
  const pending: [Tree.ParentNode, Node][] = [
    [parse(html, { sourceCodeLocationInfo: locate }), document],
  ];
  for (const [source, parent] of pending) {
    for (const child of source.childNodes) {
      if ("publicId" in child) {
        page.doctype = spellDoctype(child);
        continue;
      }
      const node = parent.appendChild(createNode(document, child));
      if (child.sourceCodeLocation) page.locations.set(node, child.sourceCodeLocation);
      if ("content" in child) pending.push([child.content, (node as HTMLTemplateElement).content]);
      else if ("childNodes" in child) pending.push([child, node]);
    }
  }
  return page;
}

function createNode(
  document: Document,
  source: Tree.Element | Tree.TextNode | Tree.CommentNode,
): Node {
  if ("value" in source) return document.createTextNode(source.value);
  if ("data" in source) return document.createComment(source.data);
  const element = document.createElementNS(source.namespaceURI, source.tagName);
  // linkedom puts each new attribute first.
  for (const { prefix, name, value } of source.attrs.toReversed()) {
    element.setAttribute(prefix ? `${prefix}:${name}` : name, value);
  }
  return element;
}

/** The identifiers decide between standards and quirks mode, so they are kept. */
function spellDoctype({ name, publicId, systemId }: Tree.DocumentType): string {
  const kind = publicId ? ` PUBLIC "${publicId}"` : systemId ? " SYSTEM" : "";
  return `<!DOCTYPE ${name}${kind}${systemId ? ` "${systemId}"` : ""}>`;
}
