import type { Runtime } from "../loading/runtime.js";
import { mf2 } from "../syntax/mf2.js";
import { readProseInSiteSyntax } from "../syntax/prose.js";

export default function install({ engine }: Runtime): void {
  engine.syntaxes.mf2 = mf2;
  readProseInSiteSyntax(engine);
}
