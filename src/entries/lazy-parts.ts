import type { ImportPart } from "../loading/parts.js";
import plurals from "./parts/plurals.js";

/** Each import is spelled out, so that a site's bundler can follow it. */
const LAZY: Record<string, () => ReturnType<ImportPart>> = {
  decoder: () => import("./parts/decoder.js"),
  element: () => import("./element-part.js"),
  plurals: () => plurals,
};

/** The optional parts as "idiom-web" gets them: the small ones at once, the rest when first used. */
export const importLazily: ImportPart = (name) => LAZY[name]();
