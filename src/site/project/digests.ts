import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

const DIGEST_LENGTH = 24;

export const digestOf = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, DIGEST_LENGTH);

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
