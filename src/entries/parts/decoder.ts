import { decode } from "../../loading/decode.js";
import type { Runtime } from "../../loading/runtime.js";

export default function install(runtime: Runtime): void {
  runtime.decodeAny = decode;
}
