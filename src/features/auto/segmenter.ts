// Finds the units of text that nobody has marked. It uses no globals: a page, a server and the
// command all share it, and so find the same keys.

import { toList } from "../../core/collections.js";
import { asKey, capture, type Reading, type Role } from "../../dom/authored.js";
import {
  type Binding,
  createOutlet,
  type Outlet,
  readPlain,
  setContent,
} from "../../dom/binding.js";
import { childrenOf, isElement, isShadowRoot, isTextNode } from "../../dom/nodes.js";
import type { Run } from "../../dom/records/read-content.js";
import { isGuarded } from "../../dom/safety.js";
import { CONTENT, parseTargets } from "../../dom/targets.js";
import { holdsWords } from "./attributes.js";
import { dataKind } from "./data-text.js";
import { readTime } from "./dates.js";
import { areOneSentence } from "./joining.js";
import { isJsonLd, jsonLdOutlets } from "./json-ld.js";
import { keptNames } from "./kept-names.js";
import { kindOfChild, outlineOf, type Spelling } from "./outline.js";
import {
  createScopes,
  readsAttributes,
  readsText,
  type Scope,
  type ScopeSettings,
  type Scopes,
} from "./scope.js";
import { sentencesIn } from "./sentence.js";
import { hasLetter, INLINE, isClosed, isOpaque, isQuote, UNSEEN } from "./tags.js";
import { bindUnits, textUnit, timeUnit } from "./units.js";

/** What holds runs of text: an element, or a shadow root. */
export type Container = Element | ShadowRoot;

/** What a live page, or the command, adds to the search. */
export interface Follower {
  /** Told of each element whose attributes are read. */
  enter(element: Element, scope: Scope): void;
  /** Told of each whole text that is no prose. */
  leaveOut?(text: string, element: Element, kind: string): void;
  /** Whether an element may show a translation that Idiom has written. */
  mayBeTranslated?(element: Element): boolean;
  /** Corrects an outlet that has been read as it stands, if that is a translation. */
  readRecord?(outlet: Outlet, run?: Run & { reading: Reading }): void;
}

/** Takes each unit, in document order, with the container or element that holds it. */
export type Sink = (binding: Binding, owner: Container) => void;

export class Segmenter {
  readonly scopes: Scopes;
  readonly #furtherAttributes: string[];
  readonly #keptNames: string[];

  constructor(
    private readonly settings: ScopeSettings,
    private readonly sink: Sink,
    private readonly follower?: Follower,
  ) {
    this.scopes = createScopes(settings);
    this.#furtherAttributes = toList(settings.options.autoAttributes).map((name) =>
      String(name).toLowerCase(),
    );
    this.#keptNames = keptNames(settings.options);
  }

  holdsWords(element: Element, attribute: string): boolean {
    return holdsWords(element, attribute, this.#furtherAttributes);
  }

  /** Finds every unit in and under an element that is in no sentence. `outer` is the scope around it. */
  visit(element: Element, outer: Scope): void {
    const scope = this.scopes.of(element, outer);
    if (!scope) return;
    this.readAttributes(element, scope);
    if (!isClosed(element)) this.visitInside(element, scope);
  }

  visitInside(container: Container, scope: Scope): void {
    if (readsText(scope)) this.#readContainer(container, scope, true);
    else for (const child of childrenOf(container)) if (isElement(child)) this.visit(child, scope);
  }

  /** Finds the units of a container's own text and its inline elements', and none of its blocks'. */
  readText(container: Container, scope: Scope): void {
    if (readsText(scope)) this.#readContainer(container, scope, false);
  }

  /** Finds the units of an inline element's attributes and embedded elements, but not its words. */
  visitInline(element: Element, outer: Scope): void {
    const scope = this.inlineScope(element, outer);
    if (!scope) {
      this.visit(element, outer);
      return;
    }
    this.readAttributes(element, scope);
    for (const child of childrenOf(element)) if (isElement(child)) this.visitInline(child, scope);
  }

  readAttributes(element: Element, scope: Scope): void {
    this.follower?.enter(element, scope);
    if (!readsAttributes(scope) || !element.hasAttributes()) return;
    const outlets = isJsonLd(element)
      ? jsonLdOutlets(element, (text) => this.#isProse(text, element, scope))
      : this.#attributeOutlets(element, scope);
    if (outlets.length) this.sink(bindUnits(element, outlets, scope), element);
  }

  /** The scope of an element whose words belong to the text around it; undefined for any other. */
  inlineScope(element: Element, outer: Scope): Scope | undefined {
    if (!INLINE.has(element.localName) || !readsText(outer) || isClosed(element)) return undefined;
    const scope = this.scopes.of(element, outer);
    return scope && readsText(scope) ? scope : undefined;
  }

  #isProse(text: string, element: Element, { isAllProse }: Scope): boolean {
    if (!hasLetter(text)) return false;
    if (isAllProse) return true;
    const kind = this.#keptNames.includes(text) ? "kept name" : dataKind(text, element);
    if (kind) this.follower?.leaveOut?.(text, element, kind);
    return !kind;
  }

  #attributeOutlets(element: Element, scope: Scope): Outlet[] {
    const bound = parseTargets(element.getAttribute(this.settings.renderer.attribute) ?? "");
    return element.getAttributeNames().flatMap((name) => {
      if (!this.holdsWords(element, name) || bound.some((target) => target.name === name))
        return [];
      const outlet = createOutlet(element, { name, key: "" }, textUnit());
      outlet.shown = outlet.authored = element.getAttribute(name);
      this.follower?.readRecord?.(outlet);
      outlet.key = asKey(outlet.authored ?? "");
      return !isGuarded(element, name) && this.#isProse(outlet.key, element, scope) ? outlet : [];
    });
  }

  #isBlock(element: Element): boolean {
    if (UNSEEN.has(element.localName) || isOpaque(element)) return false;
    if (!INLINE.has(element.localName)) return true;
    for (let child = element.firstElementChild; child; child = child.nextElementSibling)
      if (this.#isBlock(child)) return true;
    return false;
  }

  /** Splits a container's children at its blocks. A deep reading takes in those, and attributes. */
  #readContainer(root: Container, scope: Scope, isDeep: boolean): void {
    let nodes: ChildNode[] = [];
    let blocks = 0;
    for (const child of childrenOf(root)) {
      if (!isElement(child) || !this.#isBlock(child)) {
        nodes.push(child);
        continue;
      }
      if (nodes.length) this.#readRun({ root, nodes, isPartial: true }, blocks, scope, isDeep);
      this.#stepInto(child, scope, isDeep);
      nodes = [];
      blocks++;
    }
    if (nodes.length) this.#readRun({ root, nodes, isPartial: blocks > 0 }, blocks, scope, isDeep);
  }

  #stepInto(element: Element, outer: Scope, isDeep: boolean): void {
    const inline = isDeep ? undefined : this.inlineScope(element, outer);
    if (inline) this.readText(element, inline);
    else if (isDeep) this.visit(element, outer);
  }

  #readRun(run: Run & { root: Container }, blocks: number, scope: Scope, isDeep: boolean): void {
    const outlet = scope.notProse ? undefined : this.#outletOf(run, blocks, scope);
    if (outlet && this.#isUnit(outlet, blocks, scope))
      this.sink(bindUnits(outlet.element, [outlet], scope), run.root);
    for (const node of run.nodes) {
      if (!isElement(node)) continue;
      if (!outlet) this.#stepInto(node, scope, isDeep);
      else if (isDeep) this.visitInline(node, scope);
    }
  }

  /** Reads a run, if it is one whole. */
  #outletOf(run: Run & { root: Container }, blocks: number, scope: Scope): Outlet | undefined {
    const { root, nodes, isPartial } = run;
    const element = isShadowRoot(root) ? root.host : root;
    const isSentence = this.#isSentence(nodes, scope);
    // A translation may have put all of a sentence's words into its link.
    const mayBeTranslated = this.follower?.mayBeTranslated?.(element) && nodes.some(isWorded);
    if (!isSentence && !mayBeTranslated) return undefined;

    const outlet = createOutlet(element, { name: CONTENT, key: "" }, textUnit(blocks));
    const reading: Reading = { roleOf: (child) => this.#roleOf(child, scope) };
    if (isSentence && (root !== element || !readPlain(outlet)))
      setContent(outlet, Object.assign(capture(root, nodes, reading), { isPartial }));
    if (mayBeTranslated) this.follower?.readRecord?.(outlet, { ...run, reading });
    return outlet.authored === null ? undefined : outlet;
  }

  /** Settles how an outlet finds its text. Says whether it has any to find. */
  #isUnit(outlet: Outlet, blocks: number, scope: Scope): boolean {
    const { element, content } = outlet;
    const authored = outlet.authored ?? "";
    const datetime = element.localName === "time" && element.getAttribute("datetime");
    const time = datetime && readTime(datetime, authored, this.settings.engine.sourceLocale);
    if (time) outlet.unit = timeUnit(blocks, time);
    if (time || !content) return !!time || this.#isProse(authored, element, scope);
    const spelling: Spelling = {
      kindOf: scope.isAllProse ? () => undefined : kindOfChild,
      isProse: (text) => this.#isProse(text, element, scope),
    };
    const outline = outlineOf(content, spelling);
    outlet.unit = textUnit(blocks, outline, spelling);
    return sentencesIn(outline).length > 0;
  }

  /**
   * Whether a run is one unit. It is not if its words are all inside its elements, unless those
   * speak of some code beside them, or are the parts of a heading or a paragraph.
   */
  #isSentence(nodes: ChildNode[], scope: Scope): boolean {
    if (nodes.some((node) => isTextNode(node) && (hasLetter(node.data) || isDateIn(node))))
      return true;
    const elements = nodes.filter(isElement);
    if (elements.length < 2 && elements[0]?.localName !== "ruby") return false;
    const worded = elements.filter((element) => this.#hasWords(element, scope));
    return (
      (worded.length > 0 && elements.some((element) => isQuote(element) && isWorded(element))) ||
      worded.some(({ localName }) => localName === "ruby") ||
      areOneSentence(worded)
    );
  }

  #hasWords(node: ChildNode, outer: Scope): boolean {
    if (isTextNode(node)) return hasLetter(node.data);
    const scope = isElement(node) && this.inlineScope(node, outer);
    return (
      !!scope && !scope.notProse && childrenOf(node).some((child) => this.#hasWords(child, scope))
    );
  }

  #roleOf(element: Element, scope: Scope): Role {
    if (UNSEEN.has(element.localName)) return "bystander";
    if (this.inlineScope(element, scope)) return "words";
    // A binding's text comes and goes with the locale, so it counts as text even while it has none.
    const isBound = this.settings.renderer.bindingOf(element) === "content";
    return isBound ||
      (isWorded(element) && !/^(idiom-picker|textarea|svg)$/.test(element.localName))
      ? "phrase"
      : "sealed";
  }
}

const isWorded = (node: ChildNode): boolean =>
  (isElement(node) || isTextNode(node)) && /\S/.test(node.textContent ?? "");

/** A date such as 4/28/2026 has no letter, and is still written otherwise elsewhere. */
const isDateIn = (text: Text): boolean =>
  text.parentElement?.localName === "time" && /\d/.test(text.data);
