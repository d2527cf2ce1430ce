import { blame } from "./call.js";
import { underlyingLocale } from "./chain.js";
import { isString } from "./collections.js";
import type { Call, Engine, Lookup, Match, Part, Request, View } from "./engine.js";
import { isIdiomError } from "./errors.js";
import { KEY_JOINER, LOADED } from "./lookup.js";
import { type Magnitude, magnitudeOf } from "./plurals.js";
import { selectForm } from "./select-form.js";
import type { Values } from "./types.js";

type Keys = string | readonly string[];

export function lookUp(keys: Keys, call: Call): Lookup {
  const view = call.engine.viewOf(call.options, call.options.context ?? call.values.context);
  call.lookup = view.lookUp(isString(keys) ? keys : keys.join(KEY_JOINER));
  return call.lookup;
}

/** The current locale's view, if a plain message would answer a request as it stands. */
export function plainView(engine: Engine, values: Values, options: Request): View | undefined {
  const { to, locale, count, context, indefinite, postProcess } = options;
  const choice = count ?? values.count ?? context ?? values.context ?? indefinite;
  const asksMore = (to ?? locale ?? choice ?? postProcess) != null || engine.rendering.hasSteps;
  return asksMore ? undefined : engine.viewOf(options);
}

export const countOf = ({ options, values }: Call): Magnitude | undefined =>
  magnitudeOf(options.count ?? values.count);

function reportMissing(call: Call, lookup: Lookup, key: string, fallback?: string): void {
  const { engine, options, authored } = call;
  engine.reportMissing({
    locale: underlyingLocale(engine, lookup.locale),
    namespace: lookup.namespace,
    key,
    defaultValue: options.defaultValue ?? authored,
    fallback,
  });
}

/** Reports a message that cannot be used. A nested one that hits a limit takes its parent too. */
function reject(cause: unknown, call: Call): void {
  if (call.depth === 0) call.work = undefined;
  else if (isIdiomError(cause) && cause.code === "limit-exceeded") throw cause;
  blame(call, "invalid-message", cause);
}

/** One form of an entry, compiled once. */
function partsOf({ engine, options }: Call, match: Match, form: string): Part[] | undefined {
  const { forms, bundle, compiled } = match;
  const source = forms[form] ?? "";
  if (options.compile)
    return options.compile(source, (text) => engine.compile(text, bundle.syntax) ?? [text]);
  compiled[form] ??= engine.compile(source, bundle.syntax);
  return compiled[form];
}

function renderMessage(parts: Part[], call: Call): string {
  if (call.options.postProcess) call.engine.emit("postProcess", undefined);
  return call.engine.rendering.run(parts, call);
}

function renderEntry(call: Call, match: Match, form: string): string | undefined {
  call.match = match;
  call.locale = match.textLocale;
  try {
    const parts = partsOf(call, match, form);
    return parts && renderMessage(parts, call);
  } catch (cause) {
    reject(cause, call);
    return undefined;
  }
}

/** The text of one entry for a call; undefined if it has no usable form. */
function answer(call: Call, lookup: Lookup, match: Match, count?: Magnitude): string | undefined {
  const { options } = call;
  const isBare = count === undefined && !options.indefinite && match.forms.bare !== undefined;
  if (isBare) return renderEntry(call, match, "bare");
  const category = count === undefined ? "other" : match.categorize(count, options.ordinal);
  const form = selectForm(match.forms, count, options, match, category);
  if (!form) return undefined;
  const text = renderEntry(call, match, form);
  const isStandIn = category !== "other" && form !== category && form.endsWith("other");
  if (isStandIn && text !== undefined && !match.isFallback)
    reportMissing(call, lookup, `${match.key}_${options.ordinal ? "ordinal_" : ""}${category}`);
  return text;
}

/** The text of the first of `keys` that the catalogues have; undefined for a miss. */
export function translate(keys: Keys, call: Call): string | undefined {
  const { engine, authored } = call;
  const lookup = lookUp(keys, call);
  const count = countOf(call);
  let text: string | undefined;
  for (const match of lookup.candidates) {
    if (match.isPastSource && authored) break;
    text = answer(call, lookup, match, count);
    if (text === undefined) continue;
    if (!match.isFallback) return text;
    break;
  }
  if (text === undefined) {
    call.match = undefined;
    call.locale = lookup.locale;
  }
  // A key that is still loading is not missing, and nor is one whose authored text is its own.
  if (lookup.progress !== LOADED) return text;
  if (!lookup.isReported && !(authored && lookup.isSource)) {
    lookup.isReported = true;
    reportMissing(call, lookup, lookup.key, call.match?.locale);
  }
  if (!lookup.candidates.length) engine.emit("miss", call);
  return text;
}

/** Fills the values into a default, a key or authored text. It always gives something to show. */
export function interpolate(source: string, call: Call): string {
  try {
    const asProse = (text: string): Part[] => call.engine.compileProse(text);
    return renderMessage(call.options.compile?.(source, asProse) ?? asProse(source), call);
  } catch (cause) {
    reject(cause, call);
    return source;
  }
}
