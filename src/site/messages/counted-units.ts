import { countedForm } from "../../features/auto/counts.js";
import type { Use } from "../scan/use.js";

export interface Entries {
  isInSource(use: Use): boolean;
  isInAnyLocale(use: Use): boolean;
}

function asCounted(use: Use): { plural: Use; id: string; count: string } | undefined {
  const counted = use.isUnit && countedForm(use.keys[0]);
  if (!counted) return undefined;
  const { key, count } = counted;
  const plural = { ...use, keys: [key], text: key, counted: true };
  return { plural, id: `${use.inheritedNamespace}\0${key}`, count };
}

/**
 * Has units that differ only in their number ask for one plural entry, as does a unit for which a
 * catalogue already has one. A unit with a source entry of its own keeps that.
 */
export function withCountedUnits(uses: Use[], entries: Entries): Use[] {
  const found = uses.map(asCounted);
  const counts = new Map<string, Set<string>>();
  for (const each of found)
    if (each) counts.set(each.id, (counts.get(each.id) ?? new Set<string>()).add(each.count));

  return uses.map((use, index) => {
    const each = found[index];
    if (!each || entries.isInSource(use)) return use;
    const isVaried = (counts.get(each.id)?.size ?? 0) > 1;
    return isVaried || entries.isInAnyLocale(each.plural) ? each.plural : use;
  });
}
