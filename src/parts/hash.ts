import type { Runtime } from "../loading/runtime.js";
import { addKeyHash } from "../syntax/key-hash.js";

export default function install({ engine, options }: Runtime): void {
  addKeyHash(engine, options.keyHash);
}
