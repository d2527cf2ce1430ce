import { decode } from "../../loading/decode.js";
import type { Runtime } from "../../loading/runtime.js";

/** Reads catalogues that have comments or trailing commas, or are in UTF-16. */
export default function setup({ decoders }: Runtime): void {
  decoders.add("json", decode);
}
