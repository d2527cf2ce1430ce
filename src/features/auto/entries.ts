// Finds the entry that serves one key. Its text is prose, so only its values are syntax.
import type { Call, Part, Request } from "../../core/engine.js";
import { applyFormats } from "../../core/format-chain.js";
import { interpolate, lookUp } from "../../core/translate.js";
import { type Counted, countedForm } from "./counts.js";
import type { WrittenTime } from "./dates.js";
import { NUMBERED_VALUE, namedPatternOf, type Pattern, patternOf } from "./values.js";

const COUNT = /\{\{\s*count\s*(?:,\s*number\s*)?\}\}/;
const FORMATTED_COUNT = /\{\{\s*count\s*,/;

type Compile = (source: string) => Part[];

/** An entry, and what a call for it must say. */
interface UnitEntry {
  key: string;
  options?: Pick<Request, "count"> & { compile: Compile };
  /** Set if its key is nothing but values, and is in no catalogue. */
  isComputed?: boolean;
}

/** Spells a moment in the call's locale, as its author did in the source's. */
export const spellTime = ({ date, options }: WrittenTime, call: Call): string =>
  String(
    applyFormats(date, ["datetime"], "date", {
      ...call,
      options: { formatParams: { date: options } },
    }),
  );

function withCount({ count, isGrouped }: Counted): Compile {
  const formatted: Part = (call) => String(applyFormats(count, ["number"], "count", call));
  return (source) => {
    const [first, ...rest] = source.split(COUNT);
    const number = isGrouped || FORMATTED_COUNT.test(source) ? formatted : count;
    return [first, ...rest.flatMap((text) => [number, text])];
  };
}

const withValues =
  ({ values }: Pattern): Compile =>
  (source) =>
    source.split(NUMBERED_VALUE).map((text, index): Part => {
      if (index % 2 === 0) return text;
      const { written = `{{${text}}}`, time } = values[+text - 1] ?? {};
      return time ? (call) => spellTime(time, call) : written;
    });

/** Whether the requested locale has an entry of its own for a key. */
const hasOwnEntry = (key: string, call: Call): boolean =>
  lookUp(key, call).candidates.some(({ isFallback }) => !isFallback);

/** The requested locale's entry for the very words, or else a plural, or else one with values. */
export function entryFor(key: string, call: Call): UnitEntry | undefined {
  const { sourceLocale } = call.engine;
  if (hasOwnEntry(key, call)) return { key };
  if (call.lookup?.locale === sourceLocale) return undefined;
  const counted = call.lookup?.isSource ? undefined : countedForm(key);
  if (counted && hasOwnEntry(counted.key, call))
    return { key: counted.key, options: { count: counted.count, compile: withCount(counted) } };
  for (const find of [patternOf, namedPatternOf]) {
    const pattern = find(key, sourceLocale);
    if (!pattern || (pattern.hasWords && !hasOwnEntry(pattern.key, call))) continue;
    const options = { compile: withValues(pattern) };
    return { key: pattern.key, options, isComputed: !pattern.hasWords };
  }
  return undefined;
}

/** A key's text, with its values in it; undefined for a miss. */
export function translateKey(key: string, call: Call): string | undefined {
  const entry = entryFor(key, call) ?? { key };
  call.authored = key;
  if (entry.options) call.options = { ...call.options, ...entry.options };
  if (!entry.isComputed) return call.engine.translate(entry.key, call);
  call.locale = call.lookup?.locale ?? call.locale;
  // With no lookup, it is not taken for a gap.
  call.lookup = undefined;
  return interpolate(entry.key, call);
}
