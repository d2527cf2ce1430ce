// What editors know of the elements. The build makes custom-elements.json from this file.
import type { IdiomEvents, Values } from "../core/types.js";

/** Shows one message in its light DOM. Any attribute that is not listed here is a value. */
export interface IdiomTextElement extends HTMLElement {
  /** The message's key. Empty or absent, the authored content is the key. */
  key?: string | null;
  /** Selects the plural form. */
  count?: number | bigint | string | null;
  /** Selects ordinal forms: 1st, 2nd. */
  ordinal?: boolean;
  /** Selects a variant such as `key_female`. */
  context?: string | null;
  /** The locale to show, in place of the page's. */
  locale?: string | null;
  /** The namespace to look in, in place of the page's. */
  namespace?: string | null;
  /** The locales to try when that one has no text. */
  fallbackLocale?: string | null;
  /** The key to try when the first has no text. */
  fallbackKey?: string | null;
  /** Values of any name or type. As an attribute, JSON. */
  values?: Values | null;
}

/** A native select of the offered locales, which switches the page. */
export interface IdiomPickerElement extends HTMLElement {
  /** The select's accessible name. By default its label element, else "Language" in the current locale. */
  label: string;
}

type BubblingEvents = IdiomEvents & { ready: { locale: string } };
type DomEvents = {
  [Name in keyof BubblingEvents as `idiom:${Name}`]: CustomEvent<BubblingEvents[Name]>;
};

declare global {
  interface HTMLElementTagNameMap {
    "idiom-text": IdiomTextElement;
    "idiom-picker": IdiomPickerElement;
  }

  interface GlobalEventHandlersEventMap extends DomEvents {}
}
