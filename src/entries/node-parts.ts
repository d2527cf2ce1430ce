import type { ImportPart, Install } from "../loading/parts.js";
import { importLazily } from "./lazy-parts.js";
import decoder from "./parts/decoder.js";

const BUNDLED: Record<string, Install<never> | undefined> = {
  decoder,
};

/** On a server nothing is downloaded, so every part that needs no page works without `ready`. */
export const importInNode: ImportPart = (name) => BUNDLED[name] ?? importLazily(name);
