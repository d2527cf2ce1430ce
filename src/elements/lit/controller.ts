import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Request } from "../../core/engine.js";
import type { Idiom } from "../../core/instance.js";
import type { LooseTranslate, Translate } from "../../core/keys.js";
import { canonical, type Direction, directionOf } from "../../core/locale.js";
import type { Page } from "../../dom/page.js";
import { readArguments, standIn } from "./arguments.js";
import { type Context, LitFollower } from "./follower.js";

/** The instance that each host's controller was given, which its `t` directives use too. */
export const givenInstances: WeakMap<object, Idiom> = new WeakMap();

/** Renders its host again whenever the locale or the text changes, while that is connected. */
export class IdiomController implements ReactiveController {
  readonly #host: ReactiveControllerHost & Element;
  readonly #given?: Idiom;
  readonly #follower: LitFollower;
  #observedBy?: Page;

  /** Without `idiom`, it uses the instance of the nearest bound root, such as that of idiom.js. */
  constructor(host: ReactiveControllerHost & Element, idiom?: Idiom) {
    this.#host = host;
    this.#given = idiom;
    this.#follower = new LitFollower(() => host.requestUpdate());
    if (idiom) givenInstances.set(host, idiom);
    host.addController(this);
  }

  /** Undefined while no instance was given and no root around the host is bound. */
  get idiom(): Idiom | undefined {
    return this.#given ?? this.#locate().runtime?.idiom;
  }

  /** The locale that the host inherits, else the instance's. */
  get locale(): string {
    const { locale, runtime } = this.#locate();
    return canonical(locale ?? "") || (runtime?.engine.locale ?? "en");
  }

  get direction(): Direction {
    return directionOf(this.locale);
  }

  /** As `idiom.t`, in the locale and namespace that the host inherits. */
  readonly t: Translate = (...written: unknown[]): string => {
    const { runtime, locale, namespace } = this.#locate();
    const asked = readArguments(written);
    if (!runtime) return standIn(asked);
    const inherited: Request = { to: locale, inherited: namespace };
    const scoped = runtime.idiom.scoped(inherited) as LooseTranslate;
    return scoped(asked.keys, asked.values, asked.options);
  };

  hostConnected(): void {
    // The locale may have changed, or the host moved, while it was away.
    this.#host.requestUpdate();
  }

  hostUpdated(): void {
    const { page } = this.#locate();
    const { renderRoot } = this.#host as { renderRoot?: ShadowRoot };
    // So that pickers, switches, links and `data-idiom` work in its template as on the page.
    if (page && page !== this.#observedBy && renderRoot?.host) page.observe(renderRoot);
    this.#observedBy = page;
  }

  hostDisconnected(): void {
    this.#follower.stop();
  }

  #locate(): Context {
    return this.#follower.locate(this.#host, this.#given, this.#host.isConnected);
  }
}
