// Makes bindings of units. Their text is prose, so nothing in it or in a translation is syntax.

import { memoize } from "../../core/collections.js";
import type { Call, Part, Request } from "../../core/engine.js";
import { applyFormats } from "../../core/format-chain.js";
import { writingOf } from "../../core/locale.js";
import { lookUp } from "../../core/translate.js";
import type { Binding, Outlet, Unit } from "../../dom/binding.js";
import type { Inherited } from "../../dom/describe.js";
import { isAttribute } from "../../dom/targets.js";
import { type Counted, countedForm } from "./counts.js";
import type { WrittenTime } from "./times.js";

const NO_VALUES = {};

const literally = (source: string): Part[] => [source];

const COUNT = /\{\{\s*count\s*(?:,\s*number\s*)?\}\}/;
const FORMATTED_COUNT = /\{\{\s*count\s*,/;

/** In a plural entry the count, and nothing else, is a placeholder. */
function withCount({ count, isGrouped }: Counted): Request["compile"] {
  const formatted: Part = (call) => String(applyFormats(count, ["number"], "count", call));
  return (source) => {
    const [first, ...rest] = source.split(COUNT);
    const number = isGrouped || FORMATTED_COUNT.test(source) ? formatted : count;
    return [first, ...rest.flatMap((text) => [number, text])];
  };
}

/** Whether the requested locale has an entry of its own for a key. */
export const hasOwnEntry = (key: string, call: Call): boolean =>
  lookUp(key, call).candidates.some(({ isFallback }) => !isFallback);

/** The key of a unit. */
export const keyOf = ({ key, authored }: Outlet): string => key || (authored ?? "");

/** The plural entry that serves a unit which has no entry of its own. */
export function countedEntry(key: string, call: Call): Counted | undefined {
  if (hasOwnEntry(key, call) || call.lookup?.isSource) return undefined;
  const counted = countedForm(key);
  return counted && hasOwnEntry(counted.key, call) ? counted : undefined;
}

function resolveText(outlet: Outlet, call: Call): string | undefined {
  const key = keyOf(outlet);
  const counted = countedEntry(key, call);
  if (counted)
    call.options = { ...call.options, count: counted.count, compile: withCount(counted) };
  const text = call.engine.translate(counted?.key ?? key, call);
  // An attribute that reads as its key keeps its author's own spacing.
  return text === key && isAttribute(outlet) ? (outlet.authored ?? text) : text;
}

export const withoutTags = (text: string): string => text.replace(/<\/?\w+\/?>/g, "");

/** The ISO 15924 codes that Unicode has under other names. */
const UNICODE_SCRIPTS: Record<string, string[] | undefined> = {
  Hans: ["Han"],
  Hant: ["Han"],
  Jpan: ["Han", "Hira", "Kana"],
  Kore: ["Han", "Hang"],
  Aran: ["Arab"],
};

/** Matches each letter that is of no script of a locale's. */
const foreignLettersOf = memoize((locale) => {
  const script = writingOf(locale).split("-")[1];
  const own = (UNICODE_SCRIPTS[script] ?? [script]).map((name) => `\\p{scx=${name}}`);
  try {
    return new RegExp(`[^\\P{L}${own.join("")}]`, "gu");
  } catch {
    // Of a language whose script is not known, no letter is foreign.
    return /$^/g;
  }
});

/** Unmarked text may be a visitor's own, and is taken for that if it is mostly in another script. */
function isInSource(outlet: Outlet, sourceLocale: string): boolean {
  const text = withoutTags(keyOf(outlet));
  const foreign = text.match(foreignLettersOf(sourceLocale))?.length;
  return !foreign || 2 * foreign < (text.match(/\p{L}/gu)?.length ?? 0);
}

/** A unit that is looked up by its words. */
export const textUnit = (run = 0): Unit => ({ run, resolve: resolveText, isInSource });

/** A `<time>` that is written anew in each locale, and so needs no entry. */
export function timeUnit(run: number, { date, options }: WrittenTime): Unit {
  const resolve = (_: Outlet, call: Call): string | undefined => {
    const { engine } = call;
    const locale = (call.options.to && engine.checkLocale(call.options.to)) || engine.locale;
    if (locale === engine.sourceLocale) return undefined;
    call.locale = locale;
    const formatting = { ...call, options: { formatParams: { date: options } } };
    return String(applyFormats(date, ["datetime"], "date", formatting));
  };
  return { run, resolve, isComputed: true };
}

const UNMARKED: Request = { compile: literally, isUnmarked: true };

export function bindUnits(element: Element, outlets: Outlet[], around: Inherited): Binding {
  const { locale: to, namespace: inherited } = around;
  const options = to || inherited ? { ...UNMARKED, to, inherited } : UNMARKED;
  return { element, values: NO_VALUES, options, fallbackKey: undefined, outlets };
}
