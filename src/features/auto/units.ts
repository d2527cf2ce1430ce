// Makes bindings of units. Their text is prose, so nothing in it or in a translation is syntax.

import { memoize } from "../../core/collections.js";
import type { Call, Part, Request } from "../../core/engine.js";
import { writingOf } from "../../core/locale.js";
import type { Binding, Outlet, Unit } from "../../dom/binding.js";
import type { WrittenTime } from "./dates.js";
import { spellTime } from "./entries.js";
import type { Spelling } from "./outline.js";
import { resolveText, type TextUnit, textOfUnit } from "./resolve.js";
import type { Scope } from "./scope.js";
import type { Outline } from "./sentence.js";
import { withoutTags } from "./tags.js";

const NO_VALUES = {};

const literally = (source: string): Part[] => [source];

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
  const text = withoutTags(textOfUnit(outlet));
  const foreign = text.match(foreignLettersOf(sourceLocale))?.length;
  return !foreign || 2 * foreign < (text.match(/\p{L}/gu)?.length ?? 0);
}

export const textUnit = (run = 0, outline?: Outline, spelling?: Spelling): TextUnit => ({
  run,
  resolve: resolveText,
  isInSource,
  outline,
  spelling,
});

/** A `<time>` that is written anew in each locale, and so needs no entry. */
export function timeUnit(run: number, time: WrittenTime): Unit {
  const resolve = (_: Outlet, call: Call): string | undefined => {
    const { engine } = call;
    const locale = (call.options.to && engine.checkLocale(call.options.to)) || engine.locale;
    if (locale === engine.sourceLocale) return undefined;
    call.locale = locale;
    return spellTime(time, call);
  };
  return { run, resolve, isComputed: true };
}

const UNMARKED: Request = { compile: literally, isUnmarked: true };

export function bindUnits(element: Element, outlets: Outlet[], around: Scope): Binding {
  const { locale: to, namespace: inherited, context } = around;
  const options = to || inherited || context ? { ...UNMARKED, to, inherited, context } : UNMARKED;
  return { element, values: NO_VALUES, options, fallbackKey: undefined, outlets };
}
