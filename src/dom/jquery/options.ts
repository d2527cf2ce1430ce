import type { Request } from "../../core/call.js";
import { isRecord } from "../../core/collections.js";
import type { Values } from "../../core/types.js";
import type { Description } from "../describe.js";

/** i18next's call options, by the names that they have here. `count` and `context` need none. */
const OPTION_NAMES: Record<string, keyof Request> = {
  lng: "to",
  ns: "namespace",
  fallbackLng: "fallback",
  nsSeparator: "namespaceSeparator",
  keyPrefix: "keyPrefix",
  ordinal: "ordinal",
  indefinite_article: "indefinite",
  defaultValue: "defaultValue",
  formatParams: "formatParams",
  postProcess: "postProcess",
};

/**
 * Adds what i18next's one object of values and options says. The element's own `data-idiom-`
 * attributes win over it, and it wins over what the element inherits.
 */
export function withOptions(
  own: Description,
  inheritedLocale: unknown,
  given: Values,
): Description {
  const options: Values = { ...own.options };
  for (const [theirs, ours] of Object.entries(OPTION_NAMES)) {
    const isOwn = ours === "to" ? options.to !== inheritedLocale : options[ours];
    if (!isOwn && given[theirs] != null) options[ours] = given[theirs];
  }
  const { count, context, replace } = given;
  const values = isRecord(replace) ? { count, context, ...replace } : given;
  return { ...own, options, values: { ...values, ...own.values } };
}
