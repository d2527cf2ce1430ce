import { type Content, SLOT_ATTRIBUTE } from "../../dom/authored.js";
import { type Binding, isRewritten } from "../../dom/binding.js";
import { writeAttribute } from "../../dom/nodes.js";
import { checksum, type ElementRecord, spellRecord } from "../../dom/records/format.js";
import { type PointTo, setPart } from "../../dom/records/write.js";
import type { Renderer } from "../../dom/renderer.js";
import { ASIDE_ATTRIBUTE, AUTHORED_ATTRIBUTE } from "../../features/prerendered/format.js";
import { writeKeys } from "../../features/prerendered/write-keys.js";
import { createElement, insideOf } from "./dom.js";

/** Gives an element a slot to be found by, wherever a script may move it before idiom.js runs. */
const bySlot: PointTo = ({ node, name }) => {
  const element = node as Element;
  const own = element.getAttribute(SLOT_ATTRIBUTE);
  if (own === null) element.setAttribute(SLOT_ATTRIBUTE, name);
  return { slot: own ?? name, own: own !== null || undefined };
};

/** Keeps the children that the message left out, for the messages that will name them. */
function keepSetAside(element: Element, { elements }: Content): void {
  const absent = elements.filter(({ node }) => !node.parentNode);
  if (!absent.length) return;
  const aside = createElement(element.ownerDocument, "template", { [ASIDE_ATTRIBUTE]: "" });
  for (const { node } of absent) insideOf(aside).appendChild(node);
  element.appendChild(aside);
}

const spellTargets = (targets: { name: string; key: string }[]): string =>
  JSON.stringify(targets.map(({ name, key }) => [name, key]).sort());

/** Writes out the keys that were made from authored text, if the markup's syntax can hold them. */
function writeOutKeys(renderer: Renderer, { element, outlets }: Binding): number[] | undefined {
  const keyless = outlets.filter(({ key, authored }) => !key && authored);
  if (!keyless.length || outlets.some((outlet) => outlet.element !== element)) return undefined;
  const before = [renderer.attribute, "key"].map((name) => [name, element.getAttribute(name)]);
  const targets = outlets.map(({ name, key, authored }) => ({ name, key: key || authored || "" }));
  writeKeys(element, renderer.attribute, targets);
  if (spellTargets(renderer.describing.run(element, {}).targets) === spellTargets(targets))
    return keyless.map(({ name, authored }) => checksum(name + authored));
  for (const [name, value] of before) writeAttribute(element, name as string, value);
  return undefined;
}

/** Leaves on each rendered element what the runtime needs in order to take it over. */
export function recordElements(renderer: Renderer, bindings: Binding[]): void {
  const records = new Map<Element, ElementRecord>();
  const recordOf = (element: Element): ElementRecord => {
    if (!records.has(element)) records.set(element, {});
    return records.get(element) as ElementRecord;
  };
  for (const binding of bindings) {
    for (const outlet of binding.outlets) {
      setPart(recordOf(outlet.element), outlet, bySlot);
      if (outlet.content && isRewritten(outlet)) keepSetAside(outlet.element, outlet.content);
    }
    const keyless = writeOutKeys(renderer, binding);
    if (keyless) recordOf(binding.element).keyless = keyless;
  }
  // A build goes on to move the URLs in attributes, so those can have no checksums.
  for (const [element, record] of records) {
    record.checksums = undefined;
    writeAttribute(element, AUTHORED_ATTRIBUTE, spellRecord(record) || null);
  }
}
