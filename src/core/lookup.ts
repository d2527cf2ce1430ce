import type { Request } from "./call.js";
import type { Forms } from "./catalogue.js";
import { chainOf, ownLocales } from "./chain.js";
import { MEMO_SIZE, memoize, toList, unique } from "./collections.js";
import type { Engine } from "./engine.js";
import { formsOf, writingOf } from "./locale.js";
import type { Part } from "./message.js";
import { type Categorize, categorizer } from "./plurals.js";
import type { Bundle } from "./store.js";

/** How far the catalogues that a lookup needs have come. Higher is further from done. */
export const LOADED = 0;
export const OVERDUE = 1;
export const LOADING = 2;

/** Joins a list of keys into one name for the cache. */
export const KEY_JOINER = "\0";

/** One locale of a chain, as the requested locale sees it. */
export interface Link {
  locale: string;
  /** The locale whose plural rules and formats apply to text found here. */
  textLocale: string;
  categorize: Categorize;
  isFallback: boolean;
  /** Whether a page's authored text comes before this locale. */
  isPastSource: boolean;
}

/** An entry that could answer a lookup. */
export interface Match extends Link {
  namespace: string;
  key: string;
  bundle: Bundle;
  forms: Forms;
  compiled: Record<string, Part[] | undefined>;
  /** The message for a call that asks for no particular form, as most do. */
  usual: Part[] | undefined;
}

export interface Lookup {
  locale: string;
  /** Whether the locale's own text is what the page's author wrote. */
  isSource: boolean;
  /** Where the first key is expected, for `missing`. */
  namespace: string;
  key: string;
  /** What a miss shows. */
  shownKey: string;
  /** In the order in which they are tried. */
  candidates: Match[];
  progress: number;
  isReported: boolean;
  /** What `t` gave for the key alone, with no values or options. */
  bareResult: string | undefined;
}

type Place = [namespace: string, key: string];

/** The locale, namespaces and key rules that some call options come to. */
export interface View {
  links: Link[];
  /** Everywhere that `key` may be found within one locale, in order. */
  placesOf(key: string): Place[];
  lookUp(joinedKeys: string): Lookup;
}

/** The options that decide a view. A missing one is null, as they have been through JSON. */
export type ViewSettings = [
  locale: string,
  inherited: string | string[],
  namespace: Request["namespace"],
  fallback: Request["fallback"],
  separator: Request["namespaceSeparator"],
  keyPrefix: string | null,
  context: string | null,
];

export function createView(
  engine: Engine,
  [locale, inherited, namespace, fallback, givenSeparator, keyPrefix, context]: ViewSettings,
): View {
  const { options, sourceLocale, bundles } = engine;
  const chain = chainOf(engine, locale, fallback);
  const own = ownLocales(engine, locale);
  const links = chain.map((link, index): Link => {
    const textLocale = writingOf(link) === writingOf(locale) ? locale : link;
    return {
      locale: link,
      textLocale,
      categorize: categorizer(textLocale, engine.rules, options.pluralRules),
      isFallback: !own.includes(link),
      isPastSource:
        chain.slice(0, index).includes(sourceLocale) && !formsOf(sourceLocale).includes(link),
    };
  });

  const fallbackNamespaces = toList(options.fallbackNamespace);
  const namespaces = unique([namespace ?? inherited, fallbackNamespaces].flat());
  const knownNamespaces = namespaces.concat(
    toList(options.namespaces),
    bundles.map((bundle) => bundle.namespace),
  );
  const separator = !namespace && (givenSeparator ?? options.namespaceSeparator ?? ":");
  const start = keyPrefix ? `${keyPrefix}.` : "";
  const endings = context ? [(options.contextSeparator ?? "_") + context, ""] : [""];
  const progressOf = memoize((name) => engine.need(locale, chain, name));

  const splitPrefix = (key: string): Place | undefined => {
    if (!separator || !key.includes(separator)) return;
    const [name] = key.split(separator);
    const rest = key.slice((name + separator).length);
    if (/^[\p{L}_][\p{L}\w./-]*$/u.test(name) && /^(?!\/\/)\S/.test(rest)) return [name, rest];
  };

  const placesOf = (key: string, places: Place[] = []): Place[] => {
    const add = (names: string[], bare: string): void => {
      for (const name of names)
        for (const ending of endings)
          for (const spelling of engine.spellingsOf(start + bare))
            places.push([name, engine.normalizeKey(spelling + ending)]);
    };
    const prefixed = splitPrefix(key);
    add(namespaces, key);
    if (prefixed) add([prefixed[0], ...fallbackNamespaces], prefixed[1]);
    return places;
  };

  // This runs for every key of a page in each new locale, so it keeps to plain loops.
  const lookUp = (joinedKeys: string): Lookup => {
    const keys = joinedKeys.split(KEY_JOINER);
    const places: Place[] = [];
    const candidates: Match[] = [];
    for (const key of keys) placesOf(key, places);
    for (const { locale, textLocale, categorize, isFallback, isPastSource } of links) {
      for (const [namespace, key] of places) {
        let above: Forms | undefined;
        for (const bundle of bundles) {
          const found =
            bundle.locale === locale && bundle.namespace === namespace && bundle.entries.get(key);
          if (!found) continue;
          // All of a key's plural forms come from the highest layer that has it.
          const forms = above ? { bare: found.bare } : found;
          above = found;
          candidates.push({
            locale,
            textLocale,
            categorize,
            isFallback,
            isPastSource,
            namespace,
            key,
            bundle,
            forms,
            compiled: {},
            usual: undefined,
          });
        }
      }
    }
    // A key that is found as it stands has no prefix, so nothing is fetched for one.
    const isLiteral = candidates[0]?.key.includes(engine.normalizeKey(keys[0]));
    const prefixed = isLiteral ? undefined : splitPrefix(keys[0]);
    const rest = prefixed?.[1] ?? keys[0];
    let progress = LOADED;
    for (const [name] of places)
      if (!isLiteral || namespaces.includes(name)) progress = Math.max(progress, progressOf(name));
    return {
      locale,
      isSource: own.includes(sourceLocale),
      namespace: prefixed?.[0] ?? namespaces[0],
      key: start + rest,
      shownKey: knownNamespaces.includes(prefixed?.[0] as string) ? rest : keys[0],
      candidates,
      progress,
      isReported: false,
      bareResult: undefined,
    };
  };

  // There is room for every key that is loaded, but missing ones cannot grow the cache.
  const room = bundles.reduce((sum, bundle) => sum + bundle.entries.size, MEMO_SIZE);
  return { links, placesOf, lookUp: memoize(lookUp, room) };
}
