import assert from "node:assert/strict";
import { symlink, writeFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { createIdiom } from "idiom-web";
import { fileSource } from "idiom-web/node";
import { createFolder } from "../../support/node.mjs";

async function open(t, source, options) {
  const idiom = createIdiom({ locale: "de", sources: [source], ...options });
  const errors = [];
  idiom.on("error", (error) => errors.push(error));
  t.after(idiom.dispose);
  await idiom.ready;
  return [idiom, errors];
}

test("reads each kind of pattern, and files as people save them", async (t) => {
  const folder = await createFolder(t, { "de/default.json": '\ufeff{ "a": "Größe", /* note */ }' });
  const patterns = [
    join(folder, "{locale}/{namespace}.json"),
    relative(".", join(folder, "{{lng}}/{{ns}}.json")),
    pathToFileURL(join(folder, "__lng__/__ns__.json")),
    new URL("{locale}/default.json", pathToFileURL(`${folder}/`)),
  ];
  for (const pattern of patterns) {
    const [idiom, errors] = await open(t, fileSource(pattern));
    assert.deepEqual([idiom.t("a"), errors], ["Größe", []]);
  }
});

test("takes a syntax and the names in locales", async (t) => {
  const folder = await createFolder(t, { "ptBR.json": { n: "{n, plural, other {# dias}}" } });
  const source = fileSource(join(folder, "{locale}.json"), { syntax: "icu" });
  const [idiom] = await open(t, source, { locale: "pt", locales: { "pt-BR": "ptBR" } });
  assert.equal(idiom.t("n", { n: 2 }), "2 dias");
});

test("a refresh reads the file again, and a broken one is named and changes nothing", async (t) => {
  const folder = await createFolder(t, { "de.json": { a: "Eins" } });
  const [idiom, errors] = await open(t, fileSource(join(folder, "{locale}.json")));
  for (const text of ['{"a":"Zwei"}', '{\n"a": }']) {
    await writeFile(join(folder, "de.json"), text);
    await idiom.refresh();
    assert.equal(idiom.t("a"), "Zwei");
  }
  assert.deepEqual(
    errors.map(({ code, file, line }) => [code, file, line]),
    [["invalid-catalogue", join(folder, "de.json"), 2]],
  );
});

test("never leaves its folder", async (t) => {
  const folder = await createFolder(t, {
    "secret.json": { a: "Secret" },
    "locales/de/a/b.json": { a: "Tief" },
  });
  await symlink(join(folder, "secret.json"), join(folder, "locales/de/link.json"));
  const source = fileSource(join(folder, "locales/{locale}/{namespace}.json"));
  assert.deepEqual(await source("de", "a/b"), { a: "Tief" });
  assert.equal(await source("de", "%2e%2e/%2e%2e/secret"), undefined);
  const names = [
    ["de", "../../secret"],
    ["..", "secret"],
    ["de", "..\\..\\secret"],
    ["de", join(folder, "secret")],
    ["de", "link"],
  ];
  for (const [locale, namespace] of names)
    await assert.rejects(source(locale, namespace), { code: "invalid-option" });
});
