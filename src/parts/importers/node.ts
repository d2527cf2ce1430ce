import type { ImportPart, PartModule } from "../../loading/parts.js";
import * as hash from "../hash.js";
import * as icu from "../icu.js";
import * as mf2 from "../mf2.js";
import * as missing from "../missing.js";
import * as process from "../process.js";
import * as recovery from "../recovery.js";
import * as sources from "../sources.js";
import { importLazily } from "./lazy.js";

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
