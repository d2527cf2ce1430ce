import { BINDING } from "../../dom/binding.js";
import { asTree, type TreeNode } from "./tree.js";

type Neighbour = "parentNode" | "firstChild" | "lastChild" | "previous" | "next";
type NodeState = Record<Neighbour, TreeNode | null> &
  Pick<TreeNode, "attributes" | "data"> & { node: TreeNode };

function save(node: TreeNode, states: NodeState[]): NodeState[] {
  const { parentNode, firstChild, lastChild, previousSibling: previous, nextSibling: next } = node;
  const { attributes, data, content } = node;
  states.push({ node, parentNode, firstChild, lastChild, previous, next, attributes, data });
  if (content) save(content, states);
  for (let child = firstChild; child; child = child.nextSibling) save(child, states);
  return states;
}

function restore(state: NodeState): void {
  const { node } = state;
  node.parentNode = state.parentNode;
  node.firstChild = state.firstChild;
  node.lastChild = state.lastChild;
  node.previousSibling = state.previous;
  node.nextSibling = state.next;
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
