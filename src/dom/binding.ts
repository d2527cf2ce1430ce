import { isString } from "../core/collections.js";
import type { Call } from "../core/engine.js";
import { asKey, CODE, type Content, holdersOf, wordsAndSpaces } from "./authored.js";
import type { Settings } from "./describe.js";
import { isTextNode } from "./nodes.js";
import type { Label } from "./records/format.js";
import { isGuarded } from "./safety.js";
import type { Snapshot } from "./snapshot.js";
import type { Target } from "./targets.js";

/** Where a unit of unmarked text stands, and how its text is found. */
export interface Unit {
  /** How many blocks come before it in its element. */
  run: number;
  /** Gives its text in place of a plain lookup of its key. */
  resolve(outlet: Outlet, call: Call): string | undefined;
  /** Whether its words, with no translation, may be labelled as the source language. */
  isInSource?(outlet: Outlet, sourceLocale: string): boolean;
  /** Set if its text is worked out, and is in no catalogue. */
  isComputed?: true;
}

/**
 * A target, with what its author wrote there and what Idiom has written since. Most are plain: a
 * text node, a key, the authored text and what shows. The other fields come with the need for them.
 */
export interface Outlet extends Target {
  element: Element;
  /** The one text node, while that is all that the element holds. */
  text?: Text;
  /** The authored text, as a key would have it; null for an attribute that was not there. */
  authored: string | null;
  /** The authored text exactly, if the element held nothing else. */
  plain?: string;
  /** Identifies what is showing, so that it is not written again. For an attribute, its value. */
  shown?: string | null;
  /** If the locale's own text answered: the namespaces whose catalogues alone could change that. */
  dependsOn?: string[];
  /** The authored nodes, once the outlet is more than plain. */
  content?: Content;
  /** What Idiom has put beside the children, for `[prepend]` and `[append]`. */
  added?: { nodes: ChildNode[]; text: string };
  /** Set for text that nobody marked. Its nodes are never removed, and its spacing is kept. */
  unit?: Unit;
  label?: Label;
}

export interface Binding extends Settings {
  element: Element;
  outlets: Outlet[];
}

/**
 * A binding is kept on its element, so that it is collected with it and the authored text is
 * still known if the element comes back or passes to another instance.
 */
export const BINDING: unique symbol = Symbol.for("idiom.binding");

/** On an element that another's binding writes to or into: that other element. */
export const DIRECTOR: unique symbol = Symbol.for("idiom.director");

export type BoundElement = Element & { [BINDING]?: Binding; [DIRECTOR]?: Element };

/** Makes an outlet. All have the same members from the start, so rendering meets one shape. */
export const createOutlet = (element: Element, { name, key }: Target, unit?: Unit): Outlet => ({
  element,
  name,
  key,
  text: undefined,
  authored: null,
  plain: undefined,
  shown: null,
  dependsOn: undefined,
  content: undefined,
  added: undefined,
  unit,
  label: undefined,
});

/** Reads an element that holds one text node, or nothing, as plain. Says whether it is such. */
export function readPlain(outlet: Outlet): boolean {
  const { element, name } = outlet;
  const { firstChild } = element;
  const text = isTextNode(firstChild) && !firstChild.nextSibling ? firstChild : undefined;
  const plain = text?.data ?? "";
  if ((firstChild && !plain) || CODE.test(element.localName) || isGuarded(element, name))
    return false;
  outlet.content = undefined;
  outlet.text = text;
  outlet.authored = asKey(plain);
  outlet.plain = plain;
  outlet.shown = plain;
  return true;
}

/** Makes `content` what the author wrote at an outlet. */
export function setContent(outlet: Outlet, content: Content): void {
  const { source, left, isCode, rewritten } = content;
  const isPlain = !isCode && source.nodes.length <= 1 && source.nodes.every(isTextNode);
  const [only] = left.nodes;
  outlet.content = content;
  outlet.authored = content.key;
  outlet.plain = isPlain ? (source.texts[0] ?? "") : undefined;
  outlet.text = left.nodes.length === 1 && isTextNode(only) ? only : undefined;
  outlet.shown = rewritten ? outlet.text?.data : outlet.plain;
}

const snapshotOf = (node: Text | undefined, text: unknown): Snapshot =>
  node && isString(text) ? { nodes: [node], texts: [text] } : { nodes: [], texts: [] };

/** The authored nodes of an outlet that replaces content. A plain one is plain no longer. */
export function contentOf(outlet: Outlet): Content {
  const { element, text, authored, plain = "", shown } = outlet;
  outlet.content ??= {
    node: element,
    content: wordsAndSpaces(plain),
    source: snapshotOf(plain ? text : undefined, plain),
    left: snapshotOf(text, shown),
    rewritten: shown !== plain,
    elements: [],
    key: authored ?? "",
  };
  return outlet.content;
}

/** Whether an outlet shows anything but what its author wrote. */
export const isRewritten = ({ content, added, shown, plain, authored }: Outlet): boolean =>
  content
    ? holdersOf(content).some(({ rewritten }) => rewritten)
    : !!added || shown !== (plain ?? authored);
