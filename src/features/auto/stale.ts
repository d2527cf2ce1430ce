// Works out what a batch of mutations has made stale, at a cost that follows what they touched.

import { childrenOf, isElement, isShadowRoot, isTextNode } from "../../dom/nodes.js";
import { RECORD_ATTRIBUTE } from "../../dom/records/format.js";
import { holdsSentences } from "./joining.js";
import { isJsonLd } from "./json-ld.js";
import type { LiveUnits } from "./live-units.js";
import type { Scope } from "./scope.js";
import type { Container, Segmenter } from "./segmenter.js";
import { hasLetter, INLINE, isClosed, isQuote } from "./tags.js";

/** The attributes that decide whether, and for which locale, the text in an element is read. */
const SCOPE_ATTRIBUTE =
  /^(translate|contenteditable|lang|data-idiom(-locale|-namespace|-context)?)$/;

export interface Stale {
  /** Containers whose text, with that of their inline elements, is to be read again. */
  texts: Set<Container>;
  attributes: Set<Element>;
  subtrees: Set<Element>;
}

const isContainer = (node: Node | null): node is Container =>
  !!node && (isElement(node) || isShadowRoot(node));

function parentOf(node: Node): Container | undefined {
  const parent = isShadowRoot(node) ? node.host : node.parentNode;
  return isContainer(parent) ? parent : undefined;
}

export class Staleness {
  /** The containers that are known to have no code among their children. */
  readonly #unquoted = new WeakSet<Container>();

  constructor(
    private readonly segmenter: Segmenter,
    private readonly units: LiveUnits,
    private readonly top: Element,
  ) {}

  /** Undefined where nothing is read. */
  scopeAround(node: Node): Scope | undefined {
    const parent = parentOf(node);
    return parent ? this.scopeIn(parent) : this.segmenter.scopes.outermost;
  }

  scopeIn(container: Container): Scope | undefined {
    const outer = this.scopeAround(container);
    if (!outer || isShadowRoot(container)) return outer;
    return isClosed(container) ? undefined : this.segmenter.scopes.of(container, outer);
  }

  /** The containers in whose text a node's words take part, from the inside out. */
  textsAround(node: Node): Container[] {
    const parent = parentOf(node);
    if (!parent || !isElement(node) || !INLINE.has(node.localName)) return [];
    const outer = this.scopeIn(parent);
    const isInline = outer && this.segmenter.inlineScope(node, outer);
    return isInline ? [parent, ...this.textsAround(parent)] : [];
  }

  find(mutations: MutationRecord[]): Stale {
    const stale: Stale = { texts: new Set(), attributes: new Set(), subtrees: new Set() };
    // Reading a scope notes how an element stands, so changes to that are looked for first.
    const changed = mutations.flatMap(({ target, attributeName }) =>
      attributeName && isElement(target) ? this.#rescoped(target, attributeName) : [],
    );
    for (const element of changed) {
      stale.subtrees.add(element);
      this.#addText(parentOf(element), stale);
    }
    for (const mutation of mutations) this.#add(mutation, stale);
    return stale;
  }

  #rescoped(element: Element, name: string): Element[] {
    const isScope = SCOPE_ATTRIBUTE.test(name) && !(name === "lang" && element === this.top);
    return isScope ? [element] : this.segmenter.scopes.changedBy(element, name);
  }

  #add(mutation: MutationRecord, stale: Stale): void {
    const { target, attributeName, addedNodes } = mutation;
    const container = isTextNode(target) ? target.parentNode : target;
    if (!isContainer(container)) return;
    for (const node of addedNodes) if (isElement(node)) stale.subtrees.add(node);
    if (attributeName && isElement(container)) {
      const isMorph = attributeName === RECORD_ATTRIBUTE;
      if (isMorph) this.units.morphed.add(container);
      if (isMorph || attributeName === "datetime") this.#addText(container, stale);
      if (isMorph || this.segmenter.holdsWords(container, attributeName))
        stale.attributes.add(container);
    } else if (isElement(container) && isJsonLd(container)) stale.attributes.add(container);
    else if (!this.#leavesTextAlone(container, mutation)) this.#addText(container, stale);
  }

  /** Adds the outermost text that a change inside `container` may bear on. */
  #addText(container: Container | undefined, stale: Stale): void {
    if (!container) return;
    this.#unquoted.delete(container);
    stale.texts.add(this.#sentenceAround(container) ?? container);
  }

  #sentenceAround(container: Container): Container | undefined {
    return this.textsAround(container).findLast(
      (outer) => this.units.lastIn(outer) || this.#mayJoin(outer),
    );
  }

  /** Code makes a sentence of the elements beside it as soon as they have words, as a heading does. */
  #mayJoin(container: Container): boolean {
    if (holdsSentences(container)) return true;
    if (this.#unquoted.has(container)) return false;
    const hasQuote = childrenOf(container).some(isQuote);
    if (!hasQuote) this.#unquoted.add(container);
    return hasQuote;
  }

  /** Whether only whole elements came or went, clear of any sentence, as a log's lines do. */
  #leavesTextAlone(container: Container, mutation: MutationRecord): boolean {
    const { target, addedNodes, removedNodes, previousSibling, nextSibling } = mutation;
    if (isTextNode(target) || target.nodeName === "TIME") return false;
    const isWords = (node: Node): boolean =>
      isTextNode(node) ? hasLetter(node.data) : isQuote(node);
    const last = this.units.lastIn(container);
    const isAfterLast =
      !nextSibling &&
      !removedNodes.length &&
      last?.content?.left.nodes.includes(previousSibling as ChildNode) === false;
    return (
      (!last || isAfterLast) &&
      ![...addedNodes].some(isWords) &&
      !this.#mayJoin(container) &&
      !this.#sentenceAround(container)
    );
  }
}
