// Reads a page's bindings once, however many locales it is rendered in.
import { holdersOf } from "../../dom/authored.js";
import type { Binding } from "../../dom/binding.js";
import { type Inherited, isTextElement, OPTION_PREFIX } from "../../dom/describe.js";
import type { Renderer } from "../../dom/renderer.js";
import { insideOf } from "./dom.js";
import { openNoscript } from "./parsable.js";

export interface Found {
  bindings: Binding[];
  /** Those in a `<template>`, which are rendered only once a script has put them in the page. */
  dormant: Binding[];
  closers: (() => void)[];
}

/** Returns the function that has some bindings forget what has been written since. */
export function checkpointBindings(bindings: Binding[]): () => void {
  const outlets = bindings.flatMap(({ outlets }) => outlets);
  const unwritten = outlets.map((outlet) => ({ ...outlet }));
  const holders = outlets.flatMap(({ content }) => (content ? holdersOf(content) : []));
  return () => {
    for (const [index, outlet] of outlets.entries()) Object.assign(outlet, unwritten[index]);
    for (const holder of holders) {
      holder.left = { nodes: holder.source.nodes, texts: [...holder.source.texts] };
      holder.rewritten = false;
    }
  };
}

/** An element, with what it takes from those around it. */
interface PlacedElement {
  element: Element;
  outer: Inherited;
  isDormant: boolean;
}

/**
 * Returns the function that gives the bindings in and under `root`, with nothing written yet.
 * Between its calls, the nodes must be put back as they are now.
 */
export function readBindings(renderer: Renderer, root: Element, isStatic: boolean): () => Found {
  /** A `<noscript>` has new elements each time that it is opened, so it is left for then. */
  type Entry = { binding: Binding; isDormant: boolean } | PlacedElement;

  const read = ({ element, outer, isDormant }: PlacedElement, entries: Entry[] = []): Entry[] => {
    const inherited = {
      locale: element.getAttribute(`${OPTION_PREFIX}locale`) || outer.locale,
      namespace: element.getAttribute(`${OPTION_PREFIX}namespace`) || outer.namespace,
    };
    if (isTextElement(element) || element.hasAttribute(renderer.attribute))
      entries.push({ binding: renderer.binding.run(element, inherited), isDormant });
    const isInert =
      !isStatic && element.localName === "template" && !element.hasAttribute("shadowrootmode");
    for (let child = insideOf(element).firstElementChild; child; child = child.nextElementSibling) {
      const place = { element: child, outer: inherited, isDormant: isDormant || isInert };
      if (child.localName === "noscript") entries.push(place);
      else read(place, entries);
    }
    return entries;
  };

  const collect = (entries: Entry[], found: Found): Found => {
    for (const entry of entries) {
      if ("binding" in entry) found[entry.isDormant ? "dormant" : "bindings"].push(entry.binding);
      else {
        found.closers.unshift(openNoscript(entry.element));
        collect(read(entry), found);
      }
    }
    return found;
  };

  const entries = read({ element: root, outer: {}, isDormant: false });
  const rewind = checkpointBindings(
    entries.flatMap((entry) => ("binding" in entry ? entry.binding : [])),
  );
  return () => {
    rewind();
    return collect(entries, { bindings: [], dormant: [], closers: [] });
  };
}
