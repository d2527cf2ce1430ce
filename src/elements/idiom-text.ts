import {
  type PropertyDeclarations,
  type PropertyValues,
  ReactiveElement,
} from "@lit/reactive-element";
import type { Count, Values } from "../core/types.js";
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
 * Shows one message in its light DOM. Any attribute that is not listed here is a value.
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

  /** The message's key. Empty or absent, the authored content is the key. */
  declare key?: string | null;
  /** Selects the plural form. */
  declare count?: Count | null;
  /** Selects ordinal forms: 1st, 2nd. */
  declare ordinal?: boolean;
  /** Selects a variant such as `key_female`. */
  declare context?: string | null;
  /** The locale to show, in place of the page's. */
  declare locale?: string | null;
  declare namespace?: string | null;
  /** The locales to try when that one has no text. */
  declare fallbackLocale?: string | null;
  /** The key to try when the first has no text. */
  declare fallbackKey?: string | null;
  /** Values of any name or type. */
  declare values?: Values | null;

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
