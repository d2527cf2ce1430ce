import { IdiomText } from "../../elements/idiom-text.js";

/** Defines `<idiom-text>`. Lit touches globals as it loads, so a library leaves it until now. */
export default function setup(): void {
  IdiomText.lookForPages();
  IdiomText.define();
}
