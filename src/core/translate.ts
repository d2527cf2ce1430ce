import type { Call } from "./call.js";
import { explain } from "./errors.js";
import type { Lookup, Match } from "./lookup.js";
import { type Magnitude, magnitudeOf } from "./plurals.js";
import { render } from "./render.js";

type Keys = string | readonly string[];

export function lookUp(keys: Keys, call: Call): Lookup {
  const context = call.options.context ?? call.values.context;
  const named = context == null || context === "" ? undefined : String(context);
  call.lookup = call.engine.lookups.lookUp(keys, call.options, named);
  return call.lookup;
}

export const countOf = ({ options, values }: Call): Magnitude | undefined => {
  const count = options.count ?? values.count;
  return count === undefined ? count : magnitudeOf(count);
};

/** Offers each entry that has a form for the call to `answer`, until one gives a result. */
export function firstAnswer<T>(
  { matches }: Lookup,
  call: Call,
  answer: (match: Match, form: string, call: Call) => T | undefined,
): T | undefined {
  const count = countOf(call);
  let closedEntry = 0;
  for (const match of matches) {
    if (match.isPastSource && call.authored) break;
    if (match.entry === closedEntry) continue;
    const form = call.engine.selectForm(match.forms, count, call.options, match);
    if (form) {
      const result = answer(match, form, call);
      if (result !== undefined) return result;
    } else if (count !== undefined && /[a-z]/.test(Object.keys(match.forms).join())) {
      // This layer has the key's plurals, so a lower one must not fill in for it.
      closedEntry = match.entry;
    }
  }
  return undefined;
}

function reportMissing(call: Call, lookup: Lookup, key: string, fallback?: string): void {
  const { engine, options, authored } = call;
  const { locale, namespace } = lookup;
  const defaultValue = options.defaultValue ?? authored;
  engine.oncePerMissing(`${locale} ${namespace} ${key}`, () =>
    engine.announce("missing", { locale, namespace, key, defaultValue, fallback }),
  );
}

/** Reports a message that cannot be used. A nested one that hits a limit takes its parent too. */
function reportUnusable(cause: unknown, call: Call, key?: string, namespace?: string): undefined {
  const locale = call.match?.locale ?? call.locale;
  const error = explain(cause, "invalid-message", `Message "${key}" (${locale})`, {
    locale,
    namespace,
    key,
  });
  if (call.depth && error.code === "limit-exceeded") throw cause;
  call.engine.reportOnce(error);
  if (!call.depth) call.work = undefined;
  return undefined;
}

function renderMatch(match: Match, form: string, call: Call): string | undefined {
  const { engine, lookup } = call;
  call.match = match;
  call.locale = match.textLocale;
  if (form === "other" && lookup && !match.isFallback) {
    const category = match.categorize(countOf(call) ?? Number.NaN, call.options.ordinal);
    if (category !== form) reportMissing(call, lookup, `${lookup.key}_${category}`);
  }
  try {
    match.compiled[form] ??= engine.compile(match.forms[form] as string, match.bundle.syntax);
    const parts = match.compiled[form];
    return parts && engine.render(parts, call);
  } catch (cause) {
    return reportUnusable(cause, call, match.key, match.namespace);
  }
}

/** The text of the first of `keys` that the catalogues have; undefined for a miss. */
export function translate(keys: Keys, call: Call): string | undefined {
  const lookup = lookUp(keys, call);
  const text = firstAnswer(lookup, call, renderMatch);
  if (text === undefined) {
    call.match = undefined;
    call.locale = lookup.locale;
  }
  const isGap = !call.match || call.match.isFallback;
  // A key that is still loading is not missing, and nor is one whose authored text is its own.
  if (isGap && !lookup.reported && !lookup.progress && !(call.authored && lookup.isSource)) {
    lookup.reported = true;
    reportMissing(call, lookup, lookup.key, call.match?.locale);
  }
  return text;
}

/** Fills the values into a default, a key or authored text. It always gives something to show. */
export function interpolate(source: string, call: Call): string {
  const { engine } = call;
  let parts = engine.parse(source);
  try {
    // Such text is often plain prose, so it need not be valid in the site's syntax.
    if (!source.includes("<<")) parts = engine.compile(source, engine.options.syntax) ?? parts;
  } catch {}
  try {
    return render(parts, call);
  } catch (cause) {
    return reportUnusable(cause, call, call.lookup?.key) ?? source;
  }
}
