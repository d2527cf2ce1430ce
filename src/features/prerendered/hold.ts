import { type Undo, undoAll } from "../../core/extension.js";
import { BINDING, type Binding, type BoundElement, type Outlet } from "../../dom/binding.js";
import { dryRun } from "../../dom/dry-run.js";
import type { Page } from "../../dom/page.js";
import { labelLanguage } from "../../dom/write-content.js";

/** Everything but the catalogues that decides an outlet's text. */
const inputsOf = ({ options, values }: Binding, { key }: Outlet, locale: string): unknown[] => {
  const { attributes, ...settings } = options;
  return [locale, key, ...[settings, values, attributes ?? {}].flatMap(Object.values)];
};

function isInsideLabel({ parentElement }: Element): boolean {
  const around = parentElement?.closest<BoundElement>("[lang]");
  return !!around?.[BINDING]?.outlets.some(({ label }) => label);
}

/**
 * Keeps prerendered text as it is while a feature that could shape it is on its way. If one cannot
 * be had, a catalogue has yet to answer for a gap, or the browser lacks the data to format its values,
 * it stays while it is still true.
 */
export function holdForFeatures(page: Page, rank: number, built: WeakSet<Element>): Undo {
  const { runtime, renderer } = page;
  const { engine } = runtime;
  const pageLocale = engine.locale;
  /** What each outlet was first read with; null once the runtime has written it. */
  const firstInputs = new WeakMap<Outlet, unknown[] | null>();
  /** What a browser that lacks Intl data first made of an outlet. Other text means a new message. */
  const firstTexts = new WeakMap<Outlet, string>();

  const lacksFeature = ({ name }: Outlet): boolean =>
    runtime.features.hasMissing || (name === "html" && !renderer.markupRenderers.get(name));

  const stopNoting = renderer.binding.add(rank, (element, inherited, bind) => {
    const binding = bind(element, inherited);
    for (const outlet of binding.outlets) {
      if (!firstInputs.has(outlet) && built.has(outlet.element))
        firstInputs.set(outlet, inputsOf(binding, outlet, pageLocale));
    }
    return binding;
  });

  const stopHolding = renderer.writing.add(rank, (outlet, binding, write) => {
    const first = firstInputs.get(outlet);
    if (first) {
      // A dry run asks for any feature that the text turns out to need.
      const { text, call, lacksIntlData } = dryRun(engine, binding, outlet);
      const now = inputsOf(binding, outlet, engine.locale);
      const isTrue = now.length === first.length && now.every((input, at) => input === first[at]);
      if (lacksIntlData && !firstTexts.has(outlet)) firstTexts.set(outlet, text);
      const isWorse = lacksIntlData && firstTexts.get(outlet) === text;
      const isIncomplete =
        isWorse || lacksFeature(outlet) || (!call.match && call.lookup?.progress);
      if (runtime.features.isDelaying("ready") || (isIncomplete && isTrue)) return call;
      firstInputs.set(outlet, null);
    }
    const { label, element } = outlet;
    const call = write(outlet, binding);
    // The renderer knows nothing of the label on a held element around this one.
    if (label && !outlet.label && isInsideLabel(element))
      labelLanguage(outlet, call?.locale ?? engine.locale);
    return call;
  });
  return undoAll(stopNoting, stopHolding);
}
