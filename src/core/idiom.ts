import { createCall } from "./call.js";
import { isString, NONE } from "./collections.js";
import type { Call, Engine, Request } from "./engine.js";
import type { Idiom } from "./instance.js";
import type { LooseTranslate } from "./keys.js";
import { canonical, directionOf } from "./locale.js";
import { selectForm } from "./select-form.js";
import { ADDED_LAYER, bundleAt, RESOURCES_LAYER } from "./store.js";
import { countOf, interpolate, lookUp } from "./translate.js";
import { buildTree } from "./tree.js";
import type { CallOptions, Values } from "./types.js";

/** The part of an instance that depends on where its catalogues come from. */
export interface Lifecycle extends Pick<Idiom, "setLocale" | "load" | "refresh"> {
  whenReady(): Promise<void>;
}

const escapeHtml: Call["write"] = (text, raw) =>
  raw ? text : text.replace(/[&<>"'/]/g, (character) => ESCAPES[character]);

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "/": "&#x2F;",
};

/** Keys often come from data, so numbers are taken as text and nulls are passed over. */
const keysOf = (key: unknown): string[] =>
  [key]
    .flat()
    .filter((each) => each != null)
    .map(String);

export function createFacade(engine: Engine, lifecycle: Lifecycle): Idiom {
  const text = (key: unknown, values?: Values | null, given?: Request | null): string => {
    const options: Request = given ?? NONE;
    const keys = isString(key) ? key : keysOf(key);
    const call = createCall(
      engine,
      values ?? NONE,
      options,
      options.escape ? escapeHtml : undefined,
    );
    const text =
      (keys.length ? engine.translate(keys, call) : undefined) ??
      interpolate(String(options.defaultValue ?? call.lookup?.shownKey ?? ""), call);
    for (const watch of engine.textWatchers.items) watch(text, call);
    return text;
  };

  const translator = (fixed?: CallOptions): LooseTranslate =>
    ((key: unknown, second?: Values | string, third?: Values, fourth?: CallOptions): string => {
      const isKeyAlone = !fixed && second === undefined && !third && isString(key);
      if (isKeyAlone) {
        const lookup = engine.viewOf(NONE).lookUp(key);
        lookup.bareResult ??= text(key);
        return lookup.bareResult;
      }
      if (isString(second))
        return text(key, third, { ...over(fixed, fourth), defaultValue: second });
      return text(key, second, over(fixed, third));
    }) as LooseTranslate;

  return {
    t: translator(),
    scoped: translator,
    exists(key, values, options) {
      const keys = keysOf(key);
      const call = createCall(engine, values ?? NONE, options ?? NONE);
      return (
        keys.length > 0 &&
        lookUp(keys, call).candidates.some((match) =>
          selectForm(match.forms, countOf(call), call.options, match),
        )
      );
    },
    tree: (key, values, options) =>
      buildTree(engine, String(key ?? ""), options ?? NONE, (leaf) => text(leaf, values, options)),
    get locale() {
      return engine.locale;
    },
    get locales() {
      return engine.offered();
    },
    get direction() {
      return directionOf(engine.locale);
    },
    get namespace() {
      return engine.namespace;
    },
    get ready() {
      return lifecycle.whenReady();
    },
    setLocale: lifecycle.setLocale,
    load: lifecycle.load,
    refresh: lifecycle.refresh,
    setNamespace: (namespace) => engine.setNamespace(namespace),
    add: (locale, namespace, messages) => engine.merge(ADDED_LAYER, locale, namespace, messages),
    remove(tag, namespace) {
      const locale = canonical(tag);
      const wasAdded = bundleAt(engine, { locale, namespace, layer: ADDED_LAYER });
      engine.putBundle({ locale, namespace, layer: wasAdded ? ADDED_LAYER : RESOURCES_LAYER });
      engine.updated({ locale, namespace });
    },
    on: engine.on as Idiom["on"],
    dispose: () => engine.dispose(),
  };
}

/** A call's own options beat a scope's, whichever name each uses for the locale. */
const over = (fixed?: CallOptions, own?: CallOptions): CallOptions | undefined =>
  fixed && own ? { ...fixed, ...own, to: own.to ?? own.locale ?? fixed.to } : (own ?? fixed);
