import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogues } from "../cli/command.mjs";
import { EXTENSIONS, teaShop, withFiles } from "./support.mjs";

test("a sheet has each text's state, suggestion and pages, and a row for each plural form", async (t) => {
  const site = await teaShop(t);
  await site.exportAs("csv");
  const german = Object.fromEntries((await site.sheet("out/de.csv")).map((row) => [row.key, row]));
  assert.deepEqual(
    ["hi", "terms", "bye", "shop:buy"].map((key) => german[key].state),
    ["translated", "outdated", "draft", "missing"],
  );
  assert.equal(german.terms.notes, "Translated from: See the <a>terms</a>.");
  assert.deepEqual(
    [german.saveMore.translation, german.saveMore.suggestion],
    ["", "Alles sichern"],
  );
  assert.equal(german.bye.pages, "index.html");
  const cups = (await site.sheet("out/ru.csv")).filter(({ key }) => key.startsWith("cups"));
  assert.deepEqual(
    cups.map(({ key }) => key),
    ["cups_one", "cups_few", "cups_many", "cups_other"],
  );
  assert.match(cups[1].notes, /^For count 2, 3, 4, 22/);

  await site.exportAs("csv", "--todo");
  const left = (await site.sheet("out/de.csv")).map(({ key }) => key);
  assert.deepEqual(
    left,
    Object.keys(german).filter((key) => key !== "hi" && key !== "save"),
  );
});

test("XLIFF protects tags and placeholders, with the same ids in the target", async (t) => {
  const site = await withFiles(
    t,
    catalogues({
      en: { a: "<b>{{one}}</b> & <br>{{two}}" },
      de: { a: "{{two}}<br> & <b>{{one}}</b>" },
    }),
  );
  await site.exportAs("xliff");
  const xml = (await site.text("out/de.xlf")).replace(/ (ctype|equiv-text|state)="[^"]*"/g, "");
  assert.ok(
    xml.includes('<source><g id="1"><x id="2"/></g> &amp; <x id="3"/><x id="4"/></source>'),
  );
  assert.ok(
    xml.includes('<target><x id="4"/><x id="3"/> &amp; <g id="1"><x id="2"/></g></target>'),
  );
});

test("export replaces its own files, but not one that holds a translator's work", async (t) => {
  const site = await teaShop(t);
  await site.exportAs("csv");
  await site.fill("out/ru.csv", { bye: { translation: "Пока" } });
  const edited = await site.text("out/ru.csv");
  const { status, stderr } = await site.idiom("export", "--to", "csv", "--out", "out");
  assert.deepEqual([status, await site.text("out/ru.csv")], [1, edited]);
  assert.match(stderr, /ru\.csv has work that the catalogues lack/);
  await site.idiom("import", "out/ru.csv");
  await site.exportAs("csv");
});

test("convert reads an exported file by its keys", async (t) => {
  const de = { sum: "=<b>{{n, number}}</b> zahlen" };
  const site = await withFiles(t, catalogues({ en: { sum: "Pay <b>{{n, number}}</b>" }, de }));
  for (const format of Object.keys(EXTENSIONS)) {
    await site.exportAs(format);
    const { stdout } = await site.idiom("convert", `out/de.${EXTENSIONS[format]}`);
    assert.deepEqual(JSON.parse(stdout), de, format);
  }
});

test("a wrong call names its cure", async (t) => {
  const site = await teaShop(t, {
    "de.ods": "",
    "de-AT.po": 'msgid ""\nmsgstr "Language: de_AT\\n"\n\nmsgid "bye"\nmsgstr "Servus"\n',
    "texts.csv": "key,translation\nbye,Ade",
    "fr.csv": "key,translation\nbye,Salut",
    "en.default.json": { bye: "Bye" },
  });
  for (const [args, message] of [
    [["export", "--to", "doc", "--out", "out"], /xliff, xlsx, csv, po/],
    [["import", "."], /Name at least one file/],
    [["import", "nowhere.csv"], /no file nowhere\.csv/],
    [["import", "de.ods"], /Save it as XLIFF/],
    [["import", "texts.csv"], /Give it with --locale/],
    [["import", "fr.csv", "--locale", "fr"], /which the site lacks/],
    [["import", "de-AT.po"], /in de-AT, which the site lacks/],
    [["import", "en.default.json"], /the source language/],
  ]) {
    const { status, stderr } = await site.idiom(...args);
    assert.equal(status, 2, args.join(" "));
    assert.match(stderr, message);
  }
});
