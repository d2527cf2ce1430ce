import { memoize } from "./collections.js";
import type { Engine, Request, View } from "./engine.js";
import { createView, type ViewSettings } from "./lookup.js";

const KEPT_VIEWS = 500;

/** An engine's views, each made once and kept until the catalogues change. */
export class Views {
  /** By its settings, as JSON. */
  #viewWith!: (settings: string) => View;
  /** The view of a call that has no options, as most have none. */
  #plain: View | undefined;
  #unmarked: View | undefined;

  constructor(private readonly engine: Engine) {
    this.clear();
  }

  of(request: Request, context?: unknown): View {
    const { inherited, namespace, fallback, namespaceSeparator, keyPrefix, isUnmarked } = request;
    const to = request.to ?? request.locale;
    const firstGiven =
      to ?? inherited ?? namespace ?? fallback ?? namespaceSeparator ?? keyPrefix ?? context;
    const isPlain = firstGiven == null;
    const atHand = isUnmarked ? this.#unmarked : this.#plain;
    if (isPlain && atHand) return atHand;

    const { engine } = this;
    const settings: ViewSettings = {
      locale: (to && engine.checkLocale(to)) || engine.locale,
      inherited: inherited ?? engine.namespace,
      namespace,
      fallback,
      namespaceSeparator,
      isUnmarked,
      keyPrefix,
      context: String(context ?? ""),
    };
    const view = this.#viewWith(JSON.stringify(settings));
    if (isPlain && isUnmarked) this.#unmarked = view;
    else if (isPlain) this.#plain = view;
    return view;
  }

  /** To be called when the current locale has changed. */
  followLocale(): void {
    this.#plain = undefined;
    this.#unmarked = undefined;
  }

  clear(): void {
    this.#viewWith = memoize((json) => createView(this.engine, JSON.parse(json)), KEPT_VIEWS);
    this.followLocale();
  }
}
