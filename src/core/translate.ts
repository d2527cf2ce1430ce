import { blame, type Call, type Request } from "./call.js";
import { isString } from "./collections.js";
import type { Engine } from "./engine.js";
import type { IdiomError } from "./errors.js";
import { KEY_JOINER, type Lookup, type View } from "./lookup.js";
import { type Magnitude, magnitudeOf } from "./plurals.js";
import { render } from "./render.js";

type Keys = string | readonly string[];

/** The view for some call options. Most calls have none, and theirs is kept at hand. */
export function viewOf(engine: Engine, request: Request, context?: unknown): View {
  const { inherited, namespace, fallback, namespaceSeparator, keyPrefix } = request;
  const to = request.to ?? request.locale;
  const isPlain =
    (to ?? inherited ?? namespace ?? fallback ?? namespaceSeparator ?? keyPrefix ?? context) ==
    null;
  if (isPlain && engine.plainView) return engine.plainView;
  const view = engine.viewFor(
    JSON.stringify([
      (to && engine.checkLocale(to)) || engine.locale,
      inherited ?? engine.namespace,
      namespace,
      fallback,
      namespaceSeparator,
      keyPrefix,
      String(context ?? ""),
    ]),
  );
  if (isPlain) engine.plainView = view;
  return view;
}

export function lookUp(keys: Keys, call: Call): Lookup {
  const view = viewOf(call.engine, call.options, call.options.context ?? call.values.context);
  call.lookup = view.lookUp(isString(keys) ? keys : keys.join(KEY_JOINER));
  return call.lookup;
}

export const countOf = ({ options, values }: Call): Magnitude | undefined =>
  magnitudeOf(options.count ?? values.count);

function reportMissing(
  call: Call,
  { locale, namespace }: Lookup,
  key: string,
  fallback?: string,
): void {
  if (!call.engine.isNewGap(`${locale} ${namespace} ${key}`)) return;
  const defaultValue = call.options.defaultValue ?? call.authored;
  call.engine.announce("missing", { locale, namespace, key, defaultValue, fallback });
}

/** Reports a message that cannot be used. A nested one that hits a limit takes its parent too. */
function reject(cause: unknown, call: Call): undefined {
  if (!call.depth) call.work = undefined;
  else if ((cause as IdiomError).code === "limit-exceeded") throw cause;
  return blame(call, "invalid-message", cause);
}

/** The text of the first of `keys` that the catalogues have; undefined for a miss. */
export function translate(keys: Keys, call: Call): string | undefined {
  const { engine, options, authored } = call;
  const lookup = lookUp(keys, call);
  const count = countOf(call);
  const isUsual = count === undefined && !options.indefinite;
  let text: string | undefined;
  for (const match of lookup.candidates) {
    if (match.isPastSource && authored) break;
    let parts = isUsual ? match.usual : undefined;
    const category = count === undefined ? "other" : match.categorize(count, options.ordinal);
    const form = parts ? "usual" : engine.selectForm(match.forms, count, options, match, category);
    if (!form) continue;
    call.match = match;
    call.locale = match.textLocale;
    try {
      parts ??=
        match.compiled[form] ?? engine.compile(match.forms[form] as string, match.bundle.syntax);
      if (isUsual) match.usual = parts;
      else match.compiled[form] = parts;
      text = parts && engine.render(parts, call);
    } catch (cause) {
      reject(cause, call);
    }
    if (text === undefined) continue;
    if (match.isFallback) break;
    if (category !== "other" && form !== category && form.endsWith("other"))
      reportMissing(call, lookup, `${match.key}_${options.ordinal ? "ordinal_" : ""}${category}`);
    return text;
  }
  if (text === undefined) {
    call.match = undefined;
    call.locale = lookup.locale;
  }
  // A key that is still loading is not missing, and nor is one whose authored text is its own.
  if (!lookup.isReported && !lookup.progress && !(authored && lookup.isSource)) {
    lookup.isReported = true;
    reportMissing(call, lookup, lookup.key, call.match?.locale);
  }
  return text;
}

/** Fills the values into a default, a key or authored text. It always gives something to show. */
export function interpolate(source: string, call: Call): string {
  try {
    return render(call.engine.compileProse(source), call);
  } catch (cause) {
    return reject(cause, call) ?? source;
  }
}
