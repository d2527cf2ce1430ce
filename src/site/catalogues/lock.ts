import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { Failure } from "../project/errors.js";
import { shown } from "../project/files.js";

/** A command that was killed leaves its lock, which the next one takes over after this long. */
const STALE_MS = 10_000;
const WAITING = { retries: 300, minTimeout: 20, maxTimeout: 250, randomize: true };

/** Runs `work` while no other command writes the catalogues in `folder`. */
export async function withLock<Result>(
  folder: string,
  work: () => Promise<Result>,
): Promise<Result> {
  mkdirSync(folder, { recursive: true });
  const lockfilePath = join(folder, ".idiom-lock");
  const options = { lockfilePath, stale: STALE_MS, update: 1000, retries: WAITING };
  // One that is lost costs nothing: each file is compared once more as it is replaced.
  const release = await lock(folder, { ...options, onCompromised() {} }).catch((cause) => {
    if (cause.code !== "ELOCKED") throw cause;
    throw new Failure(
      `Another command has been writing in ${shown(folder)} for a minute, so nothing was written. Run this again when it is done.`,
    );
  });
  try {
    return await work();
  } finally {
    await release().catch(() => {});
  }
}
