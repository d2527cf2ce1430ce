import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogues, page, project } from "./command.mjs";

const xliff1 = (units, file = 'original="app" target-language="de"') =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n<file source-language="en" ${file}><body>\n${units}\n</body></file></xliff>\n`;
const xliff2 = (units, file = 'id="f"') =>
  `<xliff version="2.0" srcLang="en" trgLang="de"><file ${file}>${units}</file></xliff>`;
const unit = (attributes, source, target) =>
  `<trans-unit ${attributes}><source>${source}</source>${target ? `<target>${target}</target>` : ""}</trans-unit>\n`;
const ANGULAR = 'original="ng2.template"';
const ANGULAR_PLURAL = unit(
  'id="n"',
  "n",
  '{VAR_PLURAL, plural, =0 {nie} other {<x id="INTERPOLATION" equiv-text="{{ n }}"/> Mal}}',
);

/** A file's name, its content, the catalogue that it gives, further flags, and the warning. */
const READ = {
  "Hugo's list": [
    "de.yaml",
    '- id: home\n  translation: Start\n- id: n\n  translation:\n    one: Eins\n    other: "{{ .Count }} Wörter"\n',
    { home: "Start", n_one: "Eins", n_other: "{{count}} Wörter" },
  ],
  "Hugo's YAML tables": ["de.yaml", "a:\n  other: A\nb:\n  other: B\n", { a: "A", b: "B" }],
  "Hugo's TOML": [
    "de.toml",
    'flat = "{{ . }} {{name}}"\n[by]\ndescription = "x"\nother = "Von {{- .Site.URL }}"\n[n]\none = "1"\nother = "{{.}}"\n[nav.top]\nother = "{{ if .A }}a{{ end }}"\n',
    {
      flat: "{{value}} {{name}}",
      by: "Von{{site.url}}",
      n_one: "1",
      n_other: "{{count}}",
      nav: { top: "" },
    },
    [],
    /"nav.top" was left untranslated, as "{{ if .A }}" is Go template code/,
  ],
  "Hugo's JSON": [
    "de.json",
    [{ id: "a", translation: "{{ .WordCount }}" }],
    { a: "{{wordCount}}" },
  ],
  "an extension's messages": [
    "_locales/de/messages.json",
    {
      hi: {
        message: "Hallo $USER$, $$5 bei $Shop$ für $2",
        description: "A greeting",
        placeholders: { User: { content: "$1" }, shop: { content: "Tee & Co" } },
      },
    },
    { hi: "Hallo {{user}}, $5 bei Tee & Co für {{2}}" },
  ],
  "a catalogue that only looks like an extension's": [
    "de.json",
    { error: { message: "Fehler" } },
    { error: { message: "Fehler" } },
  ],
  ARB: [
    "app_fr.arb",
    { "@@locale": "fr", a: "L'{name}", "@a": { description: "x" }, n: "{n, plural, other{#}}" },
    { a: "L''{name}", n: "{n, plural, other{#}}" },
    [],
    /its messages are ICU/,
  ],
  "Symfony's XLIFF": [
    "messages.de.xlf",
    xliff1(
      unit('id="1"', "Hi %name%", "Hallo %name%") +
        unit('id="x" resname="a.b"', "a", "<![CDATA[<b>A</b>]]> &amp; B") +
        unit('id="2"', "n", "{0} Nichts|{1} Eins|]1,Inf[ %count% Stück") +
        unit('id="3"', "m", "%count% Tag|%count% Tage") +
        unit('id="4"', "r", "[0,5] wenige|]5,Inf[ %count%") +
        unit('id="5"', "todo"),
      'original="file.ext"',
    ),
    {
      "Hi %name%": "Hallo {{name}}",
      a: { b: "<b>A</b> & B" },
      ...{ n_zero: "Nichts", n_one: "Eins", n_other: "{{count}} Stück" },
      ...{ m_one: "{{count}} Tag", m_other: "{{count}} Tage", r: "", todo: "" },
    },
    [],
    /"r" was left untranslated/,
  ],
  "Symfony's XLIFF 2": [
    "messages.de.xlf",
    xliff2(
      '<unit id="Xy1"><segment><source>Yes</source><target>Ja</target></segment></unit>',
      'id="messages.de"',
    ),
    { Yes: "Ja" },
  ],
  "Angular's XLIFF": [
    "messages.de.xlf",
    xliff1(
      unit(
        'id="123"',
        '<x id="INTERPOLATION" equiv-text="{{ user }}"/>',
        '<x id="START_BOLD_TEXT" ctype="x-b"/><x id="INTERPOLATION"/><x id="CLOSE_BOLD_TEXT" ctype="x-b"/><x id="LINE_BREAK" ctype="lb"/><x id="INTERPOLATION_1" equiv-text="{{ a | b }}"/>',
      ) +
        '<trans-unit id="new"><source>New</source><target state="new">New</target></trans-unit>' +
        ANGULAR_PLURAL,
      ANGULAR,
    ),
    { 123: "<b>{{user}}</b><br/>{{interpolation_1}}", new: "", n: "" },
    [],
    /"n" was left untranslated, as it needs --syntax icu/,
  ],
  "Angular's plurals": [
    "messages.de.xlf",
    xliff1(ANGULAR_PLURAL, ANGULAR),
    { n: "{VAR_PLURAL, plural, =0 {nie} other {{n} Mal}}" },
    ["--syntax", "icu"],
  ],
  "Angular's source file": ["messages.xlf", xliff1(unit('id="a"', "Hi"), ANGULAR), { a: "Hi" }],
  "a source file, for another language": [
    "messages.de.xlf",
    xliff1(unit('id="a"', "Hi"), ANGULAR),
    { a: "" },
  ],
  "Angular's XLIFF 2": [
    "messages.de.xlf",
    xliff2(
      '<unit id="a"><segment><source/><target><pc id="0" equivStart="START_LINK" equivEnd="CLOSE_LINK" dispStart="&lt;a href=&quot;/&quot;&gt;" dispEnd="&lt;/a&gt;">Hi <ph id="1" equiv="INTERPOLATION" disp="{{ name }}"/></pc></target></segment></unit>',
      'id="ngi18n"',
    ),
    { a: "<a>Hi {{name}}</a>" },
  ],
  "XLIFF from a translator's tool": [
    "de.xliff",
    xliff1(
      '<group><trans-unit id="a"><source>x</source><seg-source>y</seg-source><target><mrk mtype="seg">Eins.</mrk> <mrk mtype="seg"><g id="1" ctype="bold">Zwei</g> <ph id="2">{{n}}</ph></mrk></target><alt-trans><target>No</target></alt-trans></trans-unit></group>',
    ),
    { a: "Eins. <b>Zwei</b> {{n}}" },
  ],
  "segmented XLIFF 2": [
    "de.xlf",
    xliff2(
      '<unit id="a"><originalData><data id="d">{{n}}</data></originalData><segment><source>A</source><target order="3">Eins</target></segment><ignorable><source> </source></ignorable><segment><source><ph id="1" dataRef="d"/></source><target order="1"><mrk id="m">Zwei</mrk><ph id="1"/></target></segment></unit>' +
        '<unit id="half"><segment><source>A</source><target>a</target></segment><segment><source>B</source></segment></unit>',
    ),
    { a: "Zwei{{n}} Eins", half: "" },
  ],
  "XML in the encoding that it declares": [
    "de.xlf",
    Buffer.from(xliff1(unit('id="a"', "a", "Größe")).replace("UTF-8", "ISO-8859-1"), "latin1"),
    { a: "Größe" },
  ],
  "two columns": [
    "de.csv",
    'a,"Eins, ""zwei""\ndrei"\n\nb,007\nname,Text\n',
    { a: 'Eins, "zwei"\ndrei', b: "007", name: "Text" },
  ],
  "two columns under what may be a title": [
    "de.csv",
    "Our texts,\na,Ja\n",
    { "Our texts": "", a: "Ja" },
    [],
    /de\.csv:1: "Our texts" was read as a key\. If it is a title/,
  ],
  "semicolons, and a comma in each text": [
    "de.csv",
    "a;Ja, gut\nb;Nein, danke",
    { a: "Ja, gut", b: "Nein, danke" },
  ],
  "a title, and columns in any order": [
    "de.csv",
    "sep=;\nOur texts;;\n;;\nTranslation;Source;KEY\nJa;Yes;a\n;No;b\n",
    { a: "Ja", b: "" },
  ],
  "a column for each language": ["de.tsv", "key\ten\tde\na\tYes\tJa\n", { a: "Ja" }],
  "Rails with no root": [
    "de.yml",
    'hi: "%{name} %%{x} %<n>d"\nn:\n  one: a\n  other: b\nstep:\n  one: x\n  two: y\n',
    { hi: "{{name}} %{x} {{n}}", n_one: "a", n_other: "b", step: { one: "x", two: "y" } },
  ],
  "Rails with a regional root": ["de.yml", "de-DE:\n  a: A\n", { a: "A" }],
  "Rails with several roots": ["de.yml", "en:\n  a: E\nde:\n  a: D\n", { a: "D" }],
  "a root that is only a key": ["de.yml", "nav:\n  a: A\n", { nav: { a: "A" } }],
  "a plural with no other": [
    "ru.yml",
    "ru:\n  n:\n    one: a\n    few: b\n    many: c\n",
    { n_one: "a", n_few: "b", n_many: "c", n_other: "" },
    [],
    /the plural "n" has no "other"/,
  ],
  "Rails, as ICU": [
    "fr.yml",
    `fr:\n  a: "l'%{name} c'est {x}"\n`,
    { a: "l''{name} c'est '{'x'}'" },
    ["--syntax", "icu"],
  ],
  "Rails, as MessageFormat 2": [
    "de.yml",
    'de:\n  a: "%{name} {"\n',
    { a: "{$name} \\{" },
    ["--syntax", "mf2"],
  ],
};

for (const [name, [file, content, expected, flags = [], warning = /^$/]] of Object.entries(READ)) {
  test(`reads ${name}`, async (t) => {
    const { idiom } = await project(t, { [file]: content });
    const { status, stdout, stderr } = await idiom("convert", file, ...flags);
    assert.match(stderr, warning);
    assert.deepEqual([status, JSON.parse(stdout)], [0, expected]);
  });
}

test("a site's files of every format read the same, however they were saved", async (t) => {
  const samples = {
    toml: '[a]\nother = """\nGröße\n😀"""\n',
    yml: "- id: a\n  translation: |-\n    Größe\n    😀\n",
    arb: '{\n"a": "Größe\\n😀"\n}\n',
    xlf: xliff1(unit('id="a"', "a", "Größe\n😀")),
    csv: 'key,de\na,"Größe\n😀"\n',
    tsv: 'a\t"Größe\n😀"\n',
  };
  const savers = [
    (text) => `\ufeff${text}`,
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    (text) => text.replaceAll("\n", "\r\n"),
    (text) => text.replaceAll(",", ";"),
  ];
  const files = Object.entries(samples).flatMap(([extension, text]) =>
    savers.map((save, index) => [`${extension}${index}`, extension, save(text)]),
  );
  const site = await project(t, {
    "index.html": page(""),
    ...catalogues({ en: { a: "Size" } }),
    ...Object.fromEntries(
      files.map(([name, type, bytes]) => [`locales/de/${name}.${type}`, bytes]),
    ),
  });
  assert.equal((await site.idiom("convert", ".")).stderr, "");
  for (const [name] of files)
    assert.deepEqual(await site.catalogue("de", name), { a: "Größe\n😀" }, name);
});

const REFUSED = [
  ["de.yml", "en:\n  a: A\n", /"en" at its root, where de was expected.*--locale en/],
  ["de.yml", `a: ${"[".repeat(40)}${"]".repeat(40)}`, /over the limit of 32 levels/],
  ["de.toml", "a = 1.10\n", /"a" is not text. Put it in quotes/],
  ["de.toml", 'a = "x"\nb = "cut', /line 2: /],
  ["de.toml", `[${"a.".repeat(40)}a]\nother = "x"`, /over the limit of 32 levels/],
  ["de.xml", '<resources><string name="a">A</string></resources>', /an Android resource file/],
  ["de.xlf", `<!DOCTYPE xliff [<!ENTITY e SYSTEM "de.xlf">]>${xliff2("&e;")}`, /declares entities/],
  ["de.xlf", xliff1(unit('id="a"', "a", "b")).slice(0, -20), /line \d: invalid XML/],
  ["de.xlf", xliff2(`${"<group>".repeat(40)}${"</group>".repeat(40)}`), /limit of 32 levels/],
  ["de.xlf", xliff1(unit('id="a"', "a", "<b>b</b>")), /line 4: <b> is no part of XLIFF/],
  ["de.csv", "a,A\nb,B\na,C\n", /line 3: "a" already has another text/],
  ["de.csv", "a,A\nb,Eins, zwei\n", /line 2: it has more than 2 columns/],
  ["de.csv", 'a,A\nb,"cut\n', /line 2: invalid CSV/],
  ["de.csv", "a; b, c\n", /separator may be ";" or ","/],
  ["de.csv", Buffer.from("a,Größe", "latin1"), /line 1: not valid UTF-8/],
  ["de.csv", Buffer.alloc(2 ** 21, "a"), /over the limit of 2000000 characters in one row/],
  ["de.csv", "key,source\na,Yes\n", /it has no translations/],
  ["de.csv", "key,de\na;Ja\n", /line 2: expected a key and a translation/],
  ["all.csv", "key,en,de\na,b,c\n", /columns for en, de. Choose one with --locale/],
  ["de.json", { a: { defaultMessage: "A" } }, /FormatJS/],
  ["de.properties", "a=A", /a Java properties file, which cannot be read/],
];

test("what cannot be read is refused by name, and nothing is written", async (t) => {
  for (const [name, content, message] of REFUSED) {
    const site = await project(t, { [name]: content });
    const { status, stderr } = await site.idiom("convert", name, "--out", "result.json");
    assert.match(stderr, message);
    assert.ok(status > 0 && stderr.startsWith(`error: ${name}`), stderr);
    assert.deepEqual(await site.files(), [name]);
  }
});
