import assert from "node:assert/strict";
import { test } from "node:test";
import { root } from "../../support/node.mjs";
import { run } from "./command.mjs";

test("the demo's catalogues are in step with its pages", async () => {
  assert.deepEqual(await run(root, ["extract", "demo", "--check", "--prune"]), {
    status: 0,
    stdout: "The catalogues are up to date.\n",
    stderr: "",
  });
});

test("the demo passes check --strict", async () => {
  const { status, stdout } = await run(root, ["check", "demo", "--strict"]);
  assert.equal(status, 0, stdout);
  assert.match(stdout, /^ar +default +\d\d+\/\d+ +100%/m);
});
