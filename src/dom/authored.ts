import { isString } from "../core/collections.js";
import { childrenOf, isElement } from "./nodes.js";
import { type Snapshot, takeSnapshot } from "./snapshot.js";

export const SLOT_ATTRIBUTE = "data-idiom-slot";

export const FORM_CONTROLS = /^(input|select|textarea|button|output|meter|progress)$/;

export const CODE = /^(code|pre|kbd|samp)$/;

/** Elements whose inside is not a sentence, or that can have none. */
const OPAQUE =
  /^(input|select|textarea|svg|math|script|style|template|iframe|video|audio|canvas|picture|img|w?br|hr)$/;

/** A text node's words, and the spaces at its ends, which belong to whatever stays beside them. */
export const wordsAndSpaces = (text = ""): string[] => text.match(/\s+|.*\S/gs) ?? [];

/** A node's inside as its author wrote it. Text is kept as strings, as its nodes get written over. */
export interface Holder {
  node: ParentNode;
  content: Authored[];
  /** The author's own nodes. */
  source: Snapshot;
  /** The nodes as Idiom last wrote or saw them, by which it tells what a script has done. */
  left: Snapshot;
  /** Whether its inside now differs from `content`. */
  rewritten?: boolean;
  /** Set if it is only some of the node's children: those in `left`. */
  isPartial?: boolean;
  /** Whether it is, or is inside, code. */
  isCode?: boolean;
}

/** A node within a bound element. */
export interface Child extends Holder {
  node: ParentNode & ChildNode;
  /** Its tag name; empty for a node that is none of the message's business. */
  tag: string;
  /** As a key made from content writes it: its slot, or `a`, `a2`, `a3`. */
  name: string;
  /** The names that it answers to beyond its tag's. */
  slots: string[];
  hasText: boolean;
  /** Whether it stays in place when a message does not name it. */
  stays: boolean;
  /** Whether it is part of the sentence even at either end. */
  isPhrase: boolean;
  /** Whether its inside is never written. */
  sealed: boolean;
}

export type Authored = string | Child;

/** A bound element's own content. */
export interface Content extends Holder {
  /** Every element in it that a tag can stand for, in document order. */
  elements: Child[];
  /** The key that it makes. */
  key: string;
}

/**
 * How an element takes part in the text around it: by its `words`; as something whose words are
 * read but which is `fixed` in the page; as something `sealed`, which is never read; as a sealed
 * `phrase` that belongs to the sentence; or as a `bystander` that no message knows of.
 */
export type Role = "words" | "fixed" | "sealed" | "phrase" | "bystander";

export interface Reading {
  roleOf(element: Element): Role;
  /** The authored nodes of a parent, where they are not the ones that it has now. */
  sources?: Map<ParentNode, Snapshot>;
}

/** The role of an element inside a bound one. `binding` is what its own binding writes, if any. */
export function roleInBinding(element: Element, binding?: "content" | "attributes"): Role {
  const tag = element.localName;
  if (binding === "content" || OPAQUE.test(tag) || element.getAttribute("translate") === "no")
    return "sealed";
  return binding || FORM_CONTROLS.test(tag) ? "fixed" : "words";
}

export const isText = (item: Authored): boolean =>
  isString(item) ? /\S/.test(item) : item.isPhrase;

const NO_NODES: Snapshot = { nodes: [], texts: [] };

export const bystander = (node: ChildNode): Child => ({
  // Its inside is never looked at, so it may as well be a text node.
  node: node as Element,
  tag: "",
  name: "",
  slots: [],
  content: [],
  source: NO_NODES,
  left: NO_NODES,
  hasText: false,
  stays: true,
  isPhrase: false,
  sealed: true,
});

/** The nodes that a holder has now. */
export const nodesOf = ({ node, left, isPartial }: Holder): ChildNode[] =>
  isPartial ? left.nodes.filter((each) => each.parentNode === node) : childrenOf(node);

/** Some content, and each element in it whose inside may be written. */
export const holdersOf = (content: Content): Holder[] => [
  content,
  ...content.elements.filter((child) => !child.sealed),
];

/** A single space is not matched, so most text is not copied. */
export const collapseSpaces = (text: string): string =>
  text.replace(/[ \t\n\r\f]{2,}|[\t\n\r\f]/g, " ");

/** Authored text as a key would have it. */
export const asKey = (text: string): string => collapseSpaces(text).trim();

/** Some content as a message would have it. */
export const spell = (content: Authored[]): string =>
  content
    .map((item) => {
      if (isString(item)) return item;
      if (item.stays) return item.name && `<${item.name}/>`;
      return `<${item.name}>${spell(item.content)}</${item.name}>`;
    })
    .join("");

/** Records some of `root`'s children, or all of them, before anything is written there. */
export function capture(
  root: ParentNode,
  nodes: ChildNode[],
  { roleOf, sources }: Reading,
): Content {
  const elements: Child[] = [];
  const counts = new Map<string, number>();

  function read(node: ParentNode, shown: ChildNode[], isCode: boolean): Holder {
    const source = sources?.get(node) ?? takeSnapshot(shown);
    const content = source.nodes.flatMap((each, index): Authored | Authored[] => {
      if (isElement(each)) return readElement(each, isCode);
      return wordsAndSpaces(source.texts[index]);
    });
    return { node, content, source, left: takeSnapshot(shown), isCode };
  }

  function readElement(element: Element, isInCode: boolean): Child {
    const role = roleOf(element);
    const child = bystander(element);
    if (role === "bystander") return child;
    const tag = element.localName;
    const number = (counts.get(tag) ?? 0) + 1;
    const slots = element.getAttribute(SLOT_ATTRIBUTE)?.match(/\S+/g) ?? [];
    counts.set(tag, number);
    elements.push(child);
    child.tag = tag;
    child.name = slots[0] ?? (number > 1 ? tag + number : tag);
    child.slots = [...slots, tag + number];
    child.sealed = role === "sealed" || role === "phrase";
    if (!child.sealed)
      Object.assign(child, read(element, childrenOf(element), isInCode || CODE.test(tag)));
    child.hasText = child.content.some(isText);
    child.stays = !child.hasText || role !== "words";
    child.isPhrase = !child.stays || role === "phrase";
    return child;
  }

  const holder = read(root, nodes, isElement(root) && CODE.test(root.localName));
  const { content } = holder;
  const sentence = content.slice(content.findIndex(isText), content.findLastIndex(isText) + 1);
  // In Node 20, members that follow a spread give each object a shape of its own, which is slow.
  return Object.assign(holder, { elements, key: asKey(spell(sentence)) });
}
