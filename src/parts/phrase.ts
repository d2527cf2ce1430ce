import type { Runtime } from "../loading/runtime.js";
import { connectPhrase } from "../providers/phrase.js";

export default function install(runtime: Runtime): void {
  runtime.providers = { ...runtime.providers, phrase: connectPhrase };
}
