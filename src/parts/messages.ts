import { addLegacyPlurals } from "../core/legacy-plurals.js";
import { addRareMessages } from "../core/rare-messages.js";
import type { Runtime } from "../loading/runtime.js";

export default function install({ engine }: Runtime): void {
  addLegacyPlurals(engine);
  addRareMessages(engine);
}
