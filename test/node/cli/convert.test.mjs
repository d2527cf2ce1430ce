import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogues, page, project } from "./command.mjs";

const RUSSIAN =
  "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);";
const header = (...lines) =>
  `msgid ""\nmsgstr ""\n${lines.map((line) => `"${line}\\n"`).join("\n")}\n\n`;
const plural = (...texts) =>
  `msgid "n"\nmsgid_plural "ns"\n${texts.map((text, index) => `msgstr[${index}] "${text}"`).join("\n")}\n\n`;

async function converted(t, name, content, ...flags) {
  const { idiom } = await project(t, { [name]: content });
  const { status, stdout, stderr } = await idiom("convert", name, ...flags);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

test("PO plurals are mapped through Plural-Forms", async (t) => {
  for (const [language, forms, texts, expected] of [
    ["ru_RU", RUSSIAN, ["a", "b", "c"], { n_one: "a", n_few: "b", n_many: "c", n_other: "c" }],
    ["de", "nplurals=2; plural=n==1;", ["many", "one"], { n_one: "one", n_other: "many" }],
    [
      "de",
      "nplurals=3; plural=n==0 ? 2 : n!=1;",
      ["a", "b", "none"],
      { n_zero: "none", n_one: "a", n_other: "b" },
    ],
    ["fr", "nplurals=2; plural=(n > 1);", ["a", "b"], { n_one: "a", n_many: "b", n_other: "b" }],
    ["ja", "nplurals=1; plural=0;", ["a"], { n_other: "a" }],
    [
      "pl",
      "nplurals=INTEGER; plural=EXPRESSION;",
      ["a", "b", "c"],
      { n_one: "a", n_few: "b", n_many: "c", n_other: "c" },
    ],
  ]) {
    assert.deepEqual(
      await converted(
        t,
        "x.po",
        header(`Language: ${language}`, `Plural-Forms: ${forms}`) + plural(...texts),
      ),
      expected,
    );
  }
});

test("PO contexts become suffixes, fuzzy entries are untranslated, obsolete ones go", async (t) => {
  const po =
    'msgctxt "menu"\nmsgid "Open"\nmsgstr "Öffnen"\n\n#, fuzzy, c-format\nmsgid "Wait..."\nmsgstr ""\n"Wa\\"r"\n"te"\n\n#~ msgid "old"\n#~ msgstr "alt"\n';
  assert.deepEqual(await converted(t, "de.po", po), { Open_menu: "Öffnen", "Wait...": "" });
  assert.deepEqual(await converted(t, "de.po", po, "--fuzzy"), {
    Open_menu: "Öffnen",
    "Wait...": 'Wa"rte',
  });
});

test("a PO file is read in its own charset", async (t) => {
  const entry = 'msgid "a"\nmsgstr "Größe"\n';
  for (const bytes of [
    Buffer.from(header("Content-Type: text/plain; charset=ISO-8859-1") + entry, "latin1"),
    Buffer.from(`\ufeff${entry}`, "utf16le"),
    `${header("Content-Type: text/plain; charset=UTF-8")}# Content-Type: x; charset=latin1\n${entry}`,
  ]) {
    assert.deepEqual(await converted(t, "de.po", bytes), { a: "Größe" });
  }
});

test("a catalogue comes back whole from PO", async (t) => {
  const ru = {
    cart: { title: 'Кор"зина\n' },
    friend: "друг",
    friend_female: "подруга",
    first_name: "",
    n: "без числа",
    n_zero: "нет",
    n_one: "а",
    n_few: "б",
    n_many: "в",
    n_other: "дробь",
    p_ordinal_other: "-й",
  };
  const site = await project(t, { "ru.json": ru });
  await site.idiom("convert", "ru.json", "--out", "x.po");
  const po = await site.text("x.po");
  assert.match(po, /Plural-Forms: nplurals=3;/);
  assert.match(po, /msgctxt "female"\nmsgid "friend"/);
  assert.match(po, /msgid_plural "n"\nmsgstr\[0\] "а"\nmsgstr\[1\] "б"\nmsgstr\[2\] "в"/);
  await site.idiom("convert", "x.po", "--out", "back.json");
  assert.deepEqual(await site.json("back.json"), ru);
});

test("an import is merged into the catalogue that is there", async (t) => {
  const site = await project(t, {
    "de.po": 'msgid "a"\nmsgstr "Neu"\n\nmsgid "b"\nmsgstr ""\n',
    "de.json": '{"c":"C", "b":"B", "a":"Alt"} // mine',
  });
  await site.idiom("convert", "de.po", "--out", "de.json");
  assert.equal(await site.text("de.json"), '{"c":"C", "b":"B", "a":"Neu"} // mine');
});

test("YAML keeps its scalars as written, and Rails files are respelled", async (t) => {
  const yaml =
    "no: No\nversion: 1.10\nempty:\nbase: &base\n  a: A\nmore:\n  <<: *base\nlines: [a, b]\n";
  assert.deepEqual(await converted(t, "de.yaml", yaml), {
    no: "No",
    version: "1.10",
    empty: "",
    base: { a: "A" },
    more: { a: "A" },
    lines: ["a", "b"],
  });
  const rails = 'de:\n  n:\n    one: Eins\n    other: "%{count} Stück"\n';
  assert.deepEqual(await converted(t, "de.yml", rails), {
    n_one: "Eins",
    n_other: "{{count}} Stück",
  });
});

test("old plural keys become current ones", async (t) => {
  for (const [locale, before, after] of [
    [
      "en",
      { n: "a", n_plural: "b", n_0: "none", level_0: "x", level_1: "y" },
      { n_zero: "none", n_one: "a", n_other: "b", level_0: "x", level_1: "y" },
    ],
    [
      "ru",
      { g: { n_0: "a", n_1: "b", n_2: "c" } },
      { g: { n_one: "a", n_few: "b", n_many: "c", n_other: "c" } },
    ],
    [
      "ru",
      { n: "a", n_plural_2: "b", n_plural_5: "c" },
      { n_one: "a", n_few: "b", n_many: "c", n_other: "c" },
    ],
    [
      "sl",
      { n_0: "5", n_1: "1", n_2: "2", n_3: "3" },
      { n_one: "1", n_two: "2", n_few: "3", n_other: "5" },
    ],
    ["ja", { n_0: "a" }, { n_other: "a" }],
    ["de", { n_male: "a", n_male_plural: "b" }, { n_male_one: "a", n_male_other: "b" }],
  ]) {
    assert.deepEqual(
      Object.entries(await converted(t, `${locale}.json`, before)),
      Object.entries(after),
    );
  }
});

test("a site goes out to PO and comes back", async (t) => {
  const site = await project(t, {
    "index.html": page('<p data-idiom="hi">Hello</p>'),
    ...catalogues({ en: { n: "a", n_plural: "b" } }),
    "locales/de/default.po":
      header("Plural-Forms: nplurals=2; plural=n!=1;") + plural("eins", "viele"),
  });
  assert.equal((await site.idiom("convert", ".")).status, 0);
  assert.deepEqual(await site.catalogue("en"), { n_one: "a", n_other: "b" });
  assert.deepEqual(await site.catalogue("de"), { n_one: "eins", n_other: "viele" });
  assert.equal((await site.idiom("convert", ".")).stdout, "There was nothing to convert.\n");
  await site.idiom("convert", ".", "--to", "po", "--out", "po");
  assert.match(
    await site.text("po/de/default.po"),
    /msgstr\[1\] "viele"\n\n#\. Hello\nmsgid "hi"\nmsgstr ""/,
  );
});

test("bad input is refused by name, and nothing is written", async (t) => {
  for (const [name, content, status, message] of [
    ["de.po", 'msgid "a"\nmsgstr "cut', 1, /de.po: .*line 2/],
    [
      "de.po",
      header("Plural-Forms: nplurals=2; plural=process.exit(0);") + plural("a", "b"),
      1,
      /Plural-Forms header is invalid/,
    ],
    [
      "de.po",
      Buffer.from('msgid "a"\nmsgstr "Gr\xf6\xdfe"\n', "latin1"),
      1,
      /de.po: line 2: not valid UTF-8/,
    ],
    ["messages.po", plural("a", "b"), 2, /--locale/],
    ["de.yml", "a: 1\na: 2\n", 1, /de.yml: .*unique at line 2/],
    ["de.yml", "- a\n", 1, /de.yml: expected an object/],
    ["de.doc", "", 2, /not a .po/],
  ]) {
    const site = await project(t, { [name]: content });
    const result = await site.idiom("convert", name, "--out", "result.json");
    assert.match(result.stderr, message);
    assert.equal(result.status, status);
    assert.deepEqual(await site.files(), [name]);
  }
  const site = await project(t, { "de.po": 'msgid "a"\nmsgstr "b"', "de.json": "{broken" });
  assert.equal((await site.idiom("convert", "de.po", "--out", "de.json")).status, 1);
  assert.equal(await site.text("de.json"), "{broken");
});

test("a PO file is read with any line ends", async (t) => {
  const lines = ["# A comment", 'msgid "a"', 'msgstr "Ä"', "", 'msgid "b"', 'msgstr "B"'];
  for (const lineEnd of ["\r", "\r\n"]) {
    const { idiom } = await project(t, { "de.po": lines.join(lineEnd) });
    assert.deepEqual(JSON.parse((await idiom("convert", "de.po")).stdout), { a: "Ä", b: "B" });
  }
});
