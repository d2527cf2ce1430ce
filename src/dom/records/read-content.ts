import { isString } from "../../core/collections.js";
import { type Content, capture, holdersOf, type Reading, type Role } from "../authored.js";
import { FORMATTING } from "../markup.js";
import { childrenOf, isComment, isElement, isTextNode } from "../nodes.js";
import { isScriptUrl } from "../safety.js";
import type { Snapshot } from "../snapshot.js";
import { type ChildRecord, checksumOf, type HolderRecord } from "./format.js";
import type { History } from "./history.js";

/** Some of a parent's children or, unless it `isPartial`, all of them. */
export interface Run {
  root: ParentNode;
  nodes: ChildNode[];
  isPartial?: boolean;
}

/** A run that may show a translation, and how to read it. */
export interface Shown extends Run {
  reading: Reading;
  /** Set where any element may be the message's own, as in `[html]`. */
  isHtml: boolean;
}

function follow([first, ...rest]: number[], tops: ArrayLike<Element>): Element | undefined {
  const element: Element | undefined = tops[first];
  return element && rest.length ? follow(rest, element.children) : element;
}

/** A record is markup that anybody may have written, so it can ask for no more than a message can. */
function rebuild({ tag = "", href }: ChildRecord): Element {
  const element = document.createElement(tag === "a" || FORMATTING.test(tag) ? tag : "span");
  if (isString(href) && !isScriptUrl(element, "href", href)) element.setAttribute("href", href);
  return element;
}

/** What a script has added, such as a badge. Formatting is the message's or a browser translator's. */
const isAdded = ({ localName }: Element): boolean =>
  !FORMATTING.test(localName) && localName !== "font";

const isCurrent = ({ checksum }: HolderRecord, shown: ChildNode[]): boolean =>
  checksum === undefined || checksum === checksumOf(shown);

/**
 * The authored content of some nodes, by their record. Nothing in the page changes. Undefined if a
 * script has since made them say something else. Throws for a damaged record.
 */
export function readContent(
  record: HolderRecord,
  { root, nodes, reading, isPartial, isHtml }: Shown,
  history: History,
): Content | undefined {
  if (!Array.isArray(record.content) || !isCurrent(record, nodes)) return undefined;
  const tops = nodes.filter(isElement);
  const sources = new Map<ParentNode, Snapshot>();
  const rewritten = new Set<ParentNode>([root]);
  const known = new Set<Element>();

  function readHolder(
    parent: ParentNode,
    shown: ChildNode[],
    { content = [] }: HolderRecord,
  ): Snapshot {
    const textNodes = shown.filter(isTextNode);
    const comments = shown.filter(isComment);
    const source: Snapshot = { nodes: [], texts: [] };
    for (const item of content) {
      let node: ChildNode | undefined;
      if (isString(item)) node = textNodes.shift() ?? document.createTextNode(item);
      else node = item ? readChild(item) : comments.shift();
      if (!node) continue;
      source.nodes.push(node);
      source.texts.push(isString(item) ? item : undefined);
    }
    sources.set(parent, source);
    return source;
  }

  function readChild(child: ChildRecord): Element | undefined {
    const { at, tag, spare, content, differs } = child;
    const element = at ? follow(at, tops) : (history.copyOfSpare(spare) ?? rebuild(child));
    if (!element || known.has(element) || (at && element.localName !== tag)) return undefined;
    known.add(element);
    const shown = childrenOf(element);
    if (!content || (at && !isCurrent(child, shown))) return element;
    readHolder(element, shown, child);
    if (differs || !at) rewritten.add(element);
    return element;
  }

  const source = readHolder(root, nodes, record);
  const firstText = nodes.findIndex(isTextNode);
  const added = isHtml ? [] : tops.filter((element) => !known.has(element) && isAdded(element));
  for (const element of added) {
    const index = nodes.indexOf(element) < firstText ? 0 : source.nodes.length;
    source.nodes.splice(index, 0, element);
    source.texts.splice(index, 0, undefined);
  }

  const roleOf = (element: Element): Role =>
    added.includes(element) ? "bystander" : reading.roleOf(element);
  const content = capture(root, nodes, { roleOf, sources });
  for (const holder of holdersOf(content)) holder.rewritten = rewritten.has(holder.node);
  content.isPartial = isPartial;
  return content;
}
