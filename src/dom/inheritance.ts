import { type Inherited, OPTION_PREFIX } from "./describe.js";

export const INHERITED_ATTRIBUTES: string[] = [
  `${OPTION_PREFIX}locale`,
  `${OPTION_PREFIX}namespace`,
];

/** Marks a root with the page that is bound to it. Every copy of Idiom shares the symbol. */
export const OWNER: unique symbol = Symbol.for("idiom.owner");

/** The global object is marked too once any element is a root, as a tree may then have two owners. */
export const realm = globalThis as { [OWNER]?: true };

/** Whether all that is inside `top` is sure to have the same surroundings as `top` itself. */
export const isUniform = (top: ParentNode): boolean =>
  !realm[OWNER] && !top.querySelector("[data-idiom-locale],[data-idiom-namespace]");

export interface Surroundings<Owner> extends Inherited {
  /** Whatever is bound to the nearest root. */
  owner?: Owner;
}

export type Owned<Owner> = Node & { [OWNER]?: Owner };

/** What applies to a node from itself and its ancestors, across shadow roots. */
export function surroundingsOf<Owner>(
  start: Node,
  onShadowRoot?: (root: Node) => void,
): Surroundings<Owner> {
  let owner: Owner | undefined;
  let locale: string | undefined;
  let namespace: string | undefined;
  for (let node = start as Owned<Owner> & Partial<Element & ShadowRoot>; node; ) {
    owner ??= node[OWNER];
    locale ||= node.getAttribute?.(INHERITED_ATTRIBUTES[0]) || undefined;
    namespace ||= node.getAttribute?.(INHERITED_ATTRIBUTES[1]) || undefined;
    const host = !node.localName && node.host;
    if (host) onShadowRoot?.(node);
    node = (host || node.parentNode) as typeof node;
  }
  return { owner, locale, namespace };
}
