import { ELEMENT_NODE } from "./authored.js";
import { type Inherited, OPTION_PREFIX } from "./describe.js";

export const INHERITED_ATTRIBUTES: string[] = [
  `${OPTION_PREFIX}locale`,
  `${OPTION_PREFIX}namespace`,
];

/** Marks a root with the page that is bound to it. Every copy of Idiom shares the symbol. */
export const OWNER: unique symbol = Symbol.for("idiom.owner");

export interface Surroundings<Owner> extends Inherited {
  /** Whatever is bound to the nearest root. */
  owner?: Owner;
}

export type Owned<Owner> = Node & { [OWNER]?: Owner };

/**
 * Makes a function that tells what applies inside a node, across shadow roots. It remembers each
 * ancestor, so use one for a batch of elements and then drop it.
 */
export function surroundingsReader<Owner>(
  onShadowRoot?: (root: Node) => void,
): (node: Node | null | undefined) => Surroundings<Owner> {
  const known = new Map<Node, Surroundings<Owner>>();
  const inside = (node: Owned<Owner> | null | undefined): Surroundings<Owner> => {
    if (!node) return {};
    let found = known.get(node);
    if (!found) {
      const isElement = node.nodeType === ELEMENT_NODE;
      const host = isElement ? undefined : (node as ShadowRoot).host;
      if (host?.nodeType) onShadowRoot?.(node);
      const outer = inside(host?.nodeType ? host : node.parentNode);
      const [locale, namespace] = INHERITED_ATTRIBUTES.map(
        (name) => isElement && (node as Element).getAttribute(name),
      );
      found = {
        owner: node[OWNER] ?? outer.owner,
        locale: locale || outer.locale,
        namespace: namespace || outer.namespace,
      };
      known.set(node, found);
    }
    return found;
  };
  return inside;
}
