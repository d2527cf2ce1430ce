import type { Runtime } from "../loading/runtime.js";
import { connectRelease } from "../providers/release.js";

export default function install(runtime: Runtime): void {
  runtime.providers = { ...runtime.providers, release: connectRelease };
}
