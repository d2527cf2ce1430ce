// A script may highlight a translation's words, or typeset its formulas. It is still a translation.

import { type Holder, holdersOf } from "../../dom/authored.js";
import { contentOf, isRewritten, type Outlet } from "../../dom/binding.js";
import { childrenOf, isElement, isTextNode } from "../../dom/nodes.js";
import { hasEditedText, takeSnapshot } from "../../dom/snapshot.js";
import { notProseKind } from "./not-prose.js";
import { withoutTex } from "./tex.js";

const wrapped = new WeakSet<Outlet>();

const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** Takes a unit as it now stands, if it says what Idiom wrote. The next switch writes over all of it. */
export function keepWrapped(outlet: Outlet): boolean {
  if (outlet.content?.isPartial || !isRewritten(outlet)) return false;
  const content = contentOf(outlet);
  const holders = new Map<Node, Holder>(holdersOf(content).map((each) => [each.node, each]));
  const known = new Set([...holders.values()].flatMap(({ left }) => left.nodes));
  let [wrappers, formulas, others] = [0, 0, 0];

  const writtenIn = ({ left }: Holder): string =>
    left.nodes
      .map((node, index) => {
        const holder = holders.get(node);
        return holder ? writtenIn(holder) : (left.texts[index] ?? "");
      })
      .join("");

  function shownIn(node: Node): string {
    if (isTextNode(node)) return node.data;
    if (holders.has(node)) return childrenOf(node).map(shownIn).join("");
    if (!isElement(node) || known.has(node) || node.localName === "script") return "";
    const before = formulas;
    const isFormula = notProseKind(node) === "maths" && ++formulas;
    const text = isFormula ? "" : childrenOf(node).map(shownIn).join("");
    if (text || formulas > before) wrappers++;
    else others++;
    return text;
  }

  const [written, shown] = [writtenIn(content), squeezed(shownIn(content.node))];
  const isCut = ({ left, node }: Holder): boolean =>
    hasEditedText(left) || left.nodes.some((each) => isTextNode(each) && each.parentNode !== node);
  const isKept =
    (wrapped.has(outlet) || (wrappers > 0 && [...holders.values()].some(isCut))) &&
    !others &&
    content.elements.every(({ node }) => content.node.contains(node)) &&
    shown === squeezed(formulas ? withoutTex(written) : written);
  if (!isKept) return false;
  wrapped.add(outlet);
  outlet.text = undefined;
  for (const holder of holders.values()) holder.left = takeSnapshot(childrenOf(holder.node));
  return true;
}
