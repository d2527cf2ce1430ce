import type { Runtime } from "../loading/runtime.js";
import { expandValues } from "../syntax/expand-values.js";
import { addPostProcessing } from "../syntax/post-process.js";

export default function install({ engine, options }: Runtime): void {
  addPostProcessing(engine, options);
  if (options.interpolation?.skipOnVariables === false) expandValues(engine);
}
