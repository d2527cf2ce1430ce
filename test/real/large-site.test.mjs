import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after, test } from "node:test";
import { CLI, run } from "../node/cli/command.mjs";
import { copyPythonDoc, FLAGS, translateByHand } from "../support/python-doc.mjs";

const folder = await copyPythonDoc({ after });
const text = (path) => readFile(join(folder, path), "utf8");
const digest = async (path) =>
  createHash("sha256")
    .update(await text(path))
    .digest("hex");

async function succeeds(verb, ...args) {
  const command = [process.execPath, "--max-old-space-size=512", CLI];
  const { status, stdout, stderr } = await run(folder, [verb, ...FLAGS, ...args], command);
  assert.equal(status, 0, `${verb}: ${stderr}`);
  return stdout;
}

test("Python's manual is extracted and checked within a heap of 512 MB", async () => {
  assert.match(await succeeds("extract"), /^texts\/en\/default.json: 5\d{4} added/);
  const report = await succeeds("check");
  assert.ok(report.split("\n").length < 100, "its gaps are summed up");
  await translateByHand(folder);
  await succeeds("extract");
  const { progress, errors } = JSON.parse(await succeeds("check", "--json"));
  assert.equal(errors, 0);
  for (const { translated, missing } of progress) assert.ok(translated > 50_000 && !missing);
});

for (const [format, extension] of Object.entries({
  xlsx: "xlsx",
  csv: "csv",
  xliff: "xlf",
  po: "po",
})) {
  test(`its export as ${format} comes back unchanged`, async () => {
    const before = await digest("texts/de/default.json");
    await succeeds("export", "--locales", "en de", "--to", format, "--out", format);
    assert.equal(await succeeds("import", `${format}/de.${extension}`), "0 texts imported.\n");
    assert.equal(await digest("texts/de/default.json"), before);
  });
}

test("an export in which every row was edited is imported", async () => {
  await writeFile(join(folder, "de.csv"), (await text("csv/de.csv")).replaceAll("(de) ", "(DE) "));
  assert.match(await succeeds("import", "de.csv"), /^5\d{4} texts imported\.$/m);
  assert.equal(
    JSON.parse(await text("texts/de/default.json"))["Quick search"],
    "(DE) Quick search",
  );
});

test("it is built, released and typed", async () => {
  await succeeds("build", "--out", "public", "--base-url", "https://example.com/");
  assert.match(await text("public/es/library/json.html"), /\(es\) Table of Contents/);
  assert.match(await succeeds("release", "--out", "releases"), /4 bundles/);
  assert.match(await succeeds("types", "--out", "keys.d.ts"), /the keys of 5\d{4} messages/);
});
