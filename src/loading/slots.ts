import type { Engine } from "../core/engine.js";
import { formsOf } from "../core/locale.js";
import { FIRST_SOURCE_LAYER, PATH_LAYER } from "../core/store.js";
import { ownFiles } from "./own-files.js";
import type { Ask, Feed, Runtime, Slot, Slots } from "./runtime.js";
import { feedsOf } from "./sources.js";
import { PATIENCE_MS, pause } from "./timing.js";

/** Nothing but the listed files is requested, and the source language's if none stands for it. */
export function fileOf({ listed, sourceLocale }: Engine, locale: string): string | undefined {
  if (!listed) return locale;
  const isUnlistedSource =
    locale === sourceLocale && !formsOf(locale).some((form) => listed.has(form));
  return isUnlistedSource ? locale : listed.get(locale);
}

export function createSlots(runtime: Runtime): Slots {
  const { engine, signal } = runtime;
  const slots = new Map<string, Slot>();
  const askers = new WeakMap<Slot, Ask>();
  /** Made on first use, since a source's address may depend on the base. */
  let sourceFeeds: Feed[] | undefined;

  function settle(slot: Slot): void {
    if (!slot.isPending) return;
    slot.isPending = false;
    engine.updated();
  }

  function ask(slot: Slot, isRefresh?: boolean): Promise<void> {
    slot.asked = Promise.resolve(askers.get(slot)?.(isRefresh)).then(() => settle(slot));
    return slot.asked;
  }

  function start(slot: Slot, feed: Feed): void {
    askers.set(slot, feed(slot));
    ask(slot);
    pause(PATIENCE_MS).then(() => {
      slot.isOverdue = true;
      if (slot.isPending) engine.updated();
    });
  }

  function open(wantedFor: string, chain: string[], namespace: string): Slot[] {
    sourceFeeds ??= feedsOf(runtime);
    const feeds = sourceFeeds.map((feed, index): [number, Feed] => [
      FIRST_SOURCE_LAYER + index,
      feed,
    ]);
    if (runtime.pathPattern) feeds.unshift([PATH_LAYER, ownFiles(runtime, runtime.pathPattern)]);
    const opened: Slot[] = [];
    for (const locale of chain) {
      const file = fileOf(engine, locale);
      for (const [layer, feed] of feeds) {
        const id = `${layer} ${locale} ${namespace}`;
        let slot = slots.get(id);
        if (!slot && file && !signal.aborted) {
          slot = { layer, locale, file, namespace, wantedFor, isPending: true };
          slots.set(id, slot);
          start(slot, feed);
        }
        if (slot) opened.push(slot);
      }
    }
    return opened;
  }

  function close(layer: number): void {
    for (const [id, slot] of slots) if (slot.layer === layer) slots.delete(id);
  }

  return { all: () => [...slots.values()], open, ask, settle, close };
}
