import { reportUnknownOptions } from "../core/option-hints.js";
import type { Runtime } from "../loading/runtime.js";

export default function install({ engine, options }: Runtime): void {
  reportUnknownOptions(engine, options);
}
