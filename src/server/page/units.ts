// Writes a page's unmarked text, and records no more of it than the runtime will need.

import { gather } from "../../core/collections.js";
import type { Call } from "../../core/engine.js";
import { type Binding, isRewritten, type Outlet } from "../../dom/binding.js";
import { History } from "../../dom/records/history.js";
import { writeLastingRecord } from "../../dom/records/write.js";
import { callFor } from "../../dom/renderer.js";
import { replacesContent } from "../../dom/targets.js";
import { labelLanguage } from "../../dom/write-content.js";
import { entryFor } from "../../features/auto/entries.js";
import { JSON_LD, recordJsonLd } from "../../features/auto/json-ld.js";
import { textOfUnit } from "../../features/auto/resolve.js";
import { NUMBERED_VALUE } from "../../features/auto/values.js";
import type { Mirror } from "./mirror.js";

/** Whether the runtime would take a translation for source text, as it would German's "Gift". */
function isAlsoKey({ engine }: Mirror, binding: Binding, outlet: Outlet, found?: Call): boolean {
  const match = found?.match;
  const texts = match && !match.isFallback ? Object.values(match.forms) : [];
  return texts.some((text) => {
    if (!text || text === textOfUnit(outlet)) return false;
    // The same words come to no harm, but a date among them would be respelled twice.
    if (text === match?.key) return NUMBERED_VALUE.test(text);
    return !!entryFor(text, callFor(engine, binding, outlet));
  });
}

/** Gives the outlets that need a record: every one if the page can come to show another locale. */
export function writeUnits(
  mirror: Mirror,
  units: Binding[],
  recorded: "all" | "least" | "none",
): Outlet[] {
  return gather(units, (binding) =>
    binding.outlets.filter((outlet) => {
      const call = mirror.renderer.writing.run(outlet, binding);
      return recorded === "least" ? isAlsoKey(mirror, binding, outlet, call) : recorded === "all";
    }),
  );
}

export function recordUnits(outlets: Outlet[]): void {
  const history = new History(true);
  for (const outlet of outlets) {
    if (outlet.name === JSON_LD) recordJsonLd(outlet);
    else writeLastingRecord(outlet, history);
  }
}

/** On a page that has no translation yet, one label serves in place of one for each unit. */
export function labelOnce(body: Element, bindings: Binding[]): void {
  const texts = bindings
    .flatMap(({ outlets }) => outlets)
    .filter((outlet) => replacesContent(outlet) && outlet.element.localName !== "title");
  const [locale] = texts.find(({ label }) => label)?.label ?? [];
  const isUntranslated = (outlet: Outlet): boolean =>
    outlet.label ? outlet.label[0] === locale : !!outlet.content?.isPartial && !isRewritten(outlet);
  if (!locale || !texts.some(({ unit }) => unit) || !texts.every(isUntranslated)) return;
  for (const outlet of texts) labelLanguage(outlet, "");
  labelLanguage({ element: body }, locale);
}
