import type { Request } from "./call.js";
import { unique } from "./collections.js";
import type { Engine } from "./engine.js";
import type { Tree } from "./types.js";

/** Rebuilds the nesting under `key` from flat keys, with `leaf` giving the text of each. */
export function buildTree(
  engine: Engine,
  key: string,
  request: Request,
  leaf: (key: string) => string,
): Tree {
  const { links, placesOf } = engine.lookups.viewOf(request);
  const roots = links.flatMap(({ locale }) =>
    placesOf(key).flatMap(([namespace, root]) =>
      engine.store.get(locale, namespace).map((bundle) => ({ bundle, root })),
    ),
  );

  /** `below` holds what follows `path` in each key under it, such as `.0.name`. */
  const build = (path: string, below: string[]): Tree => {
    const children = new Map<string, string[]>();
    for (const rest of below) {
      const name = rest.split(".", 2)[1];
      if (name === undefined) continue;
      if (!children.has(name)) children.set(name, []);
      children.get(name)?.push(rest.slice(name.length + 1));
    }
    const child = (name: string | number): Tree =>
      build(`${path}.${name}`, children.get(`${name}`) ?? []);
    // An array is as long as the first locale to have it made it; objects fill their gaps.
    const length = roots
      .map(({ bundle, root }) => bundle.arrays.get(root + path))
      .find((found) => found !== undefined);
    if (length !== undefined) return Array.from({ length }, (_, index) => child(index));
    if (!children.size) return below.length || !path ? leaf(key + path) : "";
    return Object.fromEntries([...children.keys()].map((name) => [name, child(name)]));
  };

  const below = roots.flatMap(({ bundle, root }) =>
    [...bundle.entries]
      .filter(([name, forms]) => name.startsWith(`${root}.`) && "bare" in forms)
      .map(([name]) => name.slice(root.length)),
  );
  return build("", unique(below));
}
