import { gather, isString } from "../../core/collections.js";
import type { Call, Match } from "../../core/engine.js";
import { FORMAT, type PageRecord } from "../../features/prerendered/format.js";
import { INLINE_LAYER, type Mirror } from "./mirror.js";

type CarriedSyntax = PageRecord["catalogues"][number]["syntax"];
type Texts = Record<string, string | undefined>;

/** The entries that a call tried, in order. Another count may select from any of them. */
function entriesTried({ lookup, match }: Call): Match[] {
  const candidates = lookup?.candidates ?? [];
  return match ? candidates.slice(0, candidates.indexOf(match) + 1) : [];
}

/** What the runtime needs in order to make `calls` again before any catalogue has arrived. */
export function recordPage({ engine }: Mirror, locale: string, calls: Call[]): PageRecord {
  const catalogues: PageRecord["catalogues"] = [];
  const catalogueFor = (locale: string, namespace: string, syntax?: CarriedSyntax): Texts => {
    const known = catalogues.find(
      (each) => each.locale === locale && each.namespace === namespace && each.syntax === syntax,
    );
    const messages = known?.messages ?? Object.create(null);
    if (!known) catalogues.push({ locale, namespace, messages, ...(syntax && { syntax }) });
    return messages;
  };

  for (const { locale, namespace, key, forms, bundle } of new Set(gather(calls, entriesTried))) {
    if (bundle.layer === INLINE_LAYER) continue;
    const syntax = isString(bundle.syntax) ? bundle.syntax : undefined;
    const messages = catalogueFor(locale, namespace, syntax);
    for (const [form, text] of Object.entries(forms))
      messages[form === "bare" ? key : `${key}_${form}`] ??= text;
  }
  // With no catalogue of its own, the page would go back to the source language.
  if (!catalogues.some((catalogue) => catalogue.locale === locale))
    catalogueFor(locale, engine.namespace);
  return { format: FORMAT, catalogues };
}
