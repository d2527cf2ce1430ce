import { spellReference } from "./reference.js";
import { ROW_STATES, type Row, saysDone } from "./row.js";

export interface SheetColumn {
  heading: string;
  /** In characters. */
  width: number;
  textOf(row: Row): string | undefined;
}

export const SHEET_COLUMNS: SheetColumn[] = [
  { heading: "key", width: 30, textOf: (row) => row.key },
  { heading: "source", width: 48, textOf: (row) => row.source },
  { heading: "translation", width: 48, textOf: (row) => row.target },
  { heading: "state", width: 13, textOf: (row) => row.state },
  { heading: "suggestion", width: 32, textOf: (row) => row.suggestion?.text },
  { heading: "notes", width: 30, textOf: (row) => row.notes?.join("\n") },
  { heading: "pages", width: 28, textOf: (row) => row.pages?.join(", ") },
  { heading: "ref", width: 34, textOf: spellReference },
];

/** What a workbook offers in its column of states. */
export const SHEET_STATES: string[] = [...ROW_STATES, "needs work"];

const UNFINISHED = /^(needs[ _-].+|fuzzy|unfinished|rejected)$/i;

/** What a cell in the column of states says. A state that `export` writes there says nothing. */
export function readSheetState(typed: string): Pick<Row, "state" | "unfinishedIn" | "typedState"> {
  if (saysDone(typed)) return { state: "translated" };
  if (!typed || ROW_STATES.some((state) => state === typed.toLowerCase())) return {};
  return { typedState: typed, unfinishedIn: UNFINISHED.test(typed) ? ROW_STATES : undefined };
}
