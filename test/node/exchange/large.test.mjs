// Files that are read in many pieces.
import assert from "node:assert/strict";
import { truncate } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { CLI, catalogues, run } from "../cli/command.mjs";
import { EXTENSIONS, edit, teaShop, withFiles } from "./support.mjs";

const texts = (textOf) =>
  Object.fromEntries(Array.from({ length: 1500 }, (_, index) => [`key${index}`, textOf(index)]));

for (const [format, extension] of Object.entries(EXTENSIONS)) {
  test(`${format}: every row of a long file comes back, wherever its pieces are cut`, async (t) => {
    const wording = (word) => texts((index) => `${word} ${"ü€😀\n".repeat(index % 40)}<b>&</b>`);
    const site = await withFiles(t, catalogues({ en: wording("Tea"), de: wording("Alt") }));
    const path = `out/de.${extension}`;
    await site.exportAs(format);
    await edit(site, path, /Alt /g, "Neu ");
    await edit(site, path, /\r?\n/g, "\r\n");
    assert.match((await site.idiom("import", path)).stdout, /^1500 texts imported\.$/m);
    assert.deepEqual(await site.catalogue("de"), wording("Neu"));
  });
}

test("a fault far into a file is placed by its line", async (t) => {
  const comments = "# A comment\n".repeat(9000);
  const entry = 'msgid "hi"\nmsgstr ""\n\n';
  const site = await teaShop(t, {
    "cut/de.po": `${comments}${entry}msgid "bye"\nmsgstr "Ade\n`,
    "latin/de.po": Buffer.from(`${comments}${entry}msgid "bye"\nmsgstr "Tschüß"\n`, "latin1"),
    "gone/de.po": `${comments}${entry}msgid "gone"\nmsgstr "Weg"\n`,
  });
  assert.match((await site.idiom("import", "cut/de.po")).stderr, /within string at line 900[56]/);
  assert.match((await site.idiom("import", "latin/de.po")).stderr, /line 9005: not valid UTF-8/);
  assert.match((await site.idiom("import", "gone/de.po")).stderr, /de\.po:9004: "gone"/);
});

test("a file that is over the limit, or would fill the memory, is refused by name", async (t) => {
  const pairs = (separator) =>
    Array.from({ length: 400_000 }, (_, index) => `k${index}${separator}v\n`).join("");
  const site = await teaShop(t, {
    "de.po": "",
    "de.csv": pairs(","),
    "de.yml": pairs(": "),
    "de.json": `{${pairs('":"').replace(/.+/g, '"$&",')}"last":""}`,
  });
  await truncate(join(site.folder, "de.po"), 2 ** 28 + 1);
  assert.match((await site.idiom("import", "de.po")).stderr, /de\.po: over the limit of 268435456/);
  const command = [process.execPath, "--max-old-space-size=128", CLI];
  for (const path of ["de.csv", "de.yml", "de.json"]) {
    const { status, stderr } = await run(site.folder, ["convert", path], command);
    assert.deepEqual([status, stderr.startsWith(`error: ${path} may need`)], [1, true], stderr);
  }
});

test("export leaves out a text that a cell cannot hold, and writes no file that import refuses", async (t) => {
  const site = await withFiles(
    t,
    catalogues({ en: { a: "Tea", long: "x".repeat(40_000) }, de: {}, fr: {} }),
  );
  const { stdout, stderr } = await site.idiom("export", "--to", "xlsx", "--out", "out");
  assert.match(stderr, /de\.xlsx: "long" is too long for a cell/);
  assert.match(stdout, /de\.xlsx \(1 row, 1 to do\)/);

  await site.write("locales/fr/default.json", JSON.stringify({ a: "&".repeat(500_000) }));
  const refused = await site.idiom("export", "--to", "xliff", "--out", "xliff");
  assert.match(refused.stderr, /fr\.xlf would be over the limit/);
  const written = (await site.files()).filter((path) => path.startsWith("xliff/"));
  assert.deepEqual(written, ["xliff/de.xlf"]);
});
