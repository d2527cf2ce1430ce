import { chainOf } from "../core/chain.js";
import {
  canShow,
  hasText,
  localeFor,
  offerFor,
  requireOffer,
  unavailable,
} from "../core/choice.js";
import { toList } from "../core/collections.js";
import type { Lifecycle } from "../core/idiom.js";
import { LOADED, LOADING, OVERDUE } from "../core/lookup.js";
import type { Runtime } from "./runtime.js";
import { createSlots } from "./slots.js";
import type { Slot } from "./source.js";
import { pause } from "./timing.js";

/** How long the first render waits for the rest, once it has something to show or skip. */
const GRACE_MS = 100;

/** Loading for, and moving between, locales. */
export interface Switching extends Lifecycle {
  /** True while a page has yet to settle on a locale. */
  isUndecided?: boolean;
  /** Whether a locale has been set by hand, which ends detection. */
  chosen?: boolean;
  /**
   * Starts in the first of `wishes` that has text, or else in the source language, and moves up
   * if text for an earlier one arrives later. The `exact` one keeps its region.
   */
  start(wishes: string[], exact?: string): Promise<void>;
  /** Loads the current locale, whether or not it turns out to have text. */
  startInPlace(): Promise<void>;
  /** As `setLocale`. Only an `explicit` switch is remembered as the visitor's choice. */
  switchTo(wish: string, explicit?: boolean): Promise<void>;
}

export function createSwitching(runtime: Runtime): Switching {
  const { engine, options, awaited } = runtime;
  const { all, open, askAgain, holdsUp } = createSlots(runtime);
  const namespaces = new Set([
    engine.namespace,
    ...toList(options.namespaces),
    ...toList(options.fallbackNamespace),
  ]);
  let latestCall = 0;

  engine.need = (locale, chain, namespace) => {
    const isCurrent = locale === engine.locale;
    if (isCurrent) namespaces.add(namespace);
    // Until a page has its locale, a lookup only tells which namespaces to load for it.
    if (isCurrent && switching.isUndecided) return LOADING;
    const pending = open(locale, chain, namespace).filter((slot) => slot.pending);
    if (awaited.size || pending.some((slot) => !slot.overdue)) return LOADING;
    return pending.length ? OVERDUE : LOADED;
  };

  const slotsOf = (locale: string, names: Iterable<string> = namespaces): Slot[] =>
    [...names].flatMap((namespace) => open(locale, chainOf(engine, locale), namespace));

  /** Resolves once `isMet` holds and no optional part is on its way. */
  const until = (isMet: () => unknown): Promise<void> =>
    new Promise((resolve) => {
      const check = (): void => {
        if (!runtime.signal.aborted && (!isMet() || awaited.size)) return;
        stop();
        resolve();
      };
      const stop = engine.on("change", check);
      check();
    });

  const loaded = (locale: string): Promise<void> =>
    until(() => !slotsOf(locale).some((slot) => holdsUp(slot, locale)));

  const idle = (): Promise<void> =>
    until(() => !all().some((slot) => holdsUp(slot, slot.wantedFor)));

  /** Waits for the sources themselves: for a request under way, or a failed one made anew. */
  const hearFrom = (slots: Slot[], failed: Slot[]): Promise<unknown> =>
    Promise.all(slots.map((slot) => (failed.includes(slot) ? askAgain(slot) : slot.asked)));

  const failedSlots = (): Slot[] => all().filter((slot) => slot.error);

  const errorFor = (locale: string) =>
    unavailable(locale, slotsOf(locale).find((slot) => slot.error)?.error);

  const tryWish = async (offer: string): Promise<void> => {
    const loading = loaded(offer);
    if (canShow(engine, offer)) return until(() => true);
    await Promise.race([loading, until(() => hasText(engine, offer)).then(() => pause(GRACE_MS))]);
    // The cache may say that there was no such file, when by now there is.
    if (!canShow(engine, offer))
      await Promise.race([hearFrom(slotsOf(offer), []), pause(GRACE_MS)]);
    const isAbsent = slotsOf(offer).find((slot) => slot.error)?.error?.code === "not-found";
    if (engine.files && isAbsent && !canShow(engine, offer)) engine.report(errorFor(offer));
  };

  const switching: Switching = {
    ready: Promise.resolve(),

    async start(wishes, exact) {
      const outcome = (wish: string) => localeFor(engine, wish, wish === exact);
      const adopt = (always?: boolean): void => {
        const wish = wishes.find(outcome);
        const locale = (wish && outcome(wish)) ?? engine.sourceLocale;
        if (switching.chosen || !(always || locale !== engine.locale)) return;
        slotsOf(locale);
        engine.commit(locale, wish);
      };
      for (const wish of wishes) {
        const offer = offerFor(engine, wish);
        if (offer) await tryWish(offer);
        if (outcome(wish) || switching.chosen) break;
      }
      await until(() => true);
      adopt(true);
      engine.on("change", () => adopt());
      await idle();
    },

    startInPlace: () => loaded(engine.locale),

    async switchTo(wish, explicit) {
      const offer = requireOffer(engine, wish);
      const call = ++latestCall;
      const failed = failedSlots();
      await loaded(offer);
      if (!canShow(engine, offer)) {
        await hearFrom(slotsOf(offer), failed);
        await loaded(offer);
      }
      if (call !== latestCall || runtime.signal.aborted) return;
      const locale = localeFor(engine, wish, true);
      if (!locale) throw errorFor(offer);
      switching.chosen = true;
      engine.commit(locale, wish, explicit);
    },

    setLocale: (tag) => switching.switchTo(tag, true),

    async load(wanted = {}) {
      const failed = failedSlots();
      const names = wanted.namespaces ? toList(wanted.namespaces) : [...namespaces];
      for (const name of names) namespaces.add(name);
      const slots = toList(wanted.locales ?? engine.locale)
        .map(engine.checkLocale)
        .flatMap((locale) => (locale ? slotsOf(locale, names) : []));
      await hearFrom(
        slots.filter((slot) => failed.includes(slot)),
        failed,
      );
      await until(() => !slots.some((slot) => slot.pending));
    },

    async refresh() {
      await Promise.all(all().map(askAgain));
      await until(() => true);
    },
  };
  return switching;
}
