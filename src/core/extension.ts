// The kinds of extension point. A feature adds to these, and never assigns to its host.

/** Takes back what an `add` or a feature's `setup` did. */
export type Undo = () => void;

export const undoAll =
  (...undos: Undo[]): Undo =>
  () => {
    for (const undo of undos) undo();
  };

/** Values by name. */
export class Registry<Value> extends Map<string, Value> {
  add(name: string, value: Value): Undo {
    this.set(name, value);
    return () => void this.delete(name);
  }
}

/** Items in the order of their features' ranks, whenever each of them was added. */
export class RankedList<Item> {
  items: readonly Item[] = [];
  #entries: { rank: number; item: Item }[] = [];

  add(rank: number, item: Item): Undo {
    const entry = { rank, item };
    this.#arrange([...this.#entries, entry]);
    return () => this.#arrange(this.#entries.filter((other) => other !== entry));
  }

  #arrange(entries: { rank: number; item: Item }[]): void {
    this.#entries = entries.sort((one, other) => one.rank - other.rank);
    this.items = entries.map(({ item }) => item);
  }
}

export type Work<Subject, Context, Result> = (subject: Subject, context: Context) => Result;

/** A step around some work. It may change what goes to `next`, what comes back, or skip it. */
export type Step<Subject, Context, Result> = (
  subject: Subject,
  context: Context,
  next: Work<Subject, Context, Result>,
) => Result;

/** Some work, with features' steps around it. The step of the highest rank is the outermost. */
export class Pipeline<Subject, Context, Result> {
  run: Work<Subject, Context, Result>;
  readonly #steps = new RankedList<Step<Subject, Context, Result>>();

  constructor(private readonly work: Work<Subject, Context, Result>) {
    this.run = work;
  }

  get hasSteps(): boolean {
    return this.run !== this.work;
  }

  add(rank: number, step: Step<Subject, Context, Result>): Undo {
    const remove = this.#steps.add(rank, step);
    this.#compose();
    return undoAll(remove, () => this.#compose());
  }

  #compose(): void {
    this.run = this.#steps.items.reduce<Work<Subject, Context, Result>>(
      (next, step) => (subject, context) => step(subject, context, next),
      this.work,
    );
  }
}

type Listeners<Events> = { [Name in keyof Events]?: Set<(detail: Events[Name]) => void> };

/** Typed events. Its members may be passed around unbound. */
export class Emitter<Events> {
  #listeners: Listeners<Events> = Object.create(null);

  readonly on = <Name extends keyof Events>(
    name: Name,
    listener: (detail: Events[Name]) => void,
  ): Undo => {
    const listeners = this.#listeners[name] ?? new Set();
    this.#listeners[name] = listeners.add(listener);
    return () => void listeners.delete(listener);
  };

  /** Tells the listeners, and says whether there were any. */
  readonly emit = <Name extends keyof Events>(name: Name, detail: Events[Name]): boolean => {
    const listeners = this.#listeners[name];
    if (!listeners?.size) return false;
    for (const listener of [...listeners]) {
      try {
        listener(detail);
      } catch (error) {
        // One listener's fault must not stop a render or starve the others.
        console.error(error);
      }
    }
    return true;
  };

  removeListeners(): void {
    this.#listeners = Object.create(null);
  }
}
