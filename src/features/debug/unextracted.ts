import { ownLocales } from "../../core/chain.js";
import type { Engine } from "../../core/engine.js";
import { bundlesOf } from "../../core/store.js";
import { lookalikesOf } from "../../core/typography.js";
import { servingKeys } from "../auto/values.js";

/** The units that the source catalogue lacks: once `extract` has run, those that scripts made. */
export function unextracted(engine: Engine, keys: Set<string>): string[] {
  const bundles = ownLocales(engine, engine.sourceLocale).flatMap((locale) =>
    bundlesOf(engine, locale),
  );
  const isHeld = (key: string): boolean =>
    bundles.some(
      (bundle) => bundle.entries.has(key) || lookalikesOf([bundle], bundle.namespace, key).length,
    );
  // In the source locale, and until its translation arrives, a unit with values goes by its own words.
  const isNew = (key: string): boolean =>
    !servingKeys(key, engine.sourceLocale).some((each) => isHeld(engine.normalizeKey(each)));
  return [...keys].filter(isNew);
}
