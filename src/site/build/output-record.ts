// What a build wrote, kept in its output for the next one. It is served with the site, so it
// holds digests only: a list of paths would give away the pages that nothing links to.
import { createHash } from "node:crypto";
import { closeSync, existsSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../project/errors.js";
import { shown, writeInside } from "../project/files.js";
import { BUILD_RECORD } from "../project/installation.js";

const FORMAT = 1;
const DIGEST_LENGTH = 24;

/** In place of a digest, for a path that a build may write to but has not. */
export const CLAIMED = "";

/** By the id of a path, the digests of what was written there. */
export type OutputRecord = Map<string, string[]>;

export const digestOf = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, DIGEST_LENGTH);

/** Many a file system takes `About.html` for `about.html`. */
export const idOf = (path: string): string => digestOf(path.normalize().toLowerCase());

const chunk = Buffer.alloc(2 ** 20);

/** Never holds a large file in memory. */
export function digestOfFile(path: string): string {
  const hash = createHash("sha256");
  const file = openSync(path, "r");
  try {
    for (let size = readSync(file, chunk); size; size = readSync(file, chunk))
      hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}

export function readRecord(folder: string): OutputRecord | undefined {
  const path = join(folder, BUILD_RECORD);
  if (!existsSync(path)) return undefined;
  const text = readFileSync(path, "utf8");
  try {
    const { format, files } = JSON.parse(text);
    const entries = Object.entries<string[]>(files);
    if (format === FORMAT && entries.every(([, digests]) => Array.isArray(digests)))
      return new Map(entries);
  } catch {
    // It is refused below, as one of a later format is.
  }
  throw new Failure(
    `${shown(path)} is damaged, or from a later version of Idiom. Delete it, and build again.`,
  );
}

export function writeRecord(folder: string, record: OutputRecord): void {
  const lines = [...record].map(([id, digests]) => `"${id}":${JSON.stringify(digests)}`).sort();
  writeInside(folder, BUILD_RECORD, `{"format":${FORMAT},"files":{\n${lines.join(",\n")}\n}}\n`);
}
