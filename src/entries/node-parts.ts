import type { ImportPart, PartModule } from "../loading/parts.js";
import { importLazily } from "./lazy-parts.js";
import * as hash from "./parts/hash.js";
import * as icu from "./parts/icu.js";
import * as mf2 from "./parts/mf2.js";
import * as missing from "./parts/missing.js";
import * as process from "./parts/process.js";
import * as recovery from "./parts/recovery.js";
import * as sources from "./parts/sources.js";

const BUNDLED: Record<string, PartModule | undefined> = {
  icu,
  mf2,
  hash,
  process,
  recovery,
  sources,
  missing,
};

/** On a server nothing is downloaded, so every part that needs no page works without `ready`. */
export const importInNode: ImportPart = (name) => BUNDLED[name] ?? importLazily(name);
