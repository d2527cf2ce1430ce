import { WeakList } from "./weak-list.js";

const NODES = { subtree: true, childList: true };
const EVERYTHING = { ...NODES, attributes: true, characterData: true };

/** `isOwn` is set for the nodes that came and went while Idiom itself was writing. */
export type OnMutations = (records: MutationRecord[], isOwn: boolean) => void;

/** Watches whole trees, and tells what others do to them from what Idiom does. */
export class Mutations {
  readonly #trees = new WeakList<Node>();
  readonly #observer = new MutationObserver((records) => this.#deliver(records));
  #isWriting = false;

  constructor(
    private readonly signal: AbortSignal,
    private readonly onMutations: OnMutations,
  ) {
    signal.addEventListener("abort", () => this.#observer.disconnect());
  }

  watch(tree: Node): void {
    if (this.#trees.add(tree)) this.#observe([tree], EVERYTHING);
  }

  /** Catches up with what others have done, and then has `write` make changes of Idiom's own. */
  whileWriting(write: () => void): void {
    if (this.#isWriting) write();
    else {
      this.#deliver(this.#observer.takeRecords());
      this.#ignoring(write);
    }
  }

  /** The same for thousands of changes, whose records would cost more than they do. */
  whileWritingAll(write: () => void): void {
    this.whileWriting(() => {
      this.#observe(this.#trees.list(), NODES);
      try {
        write();
      } finally {
        this.#observe(this.#trees.list(), EVERYTHING);
      }
    });
  }

  #observe(trees: Node[], what: MutationObserverInit): void {
    if (!this.signal.aborted) for (const tree of trees) this.#observer.observe(tree, what);
  }

  #deliver(records: MutationRecord[]): void {
    if (records.length) this.#ignoring(() => this.onMutations(records, false));
  }

  #ignoring(write: () => void): void {
    this.#isWriting = true;
    try {
      write();
      // A message may bring back an element that has a binding of its own.
      for (let own = this.#observer.takeRecords(); own.length; own = this.#observer.takeRecords())
        this.onMutations(own, true);
    } finally {
      this.#isWriting = false;
    }
  }
}
