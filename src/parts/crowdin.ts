import type { Runtime } from "../loading/runtime.js";
import { connectCrowdin } from "../providers/crowdin.js";

export default function install(runtime: Runtime): void {
  runtime.providers = { ...runtime.providers, crowdin: connectCrowdin };
}
