import {
  type PropertyDeclarations,
  type PropertyValues,
  ReactiveElement,
} from "@lit/reactive-element";
import { BINDING, type Binding, type BoundElement } from "../dom/binding.js";
import { TEXT_ELEMENT } from "../dom/describe.js";
import { type Page, pageOf } from "../dom/page.js";

const connected = new Set<IdiomText>();

const reflected = { reflect: true };

/**
 * Shows one message in its light DOM. element-types.ts describes its properties.
 *
 * Properties reflect to attributes, which is where the shared renderer reads them. A change of
 * locale goes straight to that renderer, not through thousands of separate element updates.
 */
export class IdiomText extends ReactiveElement {
  static override properties: PropertyDeclarations = {
    key: reflected,
    count: reflected,
    ordinal: { ...reflected, type: Boolean },
    context: reflected,
    locale: reflected,
    namespace: reflected,
    fallbackLocale: { ...reflected, attribute: "fallback-locale" },
    fallbackKey: { ...reflected, attribute: "fallback-key" },
    // Bad JSON gives null, and the renderer then reads the attribute and reports it.
    values: { type: Object },
  };

  /** Defines the element, unless another copy of Idiom has. */
  static define(): void {
    if (!customElements.get(TEXT_ELEMENT)) customElements.define(TEXT_ELEMENT, IdiomText);
  }

  /** A root may be bound after the elements in its shadow roots have looked for their page. */
  static lookForPages(): void {
    for (const element of connected) element.requestUpdate();
  }

  declare values?: unknown;
  #page?: Page;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    connected.add(this);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    connected.delete(this);
    this.#page?.scanner.bindings.delete((this as BoundElement)[BINDING] as Binding);
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (!this.isConnected) return;
    this.#page = pageOf(this);
    // The scanner follows the attributes of what it has bound, but `values` is not reflected.
    const isCurrent =
      this.#page?.scanner.isBound(this) &&
      (!changed.has("values") || this.values === (this as BoundElement)[BINDING]?.values);
    if (!isCurrent) this.#page?.attach(this);
  }
}
