import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { root } from "../../support/node.mjs";

test("in CI, a failing browser file runs whole once more, and a second failure stands", () => {
  const { status, stdout } = spawnSync(
    process.execPath,
    ["scripts/test.mjs", "--no-build", "test/fixtures/runner/half-failing.test.ts"],
    { cwd: root, encoding: "utf8", env: { ...process.env, CI: "true", INIT_CWD: root } },
  );
  const [, secondRun] = stdout.split("Running these once more:");
  assert.match(secondRun, /failed on purpose/);
  assert.match(secondRun, /^1 passed, 1 failed$/m);
  assert.equal(status, 1);
});
