import type { Runtime } from "../loading/runtime.js";
import { unzip } from "../providers/unzip.js";

export default function install(runtime: Runtime): void {
  runtime.unzip = unzip;
}
