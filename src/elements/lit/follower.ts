import type { Engine } from "../../core/engine.js";
import type { Idiom } from "../../core/instance.js";
import type { Inherited } from "../../dom/describe.js";
import { INHERITED_ATTRIBUTES, surroundingsOf } from "../../dom/inheritance.js";
import { runtimeOf } from "../../dom/instances.js";
import type { Page } from "../../dom/page.js";

/** What translates a node, and what that node inherits. */
export interface Context extends Inherited {
  /** Undefined until there is an instance. */
  runtime?: Page["runtime"];
  /** The page around the node, if it is that instance's. */
  page?: Page;
}

const followers = new Set<LitFollower>();
let observer: MutationObserver | undefined;
let observed = new WeakSet<Node>();

function notifyAll(): void {
  for (const follower of [...followers]) follower.notify();
}

/** One observer serves all followers, and lasts as long as any does. */
function watchInherited(root: Node): void {
  if (observed.has(root)) return;
  observed.add(root);
  observer ??= new MutationObserver(notifyAll);
  observer.observe(root, { subtree: true, attributeFilter: INHERITED_ATTRIBUTES });
}

const documentPage = (): Page | undefined => surroundingsOf<Page>(globalThis.document).owner;

function runtimeFor(given: Idiom | undefined, owner: Page | undefined): Context["runtime"] {
  if (!given || given === owner?.runtime.idiom) return owner?.runtime;
  const outermost = documentPage()?.runtime;
  return given === outermost?.idiom ? outermost : runtimeOf(given);
}

/** Tells its owner whenever the text at a node may have changed, until it is stopped. */
export class LitFollower {
  #engine?: Engine;
  #subscriptions: (() => void)[] = [];

  constructor(readonly notify: () => void) {}

  /** The context of `node`, which is followed from now on if it is `isLive`. */
  locate(node: Node, given: Idiom | undefined, isLive: boolean): Context {
    const surroundings = surroundingsOf<Page>(node, isLive ? watchInherited : undefined);
    // A template may be rendered off the page, to be put there later.
    const { owner = documentPage(), ...inherited } = surroundings;
    const runtime = runtimeFor(given, owner);
    if (isLive) this.#follow(runtime?.engine);
    return { ...inherited, runtime, page: owner?.runtime === runtime ? owner : undefined };
  }

  stop(): void {
    this.#subscribe(undefined);
    if (!followers.delete(this) || followers.size) return;
    observer?.disconnect();
    observed = new WeakSet();
    document.removeEventListener("idiom:ready", notifyAll);
  }

  #follow(engine: Engine | undefined): void {
    if (!followers.size) {
      watchInherited(document);
      // A root may be bound after the components inside it have rendered.
      document.addEventListener("idiom:ready", notifyAll);
    }
    followers.add(this);
    this.#subscribe(engine);
  }

  #subscribe(engine: Engine | undefined): void {
    if (engine === this.#engine) return;
    for (const unsubscribe of this.#subscriptions) unsubscribe();
    this.#engine = engine;
    this.#subscriptions = engine
      ? [engine.on("change", this.notify), engine.on("commit", this.notify)]
      : [];
  }
}
