import type { Catalogue } from "./catalogue.js";
import type { EngineOptions } from "./types.js";

/** Layers are numbered from the lowest. The site's `sources` follow FIRST_SOURCE_LAYER in order. */
export const PATH_LAYER = 0;
export const RESOURCES_LAYER = 1;
export const FIRST_SOURCE_LAYER = 2;
export const ADDED_LAYER = 1e6;

export interface Address {
  locale: string;
  namespace: string;
  layer: number;
}

/** One layer's catalogue for one locale and namespace. */
export interface Bundle extends Address, Catalogue {
  syntax: EngineOptions["syntax"];
}

export interface Store {
  options: EngineOptions;
  /** Highest layer first. */
  bundles: Bundle[];
}

/** A locale's bundles, for one namespace if that is given. */
export const bundlesOf = (store: Store, locale: string, namespace?: string): Bundle[] =>
  store.bundles.filter(
    (bundle) => bundle.locale === locale && bundle.namespace === (namespace ?? bundle.namespace),
  );

/** Replaces the bundle at an address whole or, given no catalogue, removes it. */
export function putBundle(
  store: Store,
  { locale, namespace, layer }: Address,
  catalogue?: Catalogue,
  syntax: Bundle["syntax"] = store.options.syntax,
): void {
  const held = bundlesOf(store, locale, namespace).find((bundle) => bundle.layer === layer);
  store.bundles = store.bundles
    .filter((bundle) => bundle !== held)
    .concat(catalogue ? { ...catalogue, locale, namespace, layer, syntax } : [])
    .sort((one, other) => other.layer - one.layer);
}
