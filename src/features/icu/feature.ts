import type { Runtime } from "../../loading/runtime.js";
import { icu } from "./compile.js";

/** Reads messages as ICU MessageFormat. */
export default function setup({ engine }: Runtime): void {
  engine.syntaxes.add("icu", icu);
}
