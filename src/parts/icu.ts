import type { Runtime } from "../loading/runtime.js";
import { icu } from "../syntax/icu.js";
import { readProseInSiteSyntax } from "../syntax/prose.js";

export default function install({ engine }: Runtime): void {
  engine.syntaxes.icu = icu;
  readProseInSiteSyntax(engine);
}
