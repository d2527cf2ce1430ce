// Puts a provider's record into the engine.
import { ownLocales } from "../../core/chain.js";
import { isString } from "../../core/collections.js";
import { failure } from "../../core/errors.js";
import { bundlesOf } from "../../core/store.js";
import type { SyntaxName } from "../../core/types.js";
import type { Runtime, Slot } from "../runtime.js";
import type { SourceSettings } from "../source.js";
import { pause } from "../timing.js";
import type { Copy, ProviderIdentity } from "./copy.js";
import { copyIn, type ProviderRecord, predatesIndex } from "./record.js";

/** How long storage may hold back a lower layer's text, or a request that is made regardless. */
export const STORAGE_GRACE_MS = 300;

const isLacking = ({ engine }: Runtime, syntax: SourceSettings["syntax"]): syntax is SyntaxName =>
  isString(syntax) && !engine.syntaxes.get(syntax);

/** Loads a syntax so that it holds up no other layer's text. */
export async function loadSyntax(
  runtime: Runtime,
  syntax: SourceSettings["syntax"],
): Promise<void> {
  if (isLacking(runtime, syntax)) await runtime.features.use(syntax, "nothing");
}

/** Once the cache has had its say, the page stops waiting for a slot if a lower layer has text. */
export async function yieldToLowerLayers(
  { engine }: Runtime,
  slot: Slot,
  cached: Promise<unknown>,
): Promise<void> {
  await Promise.race([cached, pause(STORAGE_GRACE_MS)]);
  const hasLowerText = (): boolean =>
    ownLocales(engine, slot.wantedFor)
      .flatMap((locale) => bundlesOf(engine, locale, slot.namespace))
      .some((bundle) => bundle.layer < slot.layer);
  const check = (): void => {
    if (!slot.isPending || slot.isOverdue) stop();
    else if (hasLowerText()) {
      slot.isOverdue = true;
      engine.updated();
    }
  };
  const stop = engine.on("change", check);
  check();
}

/** The copies in a record that differ from what their slots show. */
function newsIn(record: ProviderRecord, provider: ProviderIdentity, slots: Slot[]): [Slot, Copy][] {
  const copies = slots.map((slot) => copyIn(record, provider, slot));
  const isPartial = provider.isAtomic && copies.some((copy) => copy && predatesIndex(record, copy));
  return slots.flatMap((slot, index): [Slot, Copy][] => {
    const copy = copies[index];
    const { shown } = slot;
    const isKept =
      shown && (isPartial || (shown.json === copy?.json && shown.syntax === copy.syntax));
    return copy && !isKept ? [[slot, copy]] : [];
  });
}

/**
 * Shows the `current` record's text in `slots`, in one change. It rejects, having shown nothing, if
 * the text cannot be read.
 */
export async function showRecord(
  runtime: Runtime,
  provider: ProviderIdentity,
  settings: SourceSettings,
  slots: Slot[],
  current: () => ProviderRecord | undefined,
): Promise<void> {
  const { engine } = runtime;
  const syntaxOf = (copy: Copy): SourceSettings["syntax"] => settings.syntax ?? copy.syntax;

  let record: ProviderRecord | undefined;
  do {
    record = current();
    if (!record) return;
    const withText = newsIn(record, provider, slots).filter(([, copy]) => copy.json);
    await Promise.all(withText.map(([, copy]) => loadSyntax(runtime, syntaxOf(copy))));
  } while (record !== current());
  if (runtime.signal.aborted) return;

  const news = newsIn(record, provider, slots);
  const catalogues = news.map(([, { json }]) =>
    json === null ? undefined : engine.prepare(JSON.parse(json)),
  );
  const updated: Slot[] = [];
  for (const [index, [slot, copy]] of news.entries()) {
    slot.isPending = false;
    // Text whose syntax failed to load would only hide the plural forms of the layers below.
    if (copy.json && isLacking(runtime, syntaxOf(copy))) {
      slot.fault = failure("part-failed", `The syntax of ${provider.id} could not be loaded`);
      continue;
    }
    if (copy.json || slot.shown?.json) updated.push(slot);
    slot.shown = copy;
    engine.putBundle(slot, catalogues[index], syntaxOf(copy));
    const absence = `${provider.id} has no ${slot.file}/${slot.namespace}`;
    slot.fault = copy.json ? undefined : failure("not-found", absence, { status: 404 });
  }
  if (news.length) engine.updated(...updated);
}
