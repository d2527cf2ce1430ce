import type { Runtime } from "../loading/runtime.js";
import { connectTolgee } from "../providers/tolgee.js";

export default function install(runtime: Runtime): void {
  runtime.providers = { ...runtime.providers, tolgee: connectTolgee };
}
