import type { Engine } from "../core/engine.js";
import { explain } from "../core/errors.js";
import type { Values } from "../core/types.js";
import { withDeadline } from "./deadline.js";
import type { Delay, FeatureEntry, FeatureLibrary, FeatureModule } from "./feature.js";
import { retryLater } from "./retry.js";

interface Wish {
  state: "loading" | "installed" | "missing";
  delays: Set<Delay>;
  /** Resolves when it is installed, or its first attempt has failed. */
  settled: Promise<void>;
}

/** The features of one host. Each is installed once, whenever its code arrives. */
export class Features<Host extends { signal: AbortSignal }> {
  readonly entries: FeatureEntry[];
  readonly #wishes = new Map<string, Wish>();

  /** `onLateArrival` is told of a feature that comes after the host has had to go on without it. */
  constructor(
    private readonly host: Host,
    kind: FeatureEntry["host"],
    private readonly runtime: { library: FeatureLibrary; engine: Engine },
    private readonly onLateArrival: (entry: FeatureEntry) => void,
  ) {
    this.entries = runtime.library.table.filter((entry) => entry.host === kind);
  }

  useCalledFor(options: Values): void {
    for (const entry of this.entries) if (entry.isCalledFor?.(options)) this.use(entry.name);
  }

  /** Installs a feature, if the table has it. The promise never rejects. */
  use(name: string, delays?: Delay): Promise<void> {
    const entry = this.entries.find((each) => each.name === name);
    if (!entry) return Promise.resolve();
    let wish = this.#wishes.get(name);
    if (!wish) {
      wish = { state: "loading", delays: new Set(), settled: Promise.resolve() };
      this.#wishes.set(name, wish);
      wish.settled = this.#attempt(entry, wish, 0);
    }
    wish.delays.add(delays ?? entry.delays);
    return wish.settled;
  }

  /** Undefined for a feature that nothing has called for. */
  stateOf(name: string): Wish["state"] | undefined {
    return this.#wishes.get(name)?.state;
  }

  /** Whether a feature that was called for could not be had. */
  get hasMissing(): boolean {
    return [...this.#wishes.values()].some(({ state }) => state === "missing");
  }

  isDelaying(what: Delay): boolean {
    return this.#delaying(what).length > 0;
  }

  /** Resolves once no feature delays `what`. For "nothing", that is once none is on its way. */
  async whenSettled(what: Delay): Promise<void> {
    while (this.isDelaying(what))
      await Promise.all(this.#delaying(what).map((wish) => wish.settled));
  }

  #delaying(what: Delay): Wish[] {
    return [...this.#wishes.values()].filter(
      ({ state, delays }) =>
        state === "loading" && (what === "nothing" || delays.has(what) || delays.has("text")),
    );
  }

  async #attempt(entry: FeatureEntry, wish: Wish, failures: number): Promise<void> {
    const { library, engine } = this.runtime;
    const { signal } = this.host;
    try {
      const found = library.load(entry.name, failures);
      if ("default" in found) return this.#install(entry, wish, found);
      // The deadline ends only the wait: a file that comes after it is still installed.
      await withDeadline(signal, () => found.then((module) => this.#arrive(entry, wish, module)));
    } catch (cause) {
      if (signal.aborted || wish.state === "installed") return;
      retryLater(signal, { code: "request-failed" }, failures + 1, () => {
        if (wish.state === "missing") this.#attempt(entry, wish, failures + 1);
      });
      if (wish.state === "missing") return;
      wish.state = "missing";
      const cure = `Put idiom-${entry.name}-*.js beside idiom.js`;
      const error = explain(Object(cause).message ?? cause, "part-failed", cure);
      if (!entry.failsQuietly) engine.report(error);
      engine.updated();
    } finally {
      if (signal.aborted && wish.state === "loading") wish.state = "missing";
    }
  }

  #arrive(entry: FeatureEntry, wish: Wish, module: FeatureModule): void {
    const { engine } = this.runtime;
    if (this.host.signal.aborted || wish.state === "installed") return;
    const isLate = wish.state === "missing";
    this.#install(entry, wish, module);
    if (isLate) this.onLateArrival(entry);
    if (entry.delays === "text") engine.changed();
    else engine.updated();
  }

  #install(entry: FeatureEntry, wish: Wish, { default: setup }: FeatureModule): void {
    const undo = setup(this.host, this.runtime.library.table.indexOf(entry));
    if (undo) this.host.signal.addEventListener("abort", undo);
    wish.state = "installed";
  }
}
