// Keeps a live page's units in step with what its scripts do.

import type { Binding } from "../../dom/binding.js";
import { childrenOf, isElement, isShadowRoot, type Root, topOf } from "../../dom/nodes.js";
import { isBrowsersTranslation } from "../../dom/outside-edits.js";
import type { Page } from "../../dom/page.js";
import { isTranslatedByBrowser } from "../../dom/page-language.js";
import { RECORD_ATTRIBUTE } from "../../dom/records/format.js";
import { hasPast } from "../../dom/records/history.js";
import { readRecord } from "../../dom/records/read.js";
import { LiveUnits } from "./live-units.js";
import { textOfUnit } from "./resolve.js";
import type { Scope } from "./scope.js";
import { type Container, Segmenter, type Sink } from "./segmenter.js";
import { Staleness } from "./stale.js";
import { isCustom } from "./tags.js";

/** `isHandedOut` says whether some text is what `t` gave a script, and so translated already. */
export function followUnits(page: Page, isHandedOut: (text: string) => boolean): void {
  const { runtime, renderer, scanner, history, options } = page;
  const units = new LiveUnits(page);
  const awaited = new WeakSet<Element>();
  const hosts: Element[] = [];
  const found: Binding[] = [];

  /** A component's text is in its shadow root, which it may get only once it is defined. */
  function enterShadowRoot(host: Element): void {
    if (host.shadowRoot) page.observe(host.shadowRoot);
    else if (!awaited.has(host) && !host.matches(":defined")) {
      awaited.add(host);
      const reference = new WeakRef(host);
      const retry = (): void => {
        const defined = reference.deref();
        if (defined) enterShadowRoot(defined);
      };
      customElements.whenDefined(host.localName).then(retry, () => {});
    }
  }

  const sink: Sink = (binding, owner) => {
    if (binding.outlets.length === 1 && isHandedOut(textOfUnit(binding.outlets[0]))) return;
    units.add(binding, owner);
    found.push(binding);
  };

  const segmenter = new Segmenter({ engine: runtime.engine, renderer, options, document }, sink, {
    enter(element, scope) {
      if (isCustom(element) && scope.isOn) hosts.push(element);
    },
    mayBeTranslated: (element) => hasPast(element) || element.hasAttribute(RECORD_ATTRIBUTE),
    readRecord: (outlet, run) => readRecord(outlet, history, run?.reading ?? renderer.reading, run),
  });
  const staleness = new Staleness(segmenter, units, page.top);

  /** Renders only once all is found, as writing may move what has yet to be read. */
  function search(action: () => void): void {
    action();
    for (const binding of found.splice(0)) page.adopt(binding);
    hosts.splice(0).forEach(enterShadowRoot);
  }

  function visitRoot(root: Root): void {
    const top = isShadowRoot(root) ? root : topOf(root);
    const visit = (): void => {
      units.releaseAll(top);
      const scope = staleness.scopeAround(top);
      if (scope && isShadowRoot(top)) segmenter.visitInside(top, scope);
      else if (scope && isElement(top)) segmenter.visit(top, scope);
    };
    // A shadow root may be one of thousands, and a document has thousands of texts.
    if (isShadowRoot(top)) scanner.whileWriting(() => search(visit));
    else scanner.whileWritingAll(() => search(visit));
  }

  function releaseText(container: Container, scope: Scope | undefined): void {
    units.releaseText(container);
    for (const child of scope ? childrenOf(container) : []) {
      const inline = isElement(child) && scope && segmenter.inlineScope(child, scope);
      if (inline) releaseText(child, inline);
    }
  }

  function onMutations(mutations: MutationRecord[]): void {
    const isBrowsersDoing =
      isTranslatedByBrowser(page.top) &&
      mutations.some(({ addedNodes }) => [...addedNodes].some(isBrowsersTranslation));
    if (isBrowsersDoing) return;
    units.morphed.clear();
    const { texts, attributes, subtrees } = staleness.find(mutations);

    const isInSubtree = (node: Node | null): boolean =>
      isElement(node) && (subtrees.has(node) || isInSubtree(node.parentNode));
    const isInText = (node: Node): boolean =>
      staleness.textsAround(node).some((outer) => texts.has(outer));

    const changed = [...texts].filter(
      (each) => subtrees.has(each as Element) || !units.keepsText(each),
    );

    search(() => {
      // All are released before any is read, since a node may have moved from one to another.
      for (const container of changed) releaseText(container, staleness.scopeIn(container));
      for (const element of subtrees) units.releaseAll(element);
      for (const element of attributes) units.releaseAttributes(element);

      for (const container of changed) {
        const isDue =
          scanner.isScanned(container) && !isInSubtree(container) && !isInText(container);
        const scope = isDue && staleness.scopeIn(container);
        if (scope) segmenter.readText(container, scope);
      }
      for (const element of subtrees) {
        const isDue = scanner.isScanned(element) && !isInSubtree(element.parentNode);
        const scope = isDue && staleness.scopeAround(element);
        if (scope && isInText(element)) segmenter.visitInline(element, scope);
        else if (scope) segmenter.visit(element, scope);
      }
      for (const element of attributes) {
        const outer =
          scanner.isScanned(element) && !isInSubtree(element) && staleness.scopeAround(element);
        const scope = outer && segmenter.scopes.of(element, outer);
        if (scope) segmenter.readAttributes(element, scope);
      }
    });
  }

  page.events.on("watch", visitRoot);
  page.events.on("mutate", onMutations);
  scanner.roots().forEach(visitRoot);
}
