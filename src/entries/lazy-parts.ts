import type { ImportPart } from "../loading/parts.js";
import * as hints from "./parts/hints.js";
import * as messages from "./parts/messages.js";

/** Each import is spelled out, so that a site's bundler can follow it. */
const PARTS: Record<string, () => ReturnType<ImportPart>> = {
  hints: () => hints,
  messages: () => messages,
  icu: () => import("./parts/icu.js"),
  mf2: () => import("./parts/mf2.js"),
  hash: () => import("./parts/hash.js"),
  process: () => import("./parts/process.js"),
  recovery: () => import("./parts/recovery.js"),
  debug: () => import("./parts/debug.js"),
  element: () => import("./element-part.js"),
  picker: () => import("./parts/picker.js"),
  html: () => import("./parts/html.js"),
  jquery: () => import("./parts/jquery.js"),
  prerendered: () => import("./parts/prerendered.js"),
  routing: () => import("./parts/routing.js"),
  sources: () => import("./parts/sources.js"),
  release: () => import("./parts/release.js"),
  phrase: () => import("./parts/phrase.js"),
  lokalise: () => import("./parts/lokalise.js"),
  crowdin: () => import("./parts/crowdin.js"),
  locize: () => import("./parts/locize.js"),
  tolgee: () => import("./parts/tolgee.js"),
  zip: () => import("./parts/zip.js"),
  missing: () => import("./parts/missing.js"),
};

/** The optional parts as "idiom-web" gets them: the small ones at once, the rest when first used. */
export const importLazily: ImportPart = (name) => PARTS[name]();
