import { BINDING, type BoundElement } from "../../dom/binding.js";
import { asDom, asTree, type TreeNode } from "./tree.js";

/** Returns the function that puts one node back as it is now. */
function checkpointNode(node: TreeNode): () => void {
  const { parentNode, firstChild, lastChild, previousSibling, nextSibling, attributes, data } =
    node;
  const element = asDom<BoundElement>(node);
  return () => {
    node.parentNode = parentNode;
    node.firstChild = firstChild;
    node.lastChild = lastChild;
    node.previousSibling = previousSibling;
    node.nextSibling = nextSibling;
    node.attributes = attributes;
    node.data = data;
    if (element[BINDING]) element[BINDING] = undefined;
  };
}

/**
 * Returns the function that puts a document back as it is now, with no bindings. That is many
 * times quicker than parsing a page again, and what has been read from its nodes still holds.
 */
export function checkpoint(document: Document): () => void {
  const nodes = [asTree(document)];
  // The list grows while it is read.
  for (const node of nodes) {
    if (node.content) nodes.push(node.content);
    for (let child = node.firstChild; child; child = child.nextSibling) nodes.push(child);
  }
  const rollBacks = nodes.map(checkpointNode);
  return () => {
    for (const rollBack of rollBacks) rollBack();
  };
}
