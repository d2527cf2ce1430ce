// Puts a provider's record into the engine.
import { ownLocales } from "../core/chain.js";
import { isString } from "../core/collections.js";
import { failure } from "../core/errors.js";
import { bundlesOf, putBundle } from "../core/store.js";
import type { Copy, Provider } from "./provider.js";
import { copyIn, type ProviderRecord, predatesIndex } from "./provider-record.js";
import type { Runtime } from "./runtime.js";
import type { Slot, SourceSettings } from "./source.js";

/** Loads a syntax in the background, so that it holds up no other layer's text. */
export const loadSyntax = (runtime: Runtime, syntax: SourceSettings["syntax"]): unknown =>
  isString(syntax) && !runtime.engine.syntaxes[syntax] && runtime.use(syntax, true);

/** Stops the page from waiting for a slot, as soon as a lower layer has text in its place. */
export function yieldToLowerLayers({ engine }: Runtime, slot: Slot): void {
  const check = (): void => {
    if (!slot.isPending || slot.isOverdue) stop();
    else if (
      ownLocales(engine, slot.wantedFor)
        .flatMap((locale) => bundlesOf(engine, locale, slot.namespace))
        .some((bundle) => bundle.layer < slot.layer)
    ) {
      slot.isOverdue = true;
      engine.changed();
    }
  };
  const stop = engine.on("change", check);
  check();
}

/**
 * Returns the function that shows the current record's text in `slots`, in one change. That
 * rejects, having shown nothing, if the text cannot be read.
 */
export function createDisplay(
  runtime: Runtime,
  provider: Provider,
  settings: SourceSettings,
): (slots: Slot[], current: () => ProviderRecord) => Promise<void> {
  const { engine } = runtime;
  const showing = new Map<Slot, Copy>();
  const syntaxOf = (copy: Copy): SourceSettings["syntax"] => settings.syntax ?? copy.syntax;

  const newsIn = (record: ProviderRecord, slots: Slot[]): [Slot, Copy][] => {
    const copies = slots.map((slot) => copyIn(record, provider, slot));
    const isPartial =
      provider.isAtomic && copies.some((copy) => copy && predatesIndex(record, copy));
    return slots.flatMap((slot, at): [Slot, Copy][] => {
      const [copy, old] = [copies[at], showing.get(slot)];
      const isKept = old && (isPartial || (old.json === copy?.json && old.syntax === copy.syntax));
      return copy && !isKept ? [[slot, copy]] : [];
    });
  };

  return async (slots, current) => {
    let record: ProviderRecord;
    do {
      record = current();
      const news = newsIn(record, slots);
      await Promise.all(news.map(([, copy]) => copy.json && loadSyntax(runtime, syntaxOf(copy))));
    } while (record !== current());
    if (runtime.signal.aborted) return;

    const news = newsIn(record, slots);
    const catalogues = news.map(([, { json }]) =>
      json === null ? undefined : engine.prepare(JSON.parse(json)),
    );
    const updated = news.flatMap(([slot, copy], at) => {
      const hadText = showing.get(slot)?.json;
      showing.set(slot, copy);
      putBundle(engine, slot, catalogues[at], syntaxOf(copy));
      slot.isPending = false;
      return copy.json || hadText ? slot : [];
    });
    for (const slot of slots) slot.fault = faultOf(record, slot, showing.get(slot));
    if (news.length) engine.changed(...updated);
  };
}

/** Why a slot has no text, if it has none. */
function faultOf(record: ProviderRecord, slot: Slot, copy?: Copy): Slot["fault"] {
  const { locale, file, namespace } = slot;
  if (copy?.json) return undefined;
  if (copy)
    return failure("not-found", `${record.source} has no ${file}/${namespace}`, { status: 404 });
  const { code, message, ...details } = record.failure?.error ?? {
    code: "timeout",
    message: `${record.source} has not answered yet`,
  };
  return failure(code, message, { ...details, locale, namespace });
}
