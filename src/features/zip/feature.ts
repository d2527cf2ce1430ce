import type { Runtime } from "../../loading/runtime.js";
import { unzip } from "./unzip.js";

/** Unpacks Lokalise's ZIP bundles. */
export default function setup({ unpackers }: Runtime): void {
  unpackers.add("zip", unzip);
}
