import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { catalogues, page, project } from "./command.mjs";

const bind = (...keys) => keys.map((key) => `<p data-idiom="${key}">Text</p>`).join("");

test("each locale gets exactly the plural forms that it needs", async (t) => {
  const body =
    '<idiom-text key="n" count="3">Carrots</idiom-text><idiom-text key="p" count="1" ordinal>Place</idiom-text>';
  const site = await project(t, { "index.html": page(body, 'data-locales="en ru ar ja en-GB"') });
  await site.idiom("extract");
  const keys = async (locale) => Object.keys(await site.catalogue(locale)).join(" ");
  assert.equal(
    await keys("en"),
    "n_one n_other p_ordinal_one p_ordinal_two p_ordinal_few p_ordinal_other",
  );
  assert.equal(await keys("ru"), "n_one n_few n_many n_other p_ordinal_other");
  assert.equal(await keys("ar"), "n_zero n_one n_two n_few n_many n_other p_ordinal_other");
  assert.deepEqual(await site.catalogue("ja"), { n_other: "", p_ordinal_other: "" });
  assert.ok(
    !(await site.files()).some((file) => file.includes("en-GB")),
    "a regional locale only overrides",
  );
});

test("missing forms join their siblings, and old plural keys are left alone", async (t) => {
  const old = { n_0: "а", n_1: "б", n_2: "в", step_one: "1" };
  const site = await project(t, {
    "index.html": page("", 'data-locales="en pl ru"'),
    ...catalogues({
      en: { n_one: "a", n_other: "b", step_one: "1" },
      pl: { n_one: "a", n_other: "b", step_one: "1" },
      ru: old,
    }),
  });
  await site.idiom("extract");
  assert.deepEqual(Object.keys(await site.catalogue("pl")), [
    "n_one",
    "n_few",
    "n_many",
    "n_other",
    "step_one",
  ]);
  assert.deepEqual(await site.catalogue("ru"), old);
});

test("an ICU message holds its own plurals", async (t) => {
  const site = await project(t, {
    "index.html": page(
      '<idiom-text key="n" count="3">Files</idiom-text>',
      'data-locales="en ru" data-syntax="icu"',
    ),
  });
  await site.idiom("extract");
  assert.deepEqual(await site.catalogue("ru"), { n: "" });
});

test("existing text is kept under any spelling of its key, and empty source text is filled", async (t) => {
  const en = { "Hi, {{name}}": "Hello", "cafe\u0301": "Café", a: "Edited", b: "" };
  const site = await project(t, {
    "index.html": page(bind("Hi, <<name>>", "caf\u00e9", "a", "b")),
    ...catalogues({ en }),
  });
  await site.idiom("extract");
  assert.deepEqual(await site.catalogue("en"), { ...en, b: "Text" });
});

test("a file keeps its layout", async (t) => {
  for (const [before, after] of [
    [
      '{\r\n\t"z": "Z",\r\n\t"a": {\r\n\t\t"x": "X"\r\n\t}\r\n}',
      '{\r\n\t"z": "Z",\r\n\t"a": {\r\n\t\t"x": "X",\r\n\t\t"b": "Text"\r\n\t},\r\n\t"c": {\r\n\t\t"d": "Text"\r\n\t}\r\n}',
    ],
    [
      '// Top\n{\n    "2": "\\u00e9", // why\n    "z.y": "Z", /* end */\n}\n',
      '// Top\n{\n    "2": "\\u00e9", // why\n    "z.y": "Z", /* end */\n    "a.b": "Text",\n    "c.d": "Text",\n}\n',
    ],
    [
      '{\n  "z.y": "Z" // last\n}',
      '{\n  "z.y": "Z", // last\n  "a.b": "Text",\n  "c.d": "Text"\n}',
    ],
    ['{"z":"Z"}', '{"z":"Z","a":{"b":"Text"},"c":{"d":"Text"}}'],
    ['{ "a": "A", "c": {} }', '{ "a": "A", "a.b": "Text", "c": {"d": "Text"} }'],
    ["", '{\n  "a": {\n    "b": "Text"\n  },\n  "c": {\n    "d": "Text"\n  }\n}\n'],
  ]) {
    const site = await project(t, {
      "index.html": page(bind("a.b", "c.d")),
      ...catalogues({ en: before }),
    });
    await site.idiom("extract");
    assert.equal(await site.text("locales/en/default.json"), after);
    assert.equal((await site.idiom("extract")).stdout, "The catalogues are up to date.\n");
  }
});

test("a file keeps its encoding, and a new one takes the source's layout", async (t) => {
  const encode = (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16();
  const site = await project(t, {
    "index.html": page(bind("b")),
    ...catalogues({ en: encode('{\r\n\t"a.x": "Ä"\r\n}') }),
  });
  await site.idiom("extract");
  assert.deepEqual(
    await site.bytes("locales/en/default.json"),
    encode('{\r\n\t"a.x": "Ä",\r\n\t"b": "Text"\r\n}'),
  );
  assert.equal(
    await site.text("locales/de/default.json"),
    '{\r\n\t"a.x": "",\r\n\t"b": ""\r\n}\r\n',
  );
});

test("a key may begin with another, and may be named like a prototype", async (t) => {
  const site = await project(t, {
    "index.html": page(bind("cart.title", "cart", "Wait...", "__proto__.x", "constructor")),
  });
  await site.idiom("extract");
  assert.deepEqual(Object.keys(await site.catalogue("de")), [
    "cart.title",
    "cart",
    "Wait...",
    "__proto__",
    "constructor",
  ]);
  assert.equal((await site.idiom("extract", "--check")).status, 0);
});

test("text that a page holds inline is not asked for again, and keepEmpty gets null", async (t) => {
  const inline = '<script type="application/json" data-idiom-messages="de">{"a": "Ah"}</script>';
  const site = await project(t, {
    "index.html": page(inline + bind("a", "b"), 'data-locales="en de" data-keep-empty'),
  });
  await site.idiom("extract");
  assert.deepEqual(await site.catalogue("de"), { b: null });
});

test("--check writes nothing and names what would change", async (t) => {
  const site = await project(t, { "index.html": page(bind("a")) });
  const { status, stdout } = await site.idiom("extract", "--check");
  assert.equal(status, 1);
  assert.match(stdout, /locales\/de\/default.json: 1 to add \("a"\)/);
  assert.deepEqual(await site.files(), ["index.html"]);
});

test("a catalogue that cannot be read stops every write", async (t) => {
  for (const de of [
    '{\n"a": "A"\n"b": "B"}',
    Buffer.from('{"a":\n\n"Gr\xf6\xdfe"}', "latin1"),
    "[]",
  ]) {
    const site = await project(t, { "index.html": page(bind("c")), ...catalogues({ de }) });
    const { status, stderr } = await site.idiom("extract", "--prune");
    assert.equal(status, 1);
    assert.match(
      stderr,
      de === "[]" ? /de\/default.json: Expected an object/ : /de\/default.json:3: /,
    );
    assert.deepEqual(await site.bytes("locales/de/default.json"), Buffer.from(de));
    assert.deepEqual(await site.files(), ["index.html", "locales/de/default.json"]);
  }
});

test("an array of objects is added as an array, and one that is there is left alone", async (t) => {
  const site = await project(
    t,
    catalogues({
      en: { help: { steps: [{ title: "One" }, { title: "Two", lines: ["a"] }] } },
      de: {},
      fr: { help: { steps: [{ title: "Un" }] } },
    }),
  );
  const french = await site.text("locales/fr/default.json");
  await site.idiom("extract");
  const blank = { help: { steps: [{ title: "" }, { title: "", lines: [""] }] } };
  assert.equal(await site.text("locales/de/default.json"), `${JSON.stringify(blank, null, 2)}\n`);
  assert.equal(await site.text("locales/fr/default.json"), french);
  assert.equal((await site.idiom("extract", "--check")).status, 0);
});

test("a page that was reworded is pointed out, since its old entry still shows", async (t) => {
  const site = await project(t, {
    "index.html": page(
      `<p data-idiom="a">New words</p><p data-idiom="b">Hi, Tim</p><p data-idiom="c">Two
        lines</p><idiom-text key="Some sentence"></idiom-text>`,
    ),
    ...catalogues({
      en: { a: "Old words", b: "Hi, {{name}}", c: "Two\nlines", "Some sentence": "Better" },
    }),
  });
  const { status, stderr } = await site.idiom("extract");
  assert.equal(status, 0);
  assert.match(stderr, /^warning: index.html:3: "a" shows "Old words" from .*default.json:2.*\n$/);
  assert.equal((await site.catalogue("en")).a, "Old words");
});

test("a counted key that was reworded is pointed out, and the cure works", async (t) => {
  const site = await project(t, {
    "index.html": page('<idiom-text key="carrot" count="3">{{count}} parsnips</idiom-text>'),
    ...catalogues({ en: { carrot_one: "{{count}} carrot", carrot_other: "{{count}} carrots" } }),
  });
  const { status, stderr } = await site.idiom("extract");
  assert.equal(status, 0);
  assert.match(
    stderr,
    /^warning: index.html:3: "carrot" shows "{{count}} carrots" from .*default.json:2.*empty them all.*\n$/,
  );
  assert.doesNotMatch((await site.idiom("check")).stdout, /stale-text/);

  await writeFile(
    join(site.folder, "locales/en/default.json"),
    '{"carrot_one": "", "carrot_other": ""}',
  );
  assert.equal((await site.idiom("extract")).stderr, "");
  assert.equal((await site.catalogue("en")).carrot_other, "{{count}} parsnips");
});

test("a counted key's stand-in, or text that is one of its forms, is let be", async (t) => {
  const uses = [
    "Carrots",
    "3 carrots",
    "{{count}} carrot",
    "{{ count }}  carrots",
    "&lt;&lt;count>> carrots",
  ]
    .map((text) => `<idiom-text key="carrot" count="3">${text}</idiom-text>`)
    .join("");
  for (const [syntax, en] of [
    ["i18next", { carrot_one: "{{count}} carrot", carrot_other: "{{count, number}} carrots" }],
    ["i18next", { carrot_one: "{{count}} $t(a)", carrot_other: "{{count}} $t(a)s", a: "carrot" }],
    ["icu", { carrot: "{count, plural, one {# carrot} other {# carrots}}" }],
    [
      "mf2",
      {
        carrot:
          ".input {$count :number} .match $count one {{{$count} carrot}} * {{{$count} carrots}}",
      },
    ],
  ]) {
    const site = await project(t, { "index.html": page(uses), ...catalogues({ en }) });
    const { status, stderr } = await site.idiom("extract", "--syntax", syntax);
    assert.deepEqual([status, stderr], [0, ""], syntax);
  }
});

test("a folder with no keys is not called up to date", async (t) => {
  const { idiom } = await project(t, { "index.html": page("<p>Unmarked</p>") });
  assert.match((await idiom("extract")).stderr, /No keys were found/);
  assert.equal((await idiom("extract", "--check")).status, 1);
});
