import type { Binding } from "../../dom/binding.js";
import type { Scope, ScopeSettings } from "../../features/auto/scope.js";
import { type Follower, Segmenter } from "../../features/auto/segmenter.js";

export interface FoundUnits {
  /** In document order. */
  units: Binding[];
  /** The `<noscript>`s whose text counts. Each has new elements whenever it is opened. */
  noscripts: Element[];
  /** The units of one of those, while it is open. */
  unitsIn(noscript: Element): Binding[];
}

/** Finds every unit in and under `root`. */
export function findUnits(
  root: Element,
  settings: Omit<ScopeSettings, "document">,
  follower?: Follower,
): FoundUnits {
  const found: Binding[] = [];
  const scopes = new Map<Element, Scope>();
  const segmenter = new Segmenter(
    { ...settings, document: root.ownerDocument },
    (binding) => found.push(binding),
    {
      ...follower,
      enter(element, scope) {
        if (element.localName === "noscript") scopes.set(element, scope);
        follower?.enter(element, scope);
      },
    },
  );
  segmenter.visit(root, segmenter.scopes.outermost);
  const unitsIn = (noscript: Element): Binding[] => {
    const scope = scopes.get(noscript);
    if (scope) segmenter.visitInside(noscript, scope);
    return found.splice(0);
  };
  return { units: found.splice(0), noscripts: [...scopes.keys()], unitsIn };
}
