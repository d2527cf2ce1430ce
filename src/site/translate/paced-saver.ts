import { type Proposal, type SavedProposals, saveProposals } from "../messages/saving.js";
import type { Table } from "../messages/table.js";

/** A site of so few messages is saved after every request. */
const FEW_MESSAGES = 1000;

/** On a larger one, drafting goes on for this many times as long as the last save took. */
const WORK_FOR_A_SAVE = 4;

export interface PacedSaver {
  add(proposals: Proposal[]): Promise<void>;
  flush(): Promise<void>;
}

/** A save writes whole files, so one for every request would cost the square of a site's size. */
export function pacedSaver(table: Table, onSaved: (saved: SavedProposals) => void): PacedSaver {
  const unsaved: Proposal[] = [];
  let dueAt = 0;
  const flush = async (): Promise<void> => {
    const start = performance.now();
    onSaved(await saveProposals(table, unsaved.splice(0)));
    dueAt = performance.now() + (performance.now() - start) * WORK_FOR_A_SAVE;
  };
  return {
    flush,
    async add(proposals) {
      unsaved.push(...proposals);
      if (table.messages.length <= FEW_MESSAGES || performance.now() >= dueAt) await flush();
    },
  };
}
