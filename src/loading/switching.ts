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
import type { IdiomError } from "../core/errors.js";
import type { Lifecycle } from "../core/idiom.js";
import { LOADED, LOADING, OVERDUE } from "../core/lookup.js";
import type { Runtime } from "./runtime.js";
import { ask, openSlots } from "./slots.js";
import type { Slot } from "./source.js";
import { pause } from "./timing.js";

/** How long the first render waits for the rest, once it has something to show or skip. */
const GRACE_MS = 100;

/** Loading for, and moving between, locales. */
export interface Switching extends Lifecycle {
  /** True while a page has yet to settle on a locale. */
  isUndecided?: boolean;
  /** Whether a locale has been set by hand, which ends detection. */
  isChosen?: boolean;
  /**
   * Starts in the first of `wishes` that has text, or else in the source language, and moves up
   * if text for an earlier one arrives later. The `exact` one keeps its region.
   */
  startWith(wishes: string[], exact?: string): Promise<void>;
  /** Loads a locale, and resolves when nothing that it should wait for is left. */
  loadLocale(locale: string): Promise<void>;
  /** As `setLocale`. Only an `explicit` switch is remembered as the visitor's choice. */
  switchTo(wish: string, explicit?: boolean): Promise<void>;
}

export function createSwitching(runtime: Runtime): Switching {
  const { engine, options } = runtime;
  const namespaces = new Set([
    engine.namespace,
    ...toList(options.namespaces),
    ...toList(options.fallbackNamespace),
  ]);
  let latestCall = 0;

  engine.need = (locale, chain, namespace) => {
    if (locale === engine.locale) {
      namespaces.add(namespace);
      // Until a page has its locale, a lookup only tells which namespaces to load for it.
      if (switching.isUndecided) return LOADING;
    }
    const pending = openSlots(runtime, locale, chain, namespace).filter((slot) => slot.isPending);
    if (runtime.awaitedParts || pending.some((slot) => !slot.isOverdue)) return LOADING;
    return pending.length ? OVERDUE : LOADED;
  };

  const allSlots = (): Slot[] => [...runtime.slots.values()];

  const slotsOf = (locale: string, names: Iterable<string> = namespaces): Slot[] =>
    [...names].flatMap((namespace) =>
      openSlots(runtime, locale, chainOf(engine, locale), namespace),
    );

  const holdsUp = (slot: Slot, locale: string): boolean =>
    slot.isPending && !(slot.isOverdue && hasText(engine, locale, slot.namespace));

  /** Resolves once `isWaiting` is false and no optional part is on its way. */
  const waitWhile = (isWaiting?: () => unknown): Promise<void> =>
    new Promise((resolve) => {
      const check = (): void => {
        if ((isWaiting?.() || runtime.awaitedParts) && !runtime.signal.aborted) return;
        stop();
        resolve();
      };
      const stop = engine.on("change", check);
      check();
    });

  const loadLocale = (locale: string): Promise<void> =>
    waitWhile(() => slotsOf(locale).some((slot) => holdsUp(slot, locale)));

  /** Waits for the sources themselves, whatever the cache said. Failed requests are made anew. */
  const hearFrom = (locale: string, names?: string[]): Promise<unknown> =>
    Promise.all(
      slotsOf(locale, names).map((slot) =>
        slot.fault && slot.wantedFor === locale ? ask(runtime, slot) : slot.asked,
      ),
    );

  const faultOf = (locale: string): IdiomError | undefined =>
    slotsOf(locale).find((slot) => slot.fault)?.fault;

  const tryOffer = async (offer: string): Promise<void> => {
    if (canShow(engine, offer)) return;
    const heard = hearFrom(offer);
    const hasSome = waitWhile(() => !hasText(engine, offer));
    await Promise.race([loadLocale(offer), hasSome.then(() => pause(GRACE_MS))]);
    if (canShow(engine, offer)) return;
    // The cache may say that there was no such file, when by now there is.
    await Promise.race([heard, pause(GRACE_MS)]);
    const fault = faultOf(offer);
    if (engine.listed && fault?.status === 404 && !canShow(engine, offer))
      engine.report(unavailable(offer, fault));
  };

  const switching = {
    loadLocale,

    async startWith(wishes, exact) {
      const outcome = (wish: string) => localeFor(engine, wish, wish === exact);
      const adopt = (always?: unknown): void => {
        const wish = wishes.find(outcome);
        const locale = wish ? (outcome(wish) as string) : engine.sourceLocale;
        if (!switching.isChosen && (always || locale !== engine.locale))
          engine.commit(locale, wish);
      };
      for (const wish of wishes) {
        const offer = offerFor(engine, wish);
        if (offer) {
          await tryOffer(offer);
          slotsOf(offer);
        }
        if (outcome(wish)) break;
      }
      await waitWhile();
      adopt(true);
      engine.on("change", adopt);
      slotsOf(engine.locale);
      await waitWhile(() => allSlots().some((slot) => holdsUp(slot, slot.wantedFor)));
    },

    async switchTo(wish, explicit) {
      const offer = requireOffer(engine, wish);
      const call = ++latestCall;
      const heard = canShow(engine, offer) || hearFrom(offer);
      await loadLocale(offer);
      if (!canShow(engine, offer)) await heard;
      await waitWhile();
      if (call !== latestCall || runtime.signal.aborted) return;
      const locale = localeFor(engine, wish, true);
      if (!locale) throw unavailable(offer, faultOf(offer));
      switching.isChosen = true;
      engine.commit(locale, wish, explicit);
    },

    setLocale: (tag) => switching.switchTo(tag, true),

    async load(wanted) {
      const names = toList(wanted?.namespaces ?? [...namespaces]);
      const locales = toList(wanted?.locales ?? engine.locale).map(engine.checkLocale);
      for (const name of names) namespaces.add(name);
      await Promise.all(locales.map((locale) => locale && hearFrom(locale, names)));
      await waitWhile();
    },

    async refresh() {
      await Promise.all(allSlots().map((slot) => ask(runtime, slot, true)));
      await waitWhile();
    },
  } as Switching;
  return switching;
}
