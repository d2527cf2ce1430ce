import { BINDING } from "../../dom/binding.js";
import { asTree, type TreeNode } from "./tree.js";

type Neighbour = "parentNode" | "firstChild" | "lastChild" | "previousSibling" | "nextSibling";
type NodeState = Pick<TreeNode, Neighbour | "attributes" | "data"> & { node: TreeNode };

function save(node: TreeNode, states: NodeState[]): NodeState[] {
  const { parentNode, firstChild, lastChild, previousSibling, nextSibling, attributes, data } =
    node;
  states.push({
    node,
    parentNode,
    firstChild,
    lastChild,
    previousSibling,
    nextSibling,
    attributes,
    data,
  });
  if (node.content) save(node.content, states);
  for (let child = firstChild; child; child = child.nextSibling) save(child, states);
  return states;
}

function restore(state: NodeState): void {
  const { node } = state;
  node.parentNode = state.parentNode;
  node.firstChild = state.firstChild;
  node.lastChild = state.lastChild;
  node.previousSibling = state.previousSibling;
  node.nextSibling = state.nextSibling;
  node.attributes = state.attributes;
  node.data = state.data;
  node[BINDING] = undefined;
}

/**
 * Returns the function that puts a document back as it is now, with no bindings. That is many
 * times quicker than parsing a page again, and what has been read from its nodes still holds.
 */
export function checkpoint(document: Document): () => void {
  const states = save(asTree(document), []);
  return () => states.forEach(restore);
}
