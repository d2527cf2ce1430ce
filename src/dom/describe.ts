import { foldName } from "../core/call.js";
import { NONE, toRecord } from "../core/collections.js";
import type { Request } from "../core/engine.js";
import { explain, type Report } from "../core/errors.js";
import type { Values } from "../core/types.js";
import { CONTENT, parseTargets, type Target } from "./targets.js";

export const TEXT_ELEMENT = "idiom-text";
export const OPTION_PREFIX = "data-idiom-";

/** Starts the attributes that Idiom writes for itself. */
export const OWN_PREFIX = "data-idiom--";

export const SETTINGS =
  /^(key|count|ordinal|context|locale|namespace|fallback-(locale|key)|values)$/;
const NOT_A_BARE_VALUE = /^(class|style|lang|dir|slot)$|^(aria|data)-/;

/** What an element takes from its ancestors. */
export interface Inherited {
  locale?: string;
  namespace?: string;
}

/** What all of an element's targets are translated with. */
export interface Settings {
  values: Values;
  options: Request;
  fallbackKey?: string;
}

/** What a bound element's markup asks for. */
export interface Description extends Settings {
  targets: Target[];
}

export const isTextElement = (element: Element): boolean => element.localName === TEXT_ELEMENT;

/** Values from an attribute's JSON or from a property. Bad ones are reported and left out. */
export function readValues(report: Report, given: unknown, where: string): Values {
  try {
    return toRecord(given);
  } catch (cause) {
    const message = `The values of "${where}" must be JSON such as {"name": "Tim"}`;
    report(explain(cause, "invalid-values", message, { key: where }));
    return {};
  }
}

/** Reads an element's binding from `attribute` or, for `<idiom-text>`, from its own attributes. */
export function describe(
  element: Element,
  inherited: Inherited,
  attribute: string,
  report: Report,
): Description {
  const isText = isTextElement(element);
  const settings: Record<string, string | undefined> = {};
  let attributes: Values | undefined;
  let hasOptions = !!(inherited.locale || inherited.namespace);

  for (const full of element.getAttributeNames()) {
    if (full === attribute) continue;
    const isPrefixed = full.startsWith(OPTION_PREFIX);
    if ((!isPrefixed && !isText) || full.startsWith(OWN_PREFIX)) continue;
    const name = isPrefixed ? full.slice(OPTION_PREFIX.length) : full;
    const value = element.getAttribute(full) as string;
    hasOptions ||= name !== "key";
    if (SETTINGS.test(name)) settings[name] = value;
    else if (name.startsWith("value-")) {
      attributes = { ...attributes, [foldName(name.slice("value-".length))]: value };
    } else if (!NOT_A_BARE_VALUE.test(full))
      attributes = { [foldName(name)]: value, ...attributes };
  }

  const written = element.getAttribute(attribute);
  const targets = written === null ? [] : parseTargets(written);
  if (isText && !targets.some(({ name }) => name === CONTENT)) {
    targets.push({ name: CONTENT, key: settings.key ?? "" });
  }
  const given = (isText ? (element as { values?: unknown }).values : undefined) ?? settings.values;
  const values = readValues(report, given, settings.key ?? written ?? "");
  if (!hasOptions) return { targets, values, fallbackKey: undefined, options: NONE };
  const fallback = settings["fallback-locale"];
  return {
    targets,
    values,
    fallbackKey: settings["fallback-key"],
    options: {
      to: settings.locale || inherited.locale,
      namespace: settings.namespace || undefined,
      inherited: inherited.namespace,
      fallback: fallback === "false" ? false : fallback || undefined,
      count: settings.count || (values.count === undefined ? attributes?.count : undefined),
      ordinal: (settings.ordinal ?? "false") !== "false",
      context: settings.context || (values.context === undefined ? attributes?.context : undefined),
      attributes,
    },
  };
}
