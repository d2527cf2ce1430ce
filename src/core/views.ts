import type { Engine, Request, View } from "./engine.js";
import { createView, type ViewSettings } from "./lookup.js";

const KEPT_VIEWS = 500;

/** An engine's views, each made once and kept until the catalogues change. */
export class Views {
  readonly #engine: Engine;
  readonly #bySettings = new Map<string, View>();
  /** The view of a call that has no options, as most have none. */
  #plain: View | undefined;
  #unmarked: View | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  of(request: Request, context?: unknown): View {
    const { inherited, namespace, fallback, namespaceSeparator, keyPrefix, isUnmarked } = request;
    const to = request.to ?? request.locale;
    const firstGiven =
      to ?? inherited ?? namespace ?? fallback ?? namespaceSeparator ?? keyPrefix ?? context;
    const isPlain = firstGiven == null;
    const atHand = isUnmarked ? this.#unmarked : this.#plain;
    if (isPlain && atHand) return atHand;

    const engine = this.#engine;
    const view = this.#viewWith({
      locale: (to && engine.checkLocale(to)) || engine.locale,
      inherited: inherited ?? engine.namespace,
      namespace,
      fallback,
      namespaceSeparator,
      isUnmarked,
      keyPrefix,
      context: String(context ?? ""),
    });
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
    this.#bySettings.clear();
    this.followLocale();
  }

  #viewWith(settings: ViewSettings): View {
    const name = JSON.stringify(settings);
    let view = this.#bySettings.get(name);
    if (!view) {
      if (this.#bySettings.size >= KEPT_VIEWS) this.#bySettings.clear();
      view = createView(this.#engine, settings);
      this.#bySettings.set(name, view);
    }
    return view;
  }
}
