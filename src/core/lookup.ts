import type { Request } from "./call.js";
import type { Forms } from "./catalogue.js";
import { chainOf, ownLocales } from "./chain.js";
import { memoize, toList, unique } from "./collections.js";
import type { Engine } from "./engine.js";
import { formsOf, writingOf } from "./locale.js";
import type { Part } from "./message.js";
import { type Categorize, categorizer } from "./plurals.js";
import type { Bundle } from "./store.js";

/** How far the catalogues that a lookup needs have come. Higher is further from done. */
export const LOADED = 0;
export const OVERDUE = 1;
export const LOADING = 2;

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
  /** The same for the layers of one entry, since all its forms must come from one of them. */
  entry: number;
  compiled: Record<string, Part[] | undefined>;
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
  matches: Match[];
  progress: number;
  reported: boolean;
}

/** The locale, namespaces and key rules that some call options come to. */
export interface View {
  links: Link[];
  /** Each namespace and key under which `key` may be found, in order. */
  placesOf(key: string): [namespace: string, key: string][];
  lookUp(keys: readonly string[]): Lookup;
}

export function createView(
  engine: Engine,
  locale: string,
  request: Request,
  context?: unknown,
): View {
  const { options, store, sourceLocale } = engine;
  const chain = chainOf(engine, locale, request.fallback);
  const own = ownLocales(engine, locale);
  const lastBeforeAuthored = chain.includes(sourceLocale)
    ? Math.max(...formsOf(sourceLocale).map((form) => chain.indexOf(form)))
    : chain.length;
  const links = chain.map((link, index): Link => {
    const textLocale = writingOf(link) === writingOf(locale) ? locale : link;
    return {
      locale: link,
      textLocale,
      categorize: categorizer(textLocale, options.pluralRules),
      isFallback: !own.includes(link),
      isPastSource: index > lastBeforeAuthored,
    };
  });

  const fallbackNamespaces = toList(options.fallbackNamespace);
  const asked = [request.namespace ?? request.inherited ?? engine.namespace].flat();
  const namespaces = unique([...asked, ...fallbackNamespaces]);
  const separator =
    !request.namespace && (request.namespaceSeparator ?? options.namespaceSeparator ?? ":");
  const keyPrefix = request.keyPrefix ? `${request.keyPrefix}.` : "";
  const endings = context === undefined ? [""] : [(options.contextSeparator ?? "_") + context, ""];
  const progressOf = memoize((namespace) => engine.need(locale, chain, namespace));

  const splitPrefix = (key: string): [namespace: string, key: string] | undefined => {
    if (!separator) return undefined;
    const name = key.slice(0, Math.max(key.indexOf(separator), 0));
    const rest = key.slice(name.length + separator.length);
    const isPrefix = /^[\p{L}_$@][\p{L}\d_$./-]*$/u.test(name) && !/^(\s|\/\/|$)/.test(rest);
    return isPrefix ? [name, rest] : undefined;
  };

  const placesIn = (names: string[], key: string): [string, string][] => {
    const spellings = endings.flatMap((ending) =>
      engine.spellingsOf(keyPrefix + key).map((spelling) => engine.normalizeKey(spelling + ending)),
    );
    return names.flatMap((name) => spellings.map((each): [string, string] => [name, each]));
  };

  const placesOf: View["placesOf"] = (key) => {
    const prefixed = splitPrefix(key);
    const literal = placesIn(namespaces, key);
    return prefixed
      ? [...literal, ...placesIn([prefixed[0], ...fallbackNamespaces], prefixed[1])]
      : literal;
  };

  const lookUp: View["lookUp"] = (keys) => {
    const places = keys.flatMap(placesOf);
    const matches: Match[] = [];
    let entry = 0;
    for (const link of links) {
      for (const [namespace, key] of places) {
        entry++;
        for (const bundle of store.get(link.locale, namespace)) {
          const forms = bundle.entries.get(key);
          if (forms) matches.push({ ...link, namespace, key, bundle, forms, entry, compiled: {} });
        }
      }
    }
    // A key that is found as it stands has no prefix, so nothing is fetched for one.
    const prefixed = matches[0]?.key.includes(keys[0]) ? undefined : splitPrefix(keys[0]);
    const needed = prefixed || keys.length > 1 ? places.map((place) => place[0]) : namespaces;
    return {
      locale,
      isSource: own.includes(sourceLocale),
      namespace: prefixed?.[0] ?? namespaces[0],
      key: keyPrefix + (prefixed?.[1] ?? keys[0]),
      shownKey: prefixed && engine.knows(prefixed[0]) ? prefixed[1] : keys[0],
      matches,
      progress: Math.max(...needed.map(progressOf)),
      reported: false,
    };
  };

  return { links, placesOf, lookUp };
}
