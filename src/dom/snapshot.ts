import { unique } from "../core/collections.js";
import { isTextNode } from "./nodes.js";

/** Some sibling nodes at one moment, with what each text node among them said. */
export interface Snapshot {
  nodes: ChildNode[];
  texts: (string | undefined)[];
}

const textOf = (node: Node): string | undefined => (isTextNode(node) ? node.data : undefined);

export const takeSnapshot = (nodes: ChildNode[]): Snapshot => ({ nodes, texts: nodes.map(textOf) });

/** Whether a script has written into the text node at `index` since the snapshot. */
const isEditedAt = ({ nodes, texts }: Snapshot, index: number): boolean =>
  textOf(nodes[index]) !== texts[index];

export const hasEditedText = (snapshot: Snapshot): boolean =>
  snapshot.nodes.some((_, index) => isEditedAt(snapshot, index));

/**
 * What `source` comes to once a script's doings are carried over. `left` is what Idiom had made of
 * it, and `now` is what the script has made of that.
 */
export function withEdits(source: Snapshot, left: Snapshot, now: ChildNode[]): Snapshot {
  const present = new Set(now);
  const known = new Set(source.nodes);
  const wasLeft = new Set(left.nodes);
  const edited = new Set(left.nodes.filter((_, index) => isEditedAt(left, index)));
  if (wasLeft.size && !now.some((node) => wasLeft.has(node))) return takeSnapshot(now);

  // A new node belongs before the author's node that the script put it before.
  const addedBefore = new Map<ChildNode, ChildNode[]>();
  let added: ChildNode[] = [];
  for (const node of now) {
    if (known.has(node)) {
      addedBefore.set(node, added);
      added = [];
    } else if (!wasLeft.has(node) || edited.has(node)) added.push(node);
  }

  const authoredTexts = new Map(source.nodes.map((node, index) => [node, source.texts[index]]));
  const inOrder = source.nodes
    .filter((node) => present.has(node) || !wasLeft.has(node))
    .flatMap((node) => [...(addedBefore.get(node) ?? []), node])
    .concat(added);
  // A script that has sorted the nodes means that order, and not the author's.
  const stayed = left.nodes.filter((node) => present.has(node));
  const isSorted = now
    .filter((node) => wasLeft.has(node))
    .some((node, index) => node !== stayed[index]);
  const wanted = new Set(inOrder);
  const nodes = isSorted
    ? unique([...now.filter((node) => wanted.has(node)), ...inOrder])
    : inOrder;
  const texts = nodes.map((node) =>
    known.has(node) && !edited.has(node) ? authoredTexts.get(node) : textOf(node),
  );
  return { nodes, texts };
}
