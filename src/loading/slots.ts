import { hasText } from "../core/choice.js";
import { formsOf } from "../core/locale.js";
import { createFeeds } from "./layers.js";
import type { Runtime } from "./runtime.js";
import type { Slot } from "./source.js";
import { pause } from "./timing.js";

/** How long a slow catalogue may hold back text that is already here. */
export const PATIENCE_MS = 1000;

/** Every catalogue that has been asked for. */
export interface Slots {
  all(): Slot[];
  /** The slots of a chain for one namespace. Those that are new start loading. */
  open(locale: string, chain: string[], namespace: string): Slot[];
  /** Asks a slot's source anew. */
  askAgain(slot: Slot): Promise<void>;
  /** Whether showing `locale` should wait for this slot. */
  holdsUp(slot: Slot, locale: string): boolean;
}

export function createSlots(runtime: Runtime): Slots {
  const { engine } = runtime;
  const feeds = createFeeds(runtime);
  const slots = new Map<string, Slot>();

  /** Nothing but the listed files is requested, and the source language's if none stands for it. */
  const fileOf = (locale: string): string | undefined => {
    const { files, sourceLocale } = engine;
    const isUnlistedSource =
      locale === sourceLocale && !formsOf(locale).some((form) => files?.has(form));
    return !files || isUnlistedSource ? locale : files.get(locale);
  };

  const ask = (slot: Slot, again?: boolean): Promise<void> => {
    slot.asked = Promise.resolve(feeds.get(slot.layer)?.(slot, again)).then(() =>
      runtime.settle(slot),
    );
    return slot.asked;
  };

  const slotFor = (
    layer: number,
    locale: string,
    namespace: string,
    wantedFor: string,
  ): Slot | [] => {
    const id = `${layer} ${locale} ${namespace}`;
    const file = fileOf(locale);
    if (file && !slots.has(id) && !runtime.signal.aborted) {
      const slot: Slot = { layer, locale, file, namespace, wantedFor, pending: true };
      slots.set(id, slot);
      ask(slot);
      pause(PATIENCE_MS).then(() => {
        slot.overdue = true;
        if (slot.pending) engine.changed();
      });
    }
    return slots.get(id) ?? [];
  };

  return {
    all: () => [...slots.values()],
    open: (wantedFor, chain, namespace) =>
      chain.flatMap((locale) =>
        [...feeds.keys()].flatMap((layer) => slotFor(layer, locale, namespace, wantedFor)),
      ),
    askAgain: (slot) => ask(slot, true),
    holdsUp: (slot, locale) =>
      slot.pending && !(slot.overdue && hasText(engine, locale, slot.namespace)),
  };
}
