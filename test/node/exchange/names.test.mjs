// Names of languages and of keys that are easily taken for others.
import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogues, page } from "../cli/command.mjs";
import { EXTENSIONS, edit, withFiles } from "./support.mjs";

const BUILT_IN = ["constructor", "toString", "__proto__"];

const messages = (textOf) => Object.fromEntries(BUILT_IN.map((key) => [key, textOf(key)]));

for (const [format, extension] of Object.entries(EXTENSIONS)) {
  test(`${format}: a key or a text that every object has goes out and comes back`, async (t) => {
    const same = messages((key) => key);
    const site = await withFiles(t, catalogues({ en: same, de: same }));
    const path = `out/de.${extension}`;
    await site.exportAs(format);
    assert.deepEqual(JSON.parse((await site.idiom("convert", path)).stdout), same);

    await site.write("locales/de/default.json", "{}");
    assert.equal((await site.idiom("import", path)).stdout, "0 texts imported.\n");
    // Without its reference, each row counts as an edit.
    await edit(site, path, /de\/[\da-f/]{26}/g, "");
    assert.equal((await site.idiom("import", path)).stderr, "");
    assert.deepEqual(await site.catalogue("de"), same);
  });
}

test("convert carries such keys to PO and back, and reads them in YAML and TOML", async (t) => {
  const de = messages((key) => `${key}!`);
  const site = await withFiles(t, {
    "de.json": de,
    "de.yml": BUILT_IN.map((key) => `${key}: ${key}!\n`).join(""),
    "de.toml": BUILT_IN.map((key) => `${key} = "${key}!"\n`).join(""),
  });
  await site.idiom("convert", "de.json", "--out", "de.po");
  const again = await site.idiom("convert", "de.json", "--out", "de.po");
  assert.equal(again.stdout, "de.po is up to date.\n");
  for (const path of ["de.po", "de.yml", "de.toml"])
    assert.deepEqual(JSON.parse((await site.idiom("convert", path)).stdout), de, path);
});

const PAIR = "key,translation\nhi,Zdravo\n";
const PO = 'msgid "hi"\nmsgstr "Zdravo"\n';
const LATIN = {
  "sr@latin.po": PO,
  "sr_RS@latin/default.po": PO,
  "sr.po": `msgid ""\nmsgstr "Language: sr@latin\\n"\n\n${PO}`,
  "messages.sr@latin.csv": PAIR,
  "sr-Latn.csv": PAIR,
  "texts.xlf": `<xliff><file target-language="sr@latin"><body>
    <trans-unit id="hi"><source>Hello</source><target>Zdravo</target></trans-unit>
  </body></file></xliff>`,
};

const serbianSite = (t, locales, files) =>
  withFiles(t, {
    "index.html": page('<p data-idiom="hi">Hello</p>', `data-locales="${locales}"`),
    ...catalogues({ en: { hi: "Hello" }, sr: { hi: "Здраво" } }),
    ...files,
  });

for (const [path, content] of Object.entries(LATIN)) {
  test(`${path} in Latin Serbian never replaces the Cyrillic`, async (t) => {
    const both = await serbianSite(t, "en sr sr-Latn", { [path]: content });
    await both.idiom("import", path);
    assert.deepEqual(await both.catalogue("sr-Latn"), { hi: "Zdravo" });

    const cyrillic = await serbianSite(t, "en sr", { [path]: content });
    for (const command of [
      ["import", path],
      ["convert", path, "--out", "locales/sr/default.json"],
    ]) {
      const { status, stderr } = await cyrillic.idiom(...command);
      assert.deepEqual([status, /is in sr-Latn/.test(stderr)], [2, true], stderr);
    }
    for (const site of [both, cyrillic])
      assert.deepEqual(await site.catalogue("sr"), { hi: "Здраво" });
  });
}

test("nor does a file beside the Cyrillic catalogue, or a column for the other script", async (t) => {
  const site = await serbianSite(t, "en sr", {
    "locales/sr/default.po": LATIN["sr.po"],
    "sr.csv": "key,sr@latin\nhi,Zdravo\n",
  });
  assert.match((await site.idiom("convert", ".")).stderr, /is in sr-Latn, not sr/);
  assert.match((await site.idiom("import", "sr.csv")).stderr, /has columns for sr-Latn/);
  assert.deepEqual(await site.catalogue("sr"), { hi: "Здраво" });
});
