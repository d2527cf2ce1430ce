import { ELEMENT_NODE } from "./authored.js";
import { BINDING, type Binding, type BoundElement } from "./binding.js";
import { isTextElement, TEXT_ELEMENT } from "./describe.js";
import { INHERITED_ATTRIBUTES, OWNER, type Owned, surroundingsReader } from "./inheritance.js";
import { absorbEdits } from "./outside-edits.js";
import type { Renderer } from "./renderer.js";

export type Root = Document | ShadowRoot | Element;

/** Knows which elements are bound, and keeps that true as the DOM changes. */
export interface Scanner {
  /** Binds what is in `root` now and later. */
  observe(root: Root): void;
  /** Binds an `<idiom-text>` or reads it again. It needs no observed root. */
  attach(element: Element): void;
  detach(element: Element): void;
  /** Reads every binding again, as what they inherit has changed. */
  reread(): void;
  /** Visits every live binding, after catching up with changes to the DOM. */
  forEach(visit: (binding: Binding) => void): void;
  stop(): void;
}

export interface ScannerDelegate {
  /** A binding is new or has changed. */
  show(binding: Binding): void;
  /** A root or a new subtree is about to be searched. */
  enter(node: Root): void;
}

/** One observed root. Only that root keeps it alive, so a dropped component is collected whole. */
interface Scope {
  bindings: Set<Binding>;
  flush(): void;
  observer: MutationObserver;
}

export function createScanner(renderer: Renderer, delegate: ScannerDelegate): Scanner {
  const { attribute } = renderer;
  const selector = `[${attribute}],${TEXT_ELEMENT}`;
  const scopeOf = new WeakMap<Root, Scope>();
  const scopes = new Set<WeakRef<Scope>>();
  /** The bindings of `<idiom-text>`, which says itself when it leaves. */
  const textBindings = new Set<Binding>();
  const homeOf = new WeakMap<Element, Set<Binding>>();

  const reader = () =>
    surroundingsReader<ScannerDelegate>((root) =>
      own.observe(root, { subtree: true, attributeFilter: INHERITED_ATTRIBUTES }),
    );

  const detach = (element: BoundElement): void => {
    homeOf.get(element)?.delete(element[BINDING] as Binding);
  };

  const update = (
    element: BoundElement & Owned<ScannerDelegate>,
    home: Set<Binding>,
    inside = reader(),
  ): void => {
    const surroundings = inside(element.parentNode);
    const previous = homeOf.get(element);
    detach(element);
    if ((element[OWNER] ?? surroundings.owner ?? delegate) !== delegate) return;
    for (const outlet of element[BINDING]?.outlets ?? []) absorbEdits(renderer, outlet);
    const binding = renderer.bind(element, surroundings);
    if (!previous) own.observe(element, { attributes: true, childList: true });
    if (home !== previous) homeOf.set(element, home);
    if (binding.outlets.length) home.add(binding);
    delegate.show(binding);
  };

  const within = (node: Root): Element[] => {
    const found = node.firstElementChild ? [...node.querySelectorAll(selector)] : [];
    return (node as Element).matches?.(selector) ? [node as Element, ...found] : found;
  };

  const liveScopes = (): Scope[] =>
    [...scopes].flatMap((reference) => {
      const scope = reference.deref();
      if (!scope) scopes.delete(reference);
      return scope ?? [];
    });

  /** Changes to bound elements themselves, and to what they inherit inside shadow roots. */
  const onOwnChanges = (records: MutationRecord[]): void => {
    const changed = new Set<BoundElement>();
    let inheritanceChanged = false;
    for (const { target, attributeName: name } of records) {
      const element = target as BoundElement;
      const outlets = element[BINDING]?.outlets ?? [];
      if (!name) {
        // A script that relabels a keyed element means it, so that waits for the next render.
        const follows = (outlet: Binding["outlets"][number]) =>
          absorbEdits(renderer, outlet) && (!outlet.key || isTextElement(element));
        if (outlets.some(follows)) changed.add(element);
      } else if (INHERITED_ATTRIBUTES.includes(name)) inheritanceChanged = true;
      else if (
        isTextElement(element) ? !/^(lang|dir|class|style)$/.test(name) : /idiom-|i18n-/.test(name)
      ) {
        changed.add(element);
      }
    }
    for (const element of changed) {
      const home = homeOf.get(element);
      if (home?.has(element[BINDING] as Binding)) update(element, home);
    }
    if (inheritanceChanged) scanner.reread();
  };
  const own = new MutationObserver(onOwnChanges);

  const homes = (): Set<Binding>[] => [
    textBindings,
    ...liveScopes().map((scope) => scope.bindings),
  ];

  const scanner: Scanner = {
    observe(root) {
      if (scopeOf.has(root)) return;
      const bindings = new Set<Binding>();
      const homeFor = (element: Element): Set<Binding> =>
        homeOf.get(element) === textBindings && element.isConnected ? textBindings : bindings;
      const scan = (node: Root, read: ReturnType<typeof reader>): void => {
        delegate.enter(node);
        for (const element of within(node)) {
          // Rendering an earlier element may have set this one aside.
          if (root.contains(element)) update(element, homeFor(element), read);
        }
      };
      const onChanges = (records: MutationRecord[]): void => {
        const touched = new Set<Node>();
        let inheritanceChanged = false;
        for (const { target, attributeName, addedNodes, removedNodes } of records) {
          if (attributeName === attribute) touched.add(target);
          else if (attributeName) inheritanceChanged = true;
          for (const node of [...removedNodes, ...addedNodes]) {
            if (node.nodeType === ELEMENT_NODE) touched.add(node);
          }
        }
        const read = reader();
        // Records arrive late, so only where a node is now counts.
        for (const node of touched as Set<BoundElement>) {
          if (!root.contains(node)) {
            for (const gone of within(node)) if (homeOf.get(gone) === bindings) detach(gone);
          } else {
            if (node[BINDING] && !node.matches(selector)) update(node, bindings, read);
            scan(node, read);
          }
        }
        if (inheritanceChanged) scanner.reread();
      };
      const observer = new MutationObserver((records) => scope.flush(records));
      const scope = {
        bindings,
        observer,
        flush: (records = observer.takeRecords()) => onChanges(records),
      };
      scopeOf.set(root, scope);
      scopes.add(new WeakRef(scope));
      observer.observe(root, {
        childList: true,
        subtree: true,
        attributeFilter: [attribute, ...INHERITED_ATTRIBUTES],
      });
      scan(root, reader());
    },

    attach: (element) => update(element, textBindings),
    detach,

    reread() {
      const inside = reader();
      for (const home of homes())
        for (const { element } of [...home]) update(element, home, inside);
    },

    forEach(visit) {
      for (const scope of liveScopes()) scope.flush();
      onOwnChanges(own.takeRecords());
      for (const home of homes()) home.forEach(visit);
    },

    stop() {
      for (const { observer } of liveScopes()) observer.disconnect();
      own.disconnect();
      for (const home of homes()) home.clear();
      scopes.clear();
    },
  };
  return scanner;
}
