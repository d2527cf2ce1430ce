import {
  type PropertyDeclarations,
  type PropertyValues,
  ReactiveElement,
} from "@lit/reactive-element";
import { BINDING, type Binding, type BoundElement } from "../dom/binding.js";
import { type Page, pageOf } from "../dom/page.js";

/** Bad JSON is passed on as written, for the renderer to report with the element's key. */
function parseValues(json: string | null): unknown {
  try {
    return JSON.parse(json as string);
  } catch {
    return json;
  }
}

const reflected = { reflect: true };

/** Every `<idiom-text>` in a document, for a root that is bound after they were connected. */
export const connectedTexts: Set<IdiomText> = new Set();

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
    values: { converter: parseValues },
  };

  private page?: Page;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    connectedTexts.add(this);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    connectedTexts.delete(this);
    this.page?.scanner.bindings.delete((this as BoundElement)[BINDING] as Binding);
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (!this.isConnected) return;
    this.page = pageOf(this);
    this.page?.attach(this);
  }
}
