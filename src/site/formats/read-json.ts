import { statSync } from "node:fs";
import type { Engine } from "../../core/engine.js";
import { type CatalogueFile, readCatalogue } from "../catalogues/file.js";
import { Failure } from "../project/errors.js";
import { spellProblem } from "../project/problems.js";
import { requireRoomForJson } from "./file-limits.js";
import type { Reader } from "./reader.js";

/** Throws if the catalogue cannot be read. */
export function readSound(path: string, engine: Engine): CatalogueFile {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) requireRoomForJson(path);
  const catalogue = readCatalogue(path, engine);
  if (catalogue.fault) throw new Failure(spellProblem(catalogue.fault));
  return catalogue;
}

/** A catalogue or a part of one, such as the translator's view's download. */
export const readJson: Reader = ({ path, engine, namespace }) =>
  readSound(path, engine).entries.map(({ spelled: key, text: target, line }) => ({
    key,
    target,
    line,
    namespace,
  }));
