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

export interface ScannerDelegate {
  /** What marks the roots whose elements are this scanner's. */
  owner: unknown;
  root: Root;
  renderer: Renderer;
  history: History;
  /** Aborts when watching is to stop. */
  signal: AbortSignal;
  /** A binding is new or has changed. */
  present(binding: Binding): void;
  /** A root or a new subtree is about to be searched. */
  enter(node: Root): void;
  /** Others have changed the page, and the bindings have caught up. */
  changed(records: MutationRecord[], isMorph: boolean): void;
}

/** What a batch of mutations calls for. */
interface Work {
  added: Set<Element>;
  /** Elements whose markup may now ask for something else. */
  redescribed: Set<Element>;
  /** Bound elements whose text may have been changed. */
  touched: Set<BoundElement>;
  written: Set<Node>;
}

/** Attributes of `<idiom-text>` that are neither a setting nor a value. */
const PRESENTATION = /^(lang|dir|class|style)$/;
const SETTING = /idiom-|i18n-/;

/** Knows which elements are bound, and keeps that true as the DOM changes. */
export class Scanner {
  readonly bindings = new Set<Binding>();
  /** Matches the elements that ask to be bound. */
  readonly selector: string;
  readonly #delegate: ScannerDelegate;
  readonly #mutations = new Mutations((records, isOwn) => this.#onMutations(records, isOwn));
  readonly #roots = new WeakList<Root>();
  /** The watched shadow root of each host, which must be searched again when its host moves. */
  #shadows: WeakMap<Element, Root> | undefined;
  #isSweepDue = false;
  /** Whether new markup has been morphed over translated text since the delegate was last told. */
  #hasMorph = false;

  constructor(delegate: ScannerDelegate) {
    this.#delegate = delegate;
    this.selector = `[${delegate.renderer.attribute}],${TEXT_ELEMENT}`;
    delegate.signal.addEventListener("abort", () => {
      this.#mutations.stop();
      this.bindings.clear();
    });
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

  /** The same for thousands of changes. */
  whileWritingAll(write: () => void): void {
    this.#mutations.whileWritingAll(write);
  }

  /** Has `write` change each binding's element, in the same way. */
  writeEach(write: (binding: Binding) => void): void {
    this.whileWritingAll(() => {
      if (this.#isSweepDue) this.#sweep();
      for (const binding of this.bindings) write(binding);
    });
  }

  #isLive(node: Node): boolean {
    return node.isConnected || this.#delegate.root.contains(node);
  }

  isBound({ [BINDING]: binding }: BoundElement): boolean {
    return !!binding && this.bindings.has(binding);
  }

  /** Whether a node is under a root that is searched. Other trees are watched for `<idiom-text>`. */
  isScanned(node: Node): boolean {
    return (
      this.#roots.has(node.getRootNode()) ||
      this.#delegate.root.contains(node) ||
      this.roots().some((root) => root.contains(node))
    );
  }

  #surroundingsOf(node: Node): ReturnType<typeof surroundingsOf> {
    return surroundingsOf(node, (shadowRoot) => this.#mutations.watch(shadowRoot));
  }

  #bind(element: BoundElement, surroundings = this.#surroundingsOf(element)): void {
    const { owner, renderer, history, signal } = this.#delegate;
    const before = element[BINDING];
    if (before) this.bindings.delete(before);
    if (signal.aborted || (surroundings.owner ?? owner) !== owner) return;
    if (before) this.#absorb(before);
    const binding = renderer.binding.run(element, surroundings);
    for (const outlet of binding.outlets) {
      if (outlet.element !== element) direct(outlet.element, element);
      if (!outlet.content) continue;
      for (const child of outlet.content.elements) if (!child.sealed) direct(child.node, element);
    }
    if (before) updateRecords(before, binding, history);
    this.bindings.add(binding);
    this.#delegate.present(binding);
  }

  /** Takes in what scripts have done to a binding's text. Says whether to read it again. */
  #absorb({ element, outlets }: Binding, written?: Set<Node>): boolean {
    const { renderer, history } = this.#delegate;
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
    this.#delegate.enter(node);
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
    if (name === this.#delegate.renderer.attribute)
      return this.isBound(element) || this.isScanned(element);
    if (name === RECORD_ATTRIBUTE || !this.isBound(element)) return false;
    return isTextElement(element) ? !PRESENTATION.test(name) : SETTING.test(name);
  }

  #workFor(records: MutationRecord[], isOwn: boolean): Work {
    const work: Work = {
      added: new Set(),
      redescribed: new Set(),
      touched: new Set(),
      written: new Set(),
    };
    for (const record of records) {
      const { target, attributeName } = record;
      if (record.type === "childList") {
        for (const node of record.addedNodes) if (isElement(node)) work.added.add(node);
        this.#sweepSoon();
      }
      const element: BoundElement | null = isTextNode(target)
        ? target.parentElement
        : isElement(target)
          ? target
          : null;
      if (!element || isOwn) continue;
      if (attributeName && this.#redescribes(element, attributeName)) work.redescribed.add(element);
      if (element[BINDING]) work.touched.add(element);
      if (element[BINDING] && target !== element) work.written.add(target);
      if (element[DIRECTOR]) work.touched.add(element[DIRECTOR]);
    }
    return work;
  }

  #onMutations(records: MutationRecord[], isOwn: boolean): void {
    const { added, redescribed, touched, written } = this.#workFor(records, isOwn);
    for (const element of touched) {
      const binding = element[BINDING];
      if (binding && this.bindings.has(binding) && this.#absorb(binding, written))
        redescribed.add(element);
    }
    // Records arrive late, so only where a node is now counts.
    for (const node of added) if (this.#isLive(node) && this.isScanned(node)) this.#scan(node);
    for (const element of redescribed) if (this.#isLive(element)) this.#bind(element);
    if (
      records.some(
        ({ attributeName }) => attributeName && INHERITED_ATTRIBUTES.includes(attributeName),
      )
    )
      this.rebindAll();
    if (isOwn) return;
    const isMorph = this.#hasMorph;
    this.#hasMorph = false;
    this.#delegate.changed(records, isMorph);
  }
}

/** What shows may now stand for another key, or for none. */
function updateRecords(before: Binding, { outlets }: Binding, history: History): void {
  for (const outlet of before.outlets)
    if (outlets.includes(outlet)) writeRecord(outlet, history);
    else eraseRecord(outlet, history);
}

function direct(node: Node & { [DIRECTOR]?: Element }, director: Element): void {
  node[DIRECTOR] = director;
}
