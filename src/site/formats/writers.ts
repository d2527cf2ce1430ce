import type { Writer } from "./row.js";

export interface WrittenFormat {
  extension: string;
  /** The longest text that it can hold. */
  maxLength?: number;
  /** Loads its library only when it is called for. */
  load(): Promise<Writer>;
}

/** Excel calls a workbook with a longer cell damaged. */
const MAX_CELL_LENGTH = 32_767;

export const WRITERS: Map<string, WrittenFormat> = new Map([
  ["xliff", { extension: "xlf", load: async () => (await import("./write-xliff.js")).writeXliff }],
  [
    "xlsx",
    {
      extension: "xlsx",
      maxLength: MAX_CELL_LENGTH,
      load: async () => (await import("./write-xlsx.js")).writeXlsx,
    },
  ],
  ["csv", { extension: "csv", load: async () => (await import("./write-csv.js")).writeCsv }],
  ["po", { extension: "po", load: async () => (await import("./write-po.js")).writePo }],
]);
