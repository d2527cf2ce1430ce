import { isRecord, toList, unique } from "./collections.js";
import type { Engine } from "./engine.js";
import { canonical, formsOf, matchLocale } from "./locale.js";
import type { Fallback } from "./types.js";

/** The catalogues that are a locale's own: its forms, and those of its best match on offer. */
export function ownLocales(engine: Engine, tag: string): string[] {
  const match = engine.listed && matchLocale(tag, engine.offered());
  return unique([tag, match].flatMap((each) => (each ? formsOf(each) : [])));
}

/** The locales to try for `tag`, in order: its own, then each fallback's. */
export function chainOf(engine: Engine, tag: string, given?: Fallback): string[] {
  let fallback = given ?? engine.options.fallback;
  if (isRecord(fallback)) {
    const entries = Object.entries(fallback);
    const entryFor = (form: string) => entries.find(([name]) => canonical(name) === form)?.[1];
    fallback = formsOf(tag).map(entryFor).find(Boolean) ?? fallback.default;
  }
  const tags = [tag, ...toList((fallback as string | undefined) ?? engine.sourceLocale)];
  return unique(tags.flatMap((each) => ownLocales(engine, engine.checkLocale(each))));
}
