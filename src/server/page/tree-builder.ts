// Has parse5 build the server's nodes itself, which spares a second tree and the copying of it.
import { html as HTML, type Token, type TreeAdapter, type TreeAdapterTypeMap } from "parse5";
import { limitDepth, limitElements } from "./limits.js";
import { type Attribute, asDom, TreeNode } from "./tree.js";

type N = TreeNode;
export type TreeTypes = TreeAdapterTypeMap<N, N, N, N, N, N, N, N, N, N>;

export type Locations = Map<Node, Token.Location & Partial<Token.ElementLocation>>;

export interface TreeBuilder {
  treeAdapter: TreeAdapter<TreeTypes>;
  /** As it is to be written again, or nothing. It is no node of the tree. */
  doctype: string;
}

const toAttribute = ({ prefix, name, value }: Token.Attribute): Attribute => ({
  name: prefix ? `${prefix}:${name}` : name,
  value,
});

/** The identifiers decide between standards and quirks mode, so they are kept. */
function spellDoctype(name: string, publicId: string, systemId: string): string {
  const kind = publicId ? ` PUBLIC "${publicId}"` : systemId ? " SYSTEM" : "";
  return `<!DOCTYPE ${name}${kind}${systemId ? ` "${systemId}"` : ""}>`;
}

/** Serves one parse, whose nodes belong to `document`. */
export function createTreeBuilder(document: N, file: string, locations?: Locations): TreeBuilder {
  let mode = HTML.DOCUMENT_MODE.NO_QUIRKS;
  let depth = 0;
  let elementCount = 0;
  let unlocatedText: N | undefined;

  const insertText = (parent: N, text: string, next: N | null = null): void => {
    let node = next ? next.previousSibling : parent.lastChild;
    if (node?.nodeType === TreeNode.TEXT_NODE) node.data += text;
    else node = parent.insertBefore(document.createTextNode(text), next);
    if (locations) unlocatedText = node;
  };

  const adapter: Partial<TreeAdapter<TreeTypes>> = {
    createDocument: () => document,
    createDocumentFragment: () => document.createElement("div"),
    createCommentNode: (data) => document.createComment(data),
    createElement(tag, namespace, attributes) {
      limitElements(++elementCount, file);
      const element = document.createElementNS(namespace, tag);
      if (attributes.length) element.attributes = attributes.map(toAttribute);
      return element;
    },
    adoptAttributes(element, attributes) {
      const added = attributes.filter(({ name }) => !element.hasAttribute(name));
      element.attributes = [...element.attributes, ...added];
    },
    appendChild: (parent, node) => parent.appendChild(node),
    insertBefore: (parent, node, next) => parent.insertBefore(node, next),
    detachNode: (node) => node.remove(),
    insertText,
    insertTextBefore: insertText,
    // A template is made with its content.
    setTemplateContent() {},
    getTemplateContent: (template) => template.content as N,
    setDocumentType(_, name, publicId, systemId) {
      builder.doctype = spellDoctype(name, publicId, systemId);
    },
    isDocumentTypeNode: (_): _ is N => false,
    setDocumentMode(_, given) {
      mode = given;
    },
    getDocumentMode: () => mode,
    getTagName: (element) => element.localName,
    getNamespaceURI: (element) => element.namespaceURI as HTML.NS,
    getAttrList: (element) => element.attributes as Attribute[],
    getParentNode: (node) => node.parentNode,
    getFirstChild: (node) => node.firstChild,
    getChildNodes(parent) {
      // After each word, the parser asks only in order to find the node that the word went into.
      const text = unlocatedText;
      unlocatedText = undefined;
      if (!text) return parent.childNodes;
      return text.nextSibling ? [text, text.nextSibling] : [text];
    },
    getNodeSourceCodeLocation: (node) => locations?.get(asDom(node)),
    setNodeSourceCodeLocation: (node, location) =>
      location && locations?.set(asDom(node), location),
    updateNodeSourceCodeLocation: (node, end) =>
      Object.assign(locations?.get(asDom(node)) ?? {}, end),
    // The parser's work grows with the square of the depth, so it is stopped in time.
    onItemPush: () => limitDepth(++depth, file),
    onItemPop: () => depth--,
  };
  // The members that are left out serve only serialising.
  const builder: TreeBuilder = { treeAdapter: adapter as TreeAdapter<TreeTypes>, doctype: "" };
  return builder;
}
