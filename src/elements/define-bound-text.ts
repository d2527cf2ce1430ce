import { defineText } from "./define-text.js";
import { IdiomText } from "./idiom-text.js";

/** A root may be bound after the elements in its shadow roots have looked for their page. */
const connected = new Set<IdiomText>();

IdiomText.addInitializer((element) =>
  element.addController({
    hostConnected: () => connected.add(element as IdiomText),
    hostDisconnected: () => connected.delete(element as IdiomText),
  }),
);

export default function install(): void {
  for (const element of connected) element.requestUpdate();
  defineText();
}
