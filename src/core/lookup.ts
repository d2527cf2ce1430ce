import { chainOf, ownLocales, underlyingLocale } from "./chain.js";
import { MEMO_SIZE, memoize, toList, unique } from "./collections.js";
import type { Engine, Link, Lookup, Match, Place, Request, View } from "./engine.js";
import { MAX_MESSAGE_LENGTH } from "./limits.js";
import { formsOf, writingOf } from "./locale.js";
import { bundlesOf, isReplaced } from "./store.js";
import { lookalikesOf } from "./typography.js";

/** How far the catalogues that a lookup needs have come. Higher is further from done. */
export const LOADED = 0;
export const OVERDUE = 1;
export const LOADING = 2;

/** Joins a list of keys into one name for the cache. */
export const KEY_JOINER = "\0";

const NAMESPACE_NAME = /^[\p{L}_][\p{L}\w./-]*$/u;

/** What follows the colon in a sentence or a URL is no key. */
const KEY_AFTER_PREFIX = /^(?!\/\/)\S/;

/** The options that decide a view. */
export interface ViewSettings
  extends Pick<
    Request,
    "namespace" | "fallback" | "namespaceSeparator" | "keyPrefix" | "isUnmarked"
  > {
  locale: string;
  inherited: string | readonly string[];
  context: string;
}

function linksOf(engine: Engine, requested: string, chain: string[]): Link[] {
  const { sourceLocale } = engine;
  const locale = underlyingLocale(engine, requested);
  const own = ownLocales(engine, locale);
  return chain.map((link, index) => {
    const textLocale = writingOf(link) === writingOf(locale) ? locale : link;
    return {
      locale: link,
      textLocale,
      categorize: engine.pluralsOf(textLocale),
      isFallback: !own.includes(link),
      isPastSource:
        chain.slice(0, index).includes(sourceLocale) && !formsOf(sourceLocale).includes(link),
    };
  });
}

export function createView(engine: Engine, settings: ViewSettings): View {
  const { locale, inherited, namespace, keyPrefix, context, isUnmarked } = settings;
  const { options, bundles } = engine;
  const chain = chainOf(engine, locale, settings.fallback);
  const links = linksOf(engine, locale, chain);
  const isSource = ownLocales(engine, locale).includes(engine.sourceLocale);

  const fallbackNamespaces = toList(options.fallbackNamespace);
  const namespaces = unique([namespace ?? inherited, fallbackNamespaces].flat());
  const knownNamespaces = namespaces.concat(
    toList(options.namespaces),
    bundles.map((bundle) => bundle.namespace),
  );
  const separator =
    !namespace && !isUnmarked && (settings.namespaceSeparator ?? options.namespaceSeparator ?? ":");
  const start = keyPrefix ? `${keyPrefix}.` : "";
  const endings = context ? [(options.contextSeparator ?? "_") + context, ""] : [""];
  const progressOf = memoize((namespace) =>
    Math.max(
      LOADED,
      ...engine.loaders.items.map((load) => load({ locale, chain, namespace, isUnmarked })),
    ),
  );
  const ownProgress = Math.max(LOADED, ...namespaces.map(progressOf));

  /** The bundles that hold a namespace's text, in the order of the chain and then of the layers. */
  const shelvesOf = memoize((name) =>
    links.flatMap((link) =>
      bundlesOf(engine, link.locale, name).map((bundle) => ({ ...link, bundle })),
    ),
  );

  // Every other place of a key comes after these, or is in a locale that has no text.
  const foremost = links.find((link) => bundlesOf(engine, link.locale).length);
  const isOwn = foremost?.textLocale === locale && !foremost.isFallback && !foremost.isPastSource;
  const topLayers = isOwn && !context ? bundlesOf(engine, foremost.locale, namespaces[0]) : [];

  const plainText = (name: string): string | undefined => {
    const key = start + name;
    for (const bundle of topLayers) {
      const text = bundle.entries.get(key)?.bare;
      if (text === undefined && !bundle.entries.has(key)) continue;
      if (!text || text.length > MAX_MESSAGE_LENGTH || isReplaced(engine, bundle, key)) return;
      return isUnmarked || (!bundle.syntax && !engine.hasSyntax(text)) ? text : undefined;
    }
  };

  const splitPrefix = (key: string): Place | undefined => {
    if (!separator || !key.includes(separator)) return;
    const [name] = key.split(separator);
    const rest = key.slice((name + separator).length);
    if (NAMESPACE_NAME.test(name) && KEY_AFTER_PREFIX.test(rest))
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
    const exactCount = places.length;
    for (let index = 0; index < exactCount; index++) {
      const { namespace, key } = places[index];
      for (const lookalike of lookalikesOf(bundles, namespace, key))
        places.push({ namespace, key: lookalike, isLookalike: true });
    }
    return places;
  };

  // This runs for every key of a page in each new locale, so the usual key allocates little.
  const lookUp = (joinedKeys: string): Lookup => {
    const keys = joinedKeys.split(KEY_JOINER);
    const first = keys[0];
    const places = keys.length > 1 ? keys.flatMap(placesOf) : placesOf(first);
    const candidates: Match[] = [];
    for (const { namespace, key, isLookalike } of places) {
      let answeredIn: string | undefined;
      for (const shelf of shelvesOf(namespace)) {
        const { locale, bundle } = shelf;
        const found = bundle.entries.get(key);
        if (!found || isReplaced(engine, bundle, key)) continue;
        // A source text that only repeats its key would straighten the page's own quotes.
        if (isLookalike && found.bare === key && formsOf(engine.sourceLocale).includes(locale))
          continue;
        // All of a key's plural forms come from the highest layer that has it.
        const forms = locale === answeredIn ? { bare: found.bare } : found;
        answeredIn = locale;
        candidates.push({ namespace, key, forms, compiled: {}, ...shelf });
      }
    }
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
      namespaces: places.length > 1 ? places.map((place) => place.namespace) : namespaces,
      progress,
      isReported: false,
      bareResult: undefined,
    };
  };

  // There is room for every key that is loaded, but missing ones cannot grow the cache.
  const room = bundles.reduce((sum, bundle) => sum + bundle.entries.size, MEMO_SIZE);
  return { links, namespaces, plainText, placesOf, lookUp: memoize(lookUp, room) };
}
