import { addRareMessages } from "../../core/rare-messages.js";
import type { Runtime } from "../../loading/runtime.js";

export default function install({ engine }: Runtime): void {
  addRareMessages(engine);
}
