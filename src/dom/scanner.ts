import { PATIENCE_MS, pause } from "../loading/timing.js";
import { BINDING, type Binding, type BoundElement, DIRECTOR } from "./binding.js";
import { isTextElement, TEXT_ELEMENT } from "./describe.js";
import { INHERITED_ATTRIBUTES, isUniform, surroundingsOf } from "./inheritance.js";
import { Mutations } from "./mutations.js";
import { isElement, isShadowRoot, isTextNode, matching, type Root } from "./nodes.js";
import { absorbEdits, absorbMorph } from "./outside-edits.js";
import { isDisturbed, RECORD_ATTRIBUTE } from "./records/format.js";
import type { History } from "./records/history.js";
import { eraseRecord, writeRecord } from "./records/write.js";
import type { Renderer } from "./renderer.js";
import { WeakList } from "./weak-list.js";

/** What marks the roots whose elements are a scanner's. */
export interface ScannerOwner {
  root: Root;
  renderer: Renderer;
  history: History;
  /** Aborts when watching is to stop. */
  signal: AbortSignal;
}

export interface ScannerDelegate {
  /** A binding is new or has changed. */
  present(binding: Binding): void;
  /** A root or a new subtree is about to be searched. */
  enter(node: Root): void;
  /** Others have changed the page, and the bindings have caught up. */
  changed(records: MutationRecord[], isMorph: boolean): void;
}

/** Attributes of `<idiom-text>` that are neither a setting nor a value. */
const PRESENTATION = /^(lang|dir|class|style)$/;
const SETTING = /idiom-|i18n-/;

/** Knows which elements are bound, and keeps that true as the DOM changes. */
export class Scanner {
  readonly bindings = new Set<Binding>();
  /** Matches the elements that ask to be bound. */
  readonly selector: string;
  readonly #mutations: Mutations;
  readonly #roots = new WeakList<Root>();
  /** The watched shadow root of each host, which must be searched again when its host moves. */
  #shadows: WeakMap<Element, Root> | undefined;
  #isSweepDue = false;
  /** Whether new markup has been morphed over translated text since the delegate was last told. */
  #hasMorph = false;

  constructor(
    private readonly owner: ScannerOwner,
    private readonly delegate: ScannerDelegate,
  ) {
    this.selector = `[${owner.renderer.attribute}],${TEXT_ELEMENT}`;
    this.#mutations = new Mutations(owner.signal, (records, isOwn) =>
      this.#onMutations(records, isOwn),
    );
    owner.signal.addEventListener("abort", () => this.bindings.clear());
  }

  roots(): Root[] {
    return this.#roots.list();
  }

  /** Binds what is in `root` now and later. */
  watch(root: Root): void {
    this.#roots.add(root);
    this.#mutations.watch(root);
    if (isShadowRoot(root)) this.#shadows = (this.#shadows ?? new WeakMap()).set(root.host, root);
    this.whileWriting(() => this.#scan(root));
  }

  /** Binds one element or reads it again. It needs no watched root. */
  rebind(element: Element): void {
    this.whileWriting(() => this.#bind(element));
  }

  /** Reads every bound element again, as what they inherit has changed. */
  rebindAll(): void {
    this.whileWriting(() => {
      for (const { element } of [...this.bindings]) if (this.isBound(element)) this.#bind(element);
    });
  }

  /** Has `write` change the page, and takes none of that for a script's doing. */
  whileWriting(write: () => void): void {
    this.#mutations.whileWriting(write);
  }

  /** The same for thousands of changes, once what has left the page has been let go of. */
  whileWritingAll(write: () => void): void {
    this.#mutations.whileWritingAll(() => {
      if (this.#isSweepDue) this.#sweep();
      write();
    });
  }

  #isLive(node: Node): boolean {
    return node.isConnected || this.owner.root.contains(node);
  }

  isBound({ [BINDING]: binding }: BoundElement): boolean {
    return !!binding && this.bindings.has(binding);
  }

  /** Whether a node is live in a root that is searched. Other trees are watched for `<idiom-text>`. */
  isScanned(node: Node): boolean {
    if (this.owner.root.contains(node)) return true;
    if (!node.isConnected) return false;
    return this.#roots.has(node.getRootNode()) || this.roots().some((root) => root.contains(node));
  }

  #surroundingsOf(node: Node): ReturnType<typeof surroundingsOf> {
    return surroundingsOf(node, (shadowRoot) => this.#mutations.watch(shadowRoot));
  }

  #bind(element: BoundElement, surroundings = this.#surroundingsOf(element)): void {
    const { owner } = this;
    const before = element[BINDING];
    if (before) this.bindings.delete(before);
    if (owner.signal.aborted || (surroundings.owner ?? owner) !== owner) return;
    if (before) this.#absorb(before);
    const binding = owner.renderer.binding.run(element, surroundings);
    for (const outlet of binding.outlets) {
      const target: BoundElement = outlet.element;
      if (target !== element) target[DIRECTOR] = element;
      if (!outlet.content) continue;
      for (const { node, sealed } of outlet.content.elements)
        if (!sealed) (node as BoundElement)[DIRECTOR] = element;
    }
    // What shows may now stand for another key, or for none.
    for (const outlet of before?.outlets ?? [])
      (binding.outlets.includes(outlet) ? writeRecord : eraseRecord)(outlet, owner.history);
    this.bindings.add(binding);
    this.delegate.present(binding);
  }

  /** Takes in what scripts have done to a binding's text. Says whether to read it again. */
  #absorb({ element, outlets }: Binding, written?: Set<Node>): boolean {
    const { renderer, history } = this.owner;
    const morphed = outlets.filter((outlet) => isDisturbed(outlet.element));
    let isMorph = morphed.length > 0;
    let isStale = false;
    for (const outlet of outlets) {
      if (morphed.includes(outlet)) {
        absorbMorph(outlet, renderer);
        continue;
      }
      const edit = absorbEdits(outlet, renderer, history, written);
      // A script that relabels a keyed element means it, so that lasts until the next render.
      const isNewKey = edit === "words" && (!outlet.key || isTextElement(element));
      if (edit === "morph") isMorph = true;
      else if (isNewKey || edit === "put back") isStale = true;
      else if (edit !== "none") writeRecord(outlet, history);
    }
    this.#hasMorph ||= isMorph;
    return isStale || isMorph;
  }

  #scan(node: Root): void {
    this.delegate.enter(node);
    const found = matching(node, this.selector);
    // Where all inherit the same, the ancestors are read once and not for each.
    const common = found.length > 1 && isUniform(node) ? this.#surroundingsOf(node) : undefined;
    for (const element of found) this.#bind(element, common);
    for (const host of this.#shadows ? matching(node, "*") : []) {
      const shadow = this.#shadows?.get(host);
      if (shadow) this.#scan(shadow);
    }
  }

  /** Lets go of what has left the page. One pass serves any number of removals, at any depth. */
  #sweep(): void {
    this.#isSweepDue = false;
    for (const binding of this.bindings)
      if (!this.#isLive(binding.element)) this.bindings.delete(binding);
  }

  #sweepSoon(): void {
    if (this.#isSweepDue) return;
    this.#isSweepDue = true;
    pause(PATIENCE_MS).then(() => this.#sweep());
  }

  #redescribes(element: Element, name: string): boolean {
    if (name === this.owner.renderer.attribute)
      return this.isBound(element) || this.isScanned(element);
    if (name === RECORD_ATTRIBUTE || !this.isBound(element)) return false;
    return isTextElement(element) ? !PRESENTATION.test(name) : SETTING.test(name);
  }

  #onMutations(records: MutationRecord[], isOwn: boolean): void {
    const added = new Set<Element>();
    /** Elements whose markup may now ask for something else. */
    const redescribed = new Set<Element>();
    /** Bound elements whose text may have been changed, and the text nodes that were written to. */
    const touched = new Set<BoundElement>();
    const written = new Set<Node>();
    let isInheritanceStale = false;
    for (const { type, target, attributeName: name, addedNodes } of records) {
      if (type === "childList") {
        for (const node of addedNodes) if (isElement(node)) added.add(node);
        this.#sweepSoon();
      }
      const node = isTextNode(target) ? target.parentNode : target;
      if (!isElement(node) || isOwn) continue;
      const element: BoundElement = node;
      if (name && this.#redescribes(element, name)) redescribed.add(element);
      if (name && INHERITED_ATTRIBUTES.includes(name)) isInheritanceStale = true;
      if (element[BINDING]) touched.add(element);
      if (element[BINDING] && target !== element) written.add(target);
      if (element[DIRECTOR]) touched.add(element[DIRECTOR]);
    }

    for (const element of touched) {
      const binding = element[BINDING];
      if (binding && this.bindings.has(binding) && this.#absorb(binding, written))
        redescribed.add(element);
    }
    // Records arrive late, so only where a node is now counts.
    for (const node of added) if (this.isScanned(node)) this.#scan(node);
    for (const element of redescribed) if (this.#isLive(element)) this.#bind(element);
    if (isInheritanceStale) this.rebindAll();
    if (isOwn) return;
    const isMorph = this.#hasMorph;
    this.#hasMorph = false;
    this.delegate.changed(records, isMorph);
  }
}
