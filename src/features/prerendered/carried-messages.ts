import type { Undo } from "../../core/extension.js";
import { bundleAt, PATH_LAYER } from "../../core/store.js";
import type { Page } from "../../dom/page.js";
import type { Slot } from "../../loading/runtime.js";
import type { PageRecord } from "./format.js";

/** Above the site's files, since the cached copy of one may be older than the page. */
const CARRIED_LAYER = PATH_LAYER + 0.5;

/** Serves the messages that a page carries, each until the site's own file has answered. */
export function useCarriedMessages(
  page: Page,
  rank: number,
  catalogues: PageRecord["catalogues"],
): Undo {
  const { engine, features, slots, events } = page.runtime;
  for (const { locale, namespace, messages, syntax } of catalogues) {
    if (syntax) features.use(syntax);
    engine.putBundle({ locale, namespace, layer: CARRIED_LAYER }, engine.prepare(messages), syntax);
  }

  function giveWay(slot: Slot): void {
    const carried = bundleAt(engine, { ...slot, layer: CARRIED_LAYER });
    const fetched = bundleAt(engine, slot);
    if (slot.layer !== PATH_LAYER || !carried || !fetched) return;
    const isNews = [...carried.entries].some(([key, forms]) =>
      Object.keys(forms).some((form) => forms[form] !== fetched.entries.get(key)?.[form]),
    );
    engine.putBundle(carried);
    if (isNews) engine.updated(carried);
    else engine.updated();
  }

  /** Scripts wait for `ready` to call `t`, with keys that the page does not carry. */
  function ownFilesLoaded(): Promise<unknown> {
    const isWanted = ({ layer, locale, isPending }: Slot): boolean =>
      layer === PATH_LAYER && locale === engine.locale && isPending;
    return Promise.all(
      slots
        .all()
        .filter(isWanted)
        .map((slot) => slot.asked),
    );
  }

  for (const slot of slots.all()) if (slot.isAnswered) giveWay(slot);
  page.readiness.add(rank, ownFilesLoaded);
  return events.on("answer", giveWay);
}
