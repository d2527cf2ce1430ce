import { TEXT_ELEMENT } from "../dom/describe.js";
import { connectedTexts, IdiomText } from "./idiom-text.js";

/** Defines `<idiom-text>` unless another copy has, and has each one look for its page again. */
export function defineText(): void {
  for (const element of connectedTexts) element.requestUpdate();
  if (!customElements.get(TEXT_ELEMENT)) customElements.define(TEXT_ELEMENT, IdiomText);
}
