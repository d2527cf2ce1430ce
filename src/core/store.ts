import type { Catalogue } from "./catalogue.js";
import type { EngineOptions } from "./types.js";

/** Layers are numbered from the lowest. The site's `sources` follow FIRST_SOURCE_LAYER in order. */
export const PATH_LAYER = 0;
export const RESOURCES_LAYER = 1;
export const FIRST_SOURCE_LAYER = 2;
export const ADDED_LAYER = Number.MAX_SAFE_INTEGER;

/** One layer's catalogue for one locale and namespace. */
export interface Bundle extends Catalogue {
  layer: number;
  syntax: EngineOptions["syntax"];
}

export interface Store {
  /** Every bundle, by locale and then namespace, highest layer first. */
  byLocale: Map<string, Map<string, Bundle[]>>;
  /** How many keys all the bundles hold. */
  size: number;
  get(locale: string, namespace: string): Bundle[];
  /** Replaces one layer's bundle whole, or removes it. */
  set(locale: string, namespace: string, layer: number, bundle?: Bundle): void;
}

const sizeOf = (bundles: Bundle[]): number =>
  bundles.reduce((sum, bundle) => sum + bundle.entries.size, 0);

export function createStore(): Store {
  const byLocale: Store["byLocale"] = new Map();
  const get: Store["get"] = (locale, namespace) => byLocale.get(locale)?.get(namespace) ?? [];
  const set: Store["set"] = (locale, namespace, layer, bundle) => {
    const namespaces = byLocale.get(locale) ?? new Map<string, Bundle[]>();
    const before = get(locale, namespace);
    const bundles = before
      .filter((held) => held.layer !== layer)
      .concat(bundle ?? [])
      .sort((one, other) => other.layer - one.layer);
    store.size += sizeOf(bundles) - sizeOf(before);
    if (bundles.length) namespaces.set(namespace, bundles);
    else namespaces.delete(namespace);
    if (namespaces.size) byLocale.set(locale, namespaces);
    else byLocale.delete(locale);
  };
  const store = { byLocale, size: 0, get, set };
  return store;
}
