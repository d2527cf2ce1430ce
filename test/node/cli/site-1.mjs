// The site that version 0.1 left, in test/fixtures/site-1.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { root } from "../../support/node.mjs";
import { project } from "./command.mjs";

export const FIXTURE = join(root, "test/fixtures/site-1");

export const frozen = (path) => readFileSync(join(FIXTURE, path), "utf8");

/** A copy to work on. `succeeds` runs a verb on its site. */
export async function copyOfSite(t) {
  const copy = await project(t, {});
  await cp(FIXTURE, copy.folder, { recursive: true });
  const succeeds = async (verb, ...args) => {
    const { status, stdout, stderr } = await copy.idiom(verb, "site", ...args);
    assert.equal(status, 0, stdout + stderr);
    return stdout;
  };
  return { ...copy, succeeds };
}
