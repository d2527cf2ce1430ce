import type { Request } from "./call.js";
import type { Forms } from "./catalogue.js";
import { chainOf, ownLocales } from "./chain.js";
import { MEMO_SIZE, memoize, toList, unique } from "./collections.js";
import type { Engine } from "./engine.js";
import { formsOf, writingOf } from "./locale.js";
import type { Part } from "./message.js";
import { type Categorize, categorizer } from "./plurals.js";
import { type Bundle, bundlesOf } from "./store.js";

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

interface Place {
  namespace: string;
  key: string;
}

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
  const isSource = own.includes(sourceLocale);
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
  let ownProgress: number | undefined;

  /** The bundles that hold a namespace's text, in the order of the chain and then of the layers. */
  const shelvesOf = memoize((name) =>
    links.flatMap((link) =>
      bundlesOf(engine, link.locale, name).map((bundle) => ({ ...link, bundle })),
    ),
  );

  const splitPrefix = (key: string): Place | undefined => {
    if (!separator || !key.includes(separator)) return;
    const [name] = key.split(separator);
    const rest = key.slice((name + separator).length);
    if (/^[\p{L}_][\p{L}\w./-]*$/u.test(name) && /^(?!\/\/)\S/.test(rest))
      return { namespace: name, key: rest };
  };

  const addPlaces = (places: Place[], names: string[], key: string): void => {
    for (const namespace of names)
      for (const ending of endings)
        for (const spelling of engine.spellingsOf(start + key))
          places.push({ namespace, key: engine.normalizeKey(spelling + ending) });
  };

  const placesOf = (key: string): Place[] => {
    const places: Place[] = [];
    const prefixed = splitPrefix(key);
    addPlaces(places, namespaces, key);
    if (prefixed) addPlaces(places, [prefixed.namespace, ...fallbackNamespaces], prefixed.key);
    return places;
  };

  // This runs for every key of a page in each new locale, so the usual key allocates little.
  const lookUp = (joinedKeys: string): Lookup => {
    const keys = joinedKeys.split(KEY_JOINER);
    const first = keys[0];
    const places = keys.length > 1 ? keys.flatMap(placesOf) : placesOf(first);
    const candidates: Match[] = [];
    for (const { namespace, key } of places) {
      let answeredIn: string | undefined;
      for (const shelf of shelvesOf(namespace)) {
        const { locale, textLocale, categorize, isFallback, isPastSource, bundle } = shelf;
        const found = bundle.entries.get(key);
        if (!found) continue;
        // All of a key's plural forms come from the highest layer that has it.
        const forms = locale === answeredIn ? { bare: found.bare } : found;
        answeredIn = locale;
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
    ownProgress ??= Math.max(LOADED, ...namespaces.map(progressOf));
    let progress = ownProgress;
    let prefixed: Place | undefined;
    if (places.length > 1) {
      // Every key is tried in one locale before the next locale.
      candidates.sort((one, other) => chain.indexOf(one.locale) - chain.indexOf(other.locale));
      // A key that is found as it stands has no prefix, so nothing is fetched for one.
      if (!candidates[0]?.key.includes(engine.normalizeKey(first))) {
        prefixed = splitPrefix(first);
        for (const { namespace } of places) progress = Math.max(progress, progressOf(namespace));
      }
    }
    return {
      locale,
      isSource,
      namespace: prefixed?.namespace ?? namespaces[0],
      key: start + (prefixed?.key ?? first),
      shownKey: prefixed && knownNamespaces.includes(prefixed.namespace) ? prefixed.key : first,
      // A copy is no longer than it must be, and this one is kept.
      candidates: candidates.slice(),
      progress,
      isReported: false,
      bareResult: undefined,
    };
  };

  // There is room for every key that is loaded, but missing ones cannot grow the cache.
  const room = bundles.reduce((sum, bundle) => sum + bundle.entries.size, MEMO_SIZE);
  return { links, placesOf, lookUp: memoize(lookUp, room) };
}
