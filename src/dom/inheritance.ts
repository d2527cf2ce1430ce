import { type Inherited, OPTION_PREFIX } from "./describe.js";
import { isElement, isShadowRoot } from "./nodes.js";

const LOCALE_ATTRIBUTE = `${OPTION_PREFIX}locale`;
const NAMESPACE_ATTRIBUTE = `${OPTION_PREFIX}namespace`;

export const INHERITED_ATTRIBUTES: string[] = [LOCALE_ATTRIBUTE, NAMESPACE_ATTRIBUTE];

/** Marks a root with the page that is bound to it. Every copy of Idiom shares the symbol. */
const OWNER: unique symbol = Symbol.for("idiom.owner");

/** The global object is marked too once any element is a root, as a tree may then have two owners. */
const realm = globalThis as { [OWNER]?: true };

/** Whether all that is inside `top` is sure to have the same surroundings as `top` itself. */
export const isUniform = (top: ParentNode): boolean =>
  !realm[OWNER] && !top.querySelector(`[${LOCALE_ATTRIBUTE}],[${NAMESPACE_ATTRIBUTE}]`);

export interface Surroundings<Owner> extends Inherited {
  /** Whatever is bound to the nearest root. */
  owner?: Owner;
}

type Owned<Owner> = Node & { [OWNER]?: Owner };

/** What applies to a node from itself and its ancestors, across shadow roots. */
export function surroundingsOf<Owner>(
  start: Node,
  onShadowRoot?: (root: ShadowRoot) => void,
): Surroundings<Owner> {
  let owner: Owner | undefined;
  let locale: string | undefined;
  let namespace: string | undefined;
  let node: Owned<Owner> | null = start;
  while (node) {
    owner ??= node[OWNER];
    if (isElement(node)) {
      locale ||= node.getAttribute(LOCALE_ATTRIBUTE) || undefined;
      namespace ||= node.getAttribute(NAMESPACE_ATTRIBUTE) || undefined;
    }
    if (isShadowRoot(node)) {
      onShadowRoot?.(node);
      node = node.host;
    } else node = node.parentNode;
  }
  return { owner, locale, namespace };
}

/** Whatever is bound to the nearest root around a node. */
export function ownerOf<Owner>(node: Owned<Owner>): Owner | undefined {
  const parent = node.parentNode ?? (isShadowRoot(node) ? node.host : undefined);
  return node[OWNER] ?? (parent && ownerOf<Owner>(parent));
}

/** Marks `root` as the owner's. Returns the function that takes the mark off again. */
export function claim<Owner>(root: Owned<Owner>, owner: Owner): () => void {
  root[OWNER] = owner;
  if (isElement(root)) realm[OWNER] = true;
  return () => {
    if (root[OWNER] === owner) delete root[OWNER];
  };
}
