import { explain } from "../core/errors.js";
import { formsOf } from "../core/locale.js";
import { FIRST_SOURCE_LAYER, PATH_LAYER } from "../core/store.js";
import { followFile } from "./file-feed.js";
import { fetchCatalogue } from "./http.js";
import { resolvePattern } from "./path-pattern.js";
import type { Runtime } from "./runtime.js";
import type { Ask, Slot } from "./source.js";
import { PATIENCE_MS, pause } from "./timing.js";

/** Asks a slot's source, and ends the wait for it when that has answered. */
export function ask(runtime: Runtime, slot: Slot, again?: boolean): Promise<void> {
  slot.asked = slot.ask(again).then(() => runtime.settle(slot));
  return slot.asked;
}

/** The site's own files are followed here. Every other source belongs to an optional part. */
function follow(runtime: Runtime, slot: Slot): Ask {
  if (slot.layer === PATH_LAYER) {
    const id = runtime.pathPattern as string;
    return followFile(runtime, { id, read: (request) => fetchCatalogue(id, request) }, slot);
  }
  const following = runtime.use("sources", true).then(() => runtime.follow?.(slot));
  return async (again) => (await following)?.(again);
}

/** Nothing but the listed files is requested, and the source language's if none stands for it. */
function fileOf({ engine: { listed, sourceLocale } }: Runtime, locale: string): string | undefined {
  const isUnlistedSource =
    locale === sourceLocale && !formsOf(locale).some((form) => listed?.has(form));
  return !listed || isUnlistedSource ? locale : listed.get(locale);
}

/** The slots of a chain for one namespace. Those that are new start loading. */
export function openSlots(
  runtime: Runtime,
  wantedFor: string,
  chain: string[],
  namespace: string,
): Slot[] {
  const { slots, options } = runtime;
  const layers = [options.sources || []].flat().map((_, index) => FIRST_SOURCE_LAYER + index);
  return chain.flatMap((locale) =>
    (runtime.pathPattern ? [PATH_LAYER, ...layers] : layers).flatMap((layer) => {
      const id = `${layer} ${locale} ${namespace}`;
      const file = fileOf(runtime, locale);
      if (file && !slots.has(id) && !runtime.signal.aborted) {
        const slot = { layer, locale, file, namespace, wantedFor, isPending: true } as Slot;
        slots.set(id, slot);
        slot.ask = follow(runtime, slot);
        ask(runtime, slot);
        pause(PATIENCE_MS).then(() => {
          slot.isOverdue = true;
          if (slot.isPending) runtime.engine.changed();
        });
      }
      return slots.get(id) ?? [];
    }),
  );
}

/** Sets what relative paths are resolved against. Call it before anything is loaded. */
export function setBase(runtime: Runtime, base: string | undefined): void {
  const { path } = runtime.options;
  runtime.base = base;
  try {
    runtime.pathPattern = path ? resolvePattern(path, base) : undefined;
    // The database is slow to open, so that goes on while the locale is being chosen.
    if (path) runtime.cache?.loadRecord("");
  } catch (cause) {
    runtime.engine.reportSoon(explain(cause, "invalid-option", "path"));
  }
}
