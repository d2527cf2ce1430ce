import type { Runtime } from "../loading/runtime.js";
import { connectLocize } from "../providers/locize.js";

export default function install(runtime: Runtime): void {
  runtime.providers = { ...runtime.providers, locize: connectLocize };
}
