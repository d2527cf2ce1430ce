// The units of a live page, from when they are found until their text is next changed by a script.
import { type Binding, contentOf, isRewritten, type Outlet } from "../../dom/binding.js";
import { matching, type Root, writeAttribute } from "../../dom/nodes.js";
import type { Page } from "../../dom/page.js";
import { keepingFocus } from "../../dom/place.js";
import { isDisturbed } from "../../dom/records/format.js";
import { eraseRecord } from "../../dom/records/write.js";
import { isAttribute } from "../../dom/targets.js";
import { unwind } from "../../dom/unwind.js";
import { labelLanguage } from "../../dom/write-content.js";
import { JSON_LD, restoreJsonLd } from "./json-ld.js";
import type { Container } from "./segmenter.js";
import { keepWrapped } from "./wrapped-translation.js";
import { keepOptionValue } from "./writing.js";

export class LiveUnits {
  /** The elements that have just been made to match other markup, and so hold nothing of ours. */
  morphed = new Set<Node>();
  readonly #texts = new WeakMap<Node, Binding[]>();
  readonly #attributes = new WeakMap<Node, Binding[]>();
  #isEmpty = true;

  constructor(private readonly page: Page) {}

  add(binding: Binding, owner: Container): void {
    const table = isAttribute(binding.outlets[0]) ? this.#attributes : this.#texts;
    const bindings = table.get(owner);
    if (bindings) bindings.push(binding);
    else table.set(owner, [binding]);
    this.#isEmpty = false;
  }

  /** The last unit among a container's own children, if it has any. */
  lastIn(container: Container): Outlet | undefined {
    return this.#texts.get(container)?.at(-1)?.outlets[0];
  }

  /** Whether a script has only wrapped the words of a container's translation, which then stays. */
  keepsText(container: Container): boolean {
    const [outlet] = this.#texts.get(container)?.[0].outlets ?? [];
    return !!outlet && !this.morphed.has(container) && keepWrapped(outlet);
  }

  /** Gives a container's own text back to its author, with whatever scripts have changed in it. */
  releaseText(container: Container): void {
    this.#release(this.#texts, container);
  }

  releaseAttributes(element: Element): void {
    this.#release(this.#attributes, element);
  }

  releaseAll(root: Root): void {
    if (this.#isEmpty) return;
    this.#release(this.#texts, root);
    for (const element of matching(root, "*")) {
      this.#release(this.#texts, element);
      this.releaseAttributes(element);
    }
  }

  #release(table: WeakMap<Node, Binding[]>, owner: Node): void {
    const bindings = table.get(owner);
    if (!bindings) return;
    table.delete(owner);
    // Runs share their element's record, which the first to go rewrites.
    for (const { element } of bindings) if (isDisturbed(element)) this.morphed.add(element);
    for (const binding of bindings) {
      this.page.scanner.bindings.delete(binding);
      if (!this.morphed.has(binding.element))
        for (const outlet of binding.outlets) this.#releaseOutlet(outlet);
    }
  }

  #releaseOutlet(outlet: Outlet): void {
    const { element, name, shown, authored } = outlet;
    if (name === JSON_LD) restoreJsonLd(outlet);
    else if (isAttribute(outlet)) {
      if (element.getAttribute(name) === shown) writeAttribute(element, name, authored);
    } else {
      if (isRewritten(outlet)) keepingFocus(element, () => unwind(contentOf(outlet)));
      labelLanguage(outlet, "");
      keepOptionValue(outlet, true);
    }
    eraseRecord(outlet, this.page.history);
  }
}
