import type { Request } from "./call.js";
import { isString } from "./collections.js";
import type { Engine } from "./engine.js";
import { canonical } from "./locale.js";
import { createView, type Lookup, type View } from "./lookup.js";

/** Lookups kept beyond one for each loaded key, so that missing keys cannot grow the cache. */
const SPARE_LOOKUPS = 5000;
const LOOKUPS_PER_VIEW = 10;

interface CachedView extends View {
  lookups: Map<string, Lookup>;
}

export interface LookupCache {
  viewOf(request: Request, context?: unknown): View;
  lookUp(keys: string | readonly string[], request: Request, context?: unknown): Lookup;
  /** Forgets everything, as the catalogues have changed. */
  clear(): void;
  /** Follows a new current locale or namespace. What is known of the others is kept. */
  follow(): void;
}

export function createLookupCache(getEngine: () => Engine): LookupCache {
  const views = new Map<string, CachedView>();
  let current: CachedView | undefined;
  let used = 0;

  const follow = (): void => {
    current = undefined;
  };

  const clear = (): void => {
    views.clear();
    used = 0;
    follow();
  };

  const spend = (amount: number): void => {
    used += amount;
    if (used > SPARE_LOOKUPS + 2 * getEngine().store.size) clear();
  };

  const viewOf = (request: Request, context?: unknown): CachedView => {
    const { fallback, namespace, inherited, namespaceSeparator, keyPrefix } = request;
    const to = request.to ?? request.locale;
    const isPlain =
      (to ?? fallback ?? namespace ?? inherited ?? namespaceSeparator ?? keyPrefix ?? context) ==
      null;
    if (isPlain && current) return current;
    const engine = getEngine();
    const locale = (to && (canonical(to) || engine.checkLocale(to))) || engine.locale;
    const id = JSON.stringify([
      locale,
      fallback,
      namespace,
      inherited ?? engine.namespace,
      namespaceSeparator,
      keyPrefix,
      context,
    ]);
    let view = views.get(id);
    if (!view) {
      spend(LOOKUPS_PER_VIEW);
      view = { ...createView(engine, locale, request, context), lookups: new Map() };
      views.set(id, view);
    }
    if (isPlain) current = view;
    return view;
  };

  const lookUp: LookupCache["lookUp"] = (keys, request, context) => {
    const view = viewOf(request, context);
    const id = isString(keys) ? keys : keys.join("\0");
    let lookup = view.lookups.get(id);
    if (!lookup) {
      lookup = view.lookUp([keys].flat());
      view.lookups.set(id, lookup);
      spend(1);
    }
    return lookup;
  };

  return { viewOf, lookUp, clear, follow };
}
