import { isSameList } from "../../core/collections.js";
import type { Binding, Outlet } from "../../dom/binding.js";
import { dryRun } from "../../dom/dry-run.js";
import type { Page } from "../../dom/page.js";

/** Everything but the catalogues that decides an outlet's text. */
const inputsOf = ({ options, values }: Binding, { key }: Outlet, locale: string): unknown[] => {
  const { attributes, ...settings } = options;
  return [locale, key, ...[settings, values, attributes ?? {}].flatMap(Object.values)];
};

/**
 * Keeps prerendered text as it is while a feature that could shape it is on its way. If one cannot
 * be had, a catalogue has yet to answer for a gap, or the browser lacks the data to format its values,
 * it stays while it is still true.
 */
export function holdForFeatures(page: Page, rank: number, built: WeakSet<Element>): void {
  const { runtime, renderer } = page;
  const { engine } = runtime;
  const pageLocale = engine.locale;
  /** What each outlet was first read with; null once the runtime has written it. */
  const firstInputs = new WeakMap<Outlet, unknown[] | null>();
  /** What a browser that lacks Intl data first made of an outlet. Other text means a new message. */
  const firstTexts = new WeakMap<Outlet, string>();

  const lacksFeature = ({ name }: Outlet): boolean =>
    runtime.features.hasMissing || (name === "html" && !renderer.markupRenderers.get(name));

  renderer.binding.add(rank, (element, inherited, bind) => {
    const binding = bind(element, inherited);
    for (const outlet of binding.outlets) {
      if (!firstInputs.has(outlet) && built.has(outlet.element))
        firstInputs.set(outlet, inputsOf(binding, outlet, pageLocale));
    }
    return binding;
  });

  renderer.writing.add(rank, (outlet, binding, write) => {
    const first = firstInputs.get(outlet);
    if (first) {
      // A dry run asks for any feature that the text turns out to need.
      const { text, call, lacksIntlData } = dryRun(engine, binding, outlet);
      const isTrue = isSameList(first, inputsOf(binding, outlet, engine.locale));
      if (lacksIntlData && !firstTexts.has(outlet)) firstTexts.set(outlet, text);
      const isWorse = lacksIntlData && firstTexts.get(outlet) === text;
      const isIncomplete =
        isWorse || lacksFeature(outlet) || (!call.match && call.lookup?.progress);
      if (runtime.features.isDelaying("ready") || (isIncomplete && isTrue)) return call;
      firstInputs.set(outlet, null);
    }
    return write(outlet, binding);
  });
}
