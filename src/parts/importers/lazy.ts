import type { ImportPart } from "../../loading/parts.js";
import * as messages from "../messages.js";
import * as options from "../options.js";

/** Each import is spelled out, so that a site's bundler can follow it. */
const PARTS: Record<string, () => ReturnType<ImportPart>> = {
  options: () => options,
  messages: () => messages,
  icu: () => import("../icu.js"),
  mf2: () => import("../mf2.js"),
  hash: () => import("../hash.js"),
  process: () => import("../process.js"),
  recovery: () => import("../recovery.js"),
  debug: () => import("../debug.js"),
  element: () => import("../../elements/define-bound-text.js"),
  picker: () => import("../picker.js"),
  html: () => import("../html.js"),
  jquery: () => import("../jquery.js"),
  prerendered: () => import("../prerendered.js"),
  routing: () => import("../routing.js"),
  sources: () => import("../sources.js"),
  release: () => import("../release.js"),
  phrase: () => import("../phrase.js"),
  lokalise: () => import("../lokalise.js"),
  crowdin: () => import("../crowdin.js"),
  locize: () => import("../locize.js"),
  tolgee: () => import("../tolgee.js"),
  zip: () => import("../zip.js"),
  missing: () => import("../missing.js"),
};

/** The optional parts as "idiom-web" gets them: the small ones at once, the rest when first used. */
export const importLazily: ImportPart = (name) => PARTS[name]();
