import type { Runtime } from "../../loading/runtime.js";
import { hashedSpellings } from "./key-hash.js";

/** Looks for each key as it is, and then under its hash. */
export default function setup({ engine, options }: Runtime, rank: number): void {
  engine.keySpellings.add(rank, hashedSpellings(engine, options.keyHash));
}
