import { readFileSync } from "node:fs";
import yauzl from "yauzl";
import { enforce } from "../../core/limits.js";
import { explain } from "../project/errors.js";
import { MAX_FILE_BYTES } from "../project/files.js";

/** Unpacks a part of a workbook, piece by piece. */
export type WorkbookPart = () => AsyncGenerator<Buffer>;

const MAX_PARTS = 10_000;

/** Programs differ in the case and the slashes of a part's name, and Excel takes them all. */
const plainName = (name: string): string =>
  name.toLowerCase().replaceAll("\\", "/").replace(/^\//, "");

const damaged = (cause: unknown): Error =>
  new Error(`it is damaged (${explain(cause).split(". ")[0]}). Have it saved and sent again`);

async function* unpack(archive: yauzl.ZipFile, entry: yauzl.Entry): AsyncGenerator<Buffer> {
  try {
    yield* await archive.openReadStreamPromise(entry);
  } catch (cause) {
    throw damaged(cause);
  }
}

/** A workbook's XML parts, by their plain names. The library holds each to the size that it states. */
export async function openWorkbook(path: string): Promise<Map<string, WorkbookPart>> {
  const bytes = readFileSync(path);
  if (bytes.toString("latin1", 0, 2) !== "PK")
    throw new Error("it is no XLSX workbook, or has a password. Save it as XLSX or CSV, with none");
  const parts = new Map<string, WorkbookPart>();
  let size = 0;
  try {
    const archive = await yauzl.fromBufferPromise(bytes, { decodeStrings: false });
    enforce(archive.entryCount, MAX_PARTS, "files in a ZIP");
    for await (const entry of archive.eachEntry()) {
      const name = plainName(String(entry.fileName));
      if (!name.endsWith(".xml")) continue;
      size += entry.uncompressedSize;
      parts.set(name, () => unpack(archive, entry));
    }
  } catch (cause) {
    throw damaged(cause);
  }
  enforce(size, MAX_FILE_BYTES, "bytes unpacked");
  return parts;
}
