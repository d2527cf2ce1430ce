import type { Runtime } from "../loading/runtime.js";
import { connectLokalise } from "../providers/lokalise.js";

export default function install(runtime: Runtime): void {
  runtime.providers = { ...runtime.providers, lokalise: connectLokalise };
}
