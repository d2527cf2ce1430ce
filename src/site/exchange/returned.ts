// What comes back from a translator, in any format.

import type { Refuse } from "../formats/sheet-rows.js";
import type { Translation } from "../messages/translations.js";
import type { Project } from "../project/project.js";
import type { Reference } from "./reference.js";

export interface ReturnedRow {
  key: string;
  /** XLIFF's id, which is all that some tools keep. */
  id?: string;
  /** Where the file states them. */
  locale?: string;
  namespace?: string;
  reference?: Reference;
  line?: number;
  /** Its texts. They depend on the unit where a tool has kept only the ids of its tags. */
  textsFor(unit?: Translation): { source?: string; target: string };
  /** Whether the translator has marked it as done. */
  isDone?: boolean;
  /** Whether it has been marked as unfinished since the export. */
  isGuessFor?(unit: Translation): boolean;
}

export interface Returning {
  bytes: Buffer;
  path: string;
  project: Project;
  /** What `--locale`, or else the file's name, says. */
  locale?: string;
  /** What the file's name says. */
  namespace?: string;
  refuse: Refuse;
}

/** What it throws is the cause and the cure, without the file's name. */
export type ReturnReader = (returning: Returning) => ReturnedRow[];

const DONE = /^(translated|reviewed|final|signed-off|approved|done|ok)$/i;

export const saysDone = (state = ""): boolean => DONE.test(state);
