import { TEXT_ELEMENT } from "../dom/describe.js";
import { IdiomText } from "./idiom-text.js";

/** Defines `<idiom-text>` unless another copy has. */
export function defineText(): void {
  if (!customElements.get(TEXT_ELEMENT)) customElements.define(TEXT_ELEMENT, IdiomText);
}
