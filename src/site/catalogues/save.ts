import { Failure } from "../project/errors.js";
import { confine, shown, writeInside } from "../project/files.js";
import type { Project } from "../project/project.js";
import { hasChanged } from "./file.js";
import { printState, readStateText, type StateFile } from "./state.js";
import type { StoredCatalogue } from "./store.js";

export interface CatalogueWrite {
  /** As it was last read or written. */
  catalogue: StoredCatalogue;
  text: string;
}

/** Throws if a file may not be written, or if someone has saved it since it was read. */
export function refuseUnsafe(
  project: Project,
  state: StateFile,
  writes: Pick<CatalogueWrite, "catalogue">[],
): void {
  const savedMeanwhile = (file: string): Failure =>
    new Failure(`${file} was saved meanwhile, so nothing was written. Run again.`);
  for (const { catalogue } of writes) {
    confine(project.catalogueFolder, catalogue.path);
    if (hasChanged(catalogue)) throw savedMeanwhile(catalogue.file);
  }
  if (readStateText(state.path) !== state.text) throw savedMeanwhile(shown(state.path));
}

/**
 * Writes catalogues, and gives the `changed` slots their new records. Until every catalogue is
 * written the state holds the old records too, so that wherever a run is killed, each text on disk
 * has its own.
 */
export function saveTogether(
  project: Project,
  state: StateFile,
  changed: StateFile["records"],
  writes: CatalogueWrite[],
): void {
  refuseUnsafe(project, state, writes);
  const writeState = (): void => {
    const text = printState(state.records);
    // Git may have given the file other line ends.
    if (text === state.text?.replaceAll("\r\n", "\n")) return;
    writeInside(project.catalogueFolder, state.path, text);
    state.text = text;
  };

  let hasSuperseded = false;
  for (const [id, records] of changed) {
    const old = state.records.get(id) ?? [];
    hasSuperseded ||= old.length > 0;
    state.records.set(id, [...old, ...records]);
  }
  if (changed.size && (writes.length || !hasSuperseded)) writeState();
  for (const { catalogue, text } of writes)
    writeInside(project.catalogueFolder, catalogue.path, catalogue.encode(text));
  for (const [id, records] of changed) state.records.set(id, records);
  if (hasSuperseded) writeState();
}
