import type { Runtime } from "../../loading/runtime.js";
import { mf2 } from "./compile.js";

/** Reads messages as MessageFormat 2. */
export default function setup({ engine }: Runtime): void {
  engine.syntaxes.add("mf2", mf2);
}
