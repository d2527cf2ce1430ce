import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { enforce, MAX_BUNDLE_BYTES } from "../../core/limits.js";
import type { Table } from "../messages/table.js";
import { Failure } from "../project/errors.js";
import { confine, shown, writeInside } from "../project/files.js";
import { warn } from "../project/output.js";
import { type Handout, type HandoutWriter, handoutFor } from "./handout.js";
import { planImport } from "./plan-import.js";

export interface ExportFormat {
  extension: string;
  /** Loads its library only when it is called for. */
  load(): Promise<HandoutWriter>;
}

export const EXPORT_FORMATS: Map<string, ExportFormat> = new Map([
  ["xliff", { extension: "xlf", load: async () => (await import("./write/xliff.js")).writeXliff }],
  ["xlsx", { extension: "xlsx", load: async () => (await import("./write/xlsx.js")).writeXlsx }],
  ["csv", { extension: "csv", load: async () => (await import("./write/csv.js")).writeCsv }],
  ["po", { extension: "po", load: async () => (await import("./write/po.js")).writePo }],
]);

export interface ExportedFile {
  path: string;
  handout: Handout;
}

/** A translator may have been working in the file where it lies. */
async function refuseToLoseWork(path: string, table: Table): Promise<void> {
  if (!existsSync(path)) return;
  const plan = await planImport(table, [path]).catch(() => undefined);
  if (plan && !plan.edits.size && !plan.problems.length) return;
  const reason = plan ? "has work that the catalogues lack. Import it" : "cannot be read. Move it";
  throw new Failure(`${shown(path)} ${reason} or delete it first. Nothing was written.`);
}

async function isTooLarge(bytes: Uint8Array, { extension }: ExportFormat): Promise<boolean> {
  try {
    enforce(bytes.length, MAX_BUNDLE_BYTES, "bytes");
    if (extension === "xlsx") (await import("../formats/xlsx-rows.js")).unpackWorkbook(bytes);
    return false;
  } catch {
    return true;
  }
}

/** Writes a file for each locale or, if one of them may not be written, none. */
export async function exportSite(
  table: Table,
  { format, out, isTodo }: { format: ExportFormat; out: string; isTodo: boolean },
): Promise<ExportedFile[]> {
  const files = table.targets.map((locale) => ({
    path: resolve(out, `${locale}.${format.extension}`),
    handout: handoutFor(table, locale, isTodo),
  }));
  for (const { path } of files) {
    confine(out, path);
    await refuseToLoseWork(path, table);
  }
  const write = await format.load();
  for (const { path, handout } of files) {
    const bytes = await write(handout);
    writeInside(out, path, bytes);
    if (await isTooLarge(bytes, format))
      warn(
        `${shown(path)} holds more than the 16 MB that import reads. Use --todo, or have it come back in parts.`,
      );
  }
  return files;
}
