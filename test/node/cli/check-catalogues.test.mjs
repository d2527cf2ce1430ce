import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogues, listed, project } from "./command.mjs";

const problemsIn = async (t, byLocale, ...args) =>
  listed(await (await project(t, catalogues(byLocale))).report(...args));

test("the report is a coverage table, then problems with file and line", async (t) => {
  const { idiom } = await project(
    t,
    catalogues({ en: { a: "A", b: "{{name}}", c: "C" }, de: { a: "", b: "{{nmae}}", c: "C" } }),
  );
  const { status, stdout } = await idiom("check");
  assert.equal(status, 1);
  assert.match(stdout, /en +default +3\/3 +100%\nde +default +2\/3 +66%\n/);
  assert.match(stdout, /locales\/de\/default.json:2: warning: "a" is empty/);
  assert.match(
    stdout,
    /locales\/de\/default.json:3: error: "b" has the placeholder "nmae".*The source has "name"/,
  );
  assert.match(stdout, /1 error, 1 warning\n$/);
});

test("warnings fail only with --strict, and a flood of them is cut short", async (t) => {
  const en = Object.fromEntries(Array.from({ length: 25 }, (_, index) => [`k${index}`, "Text"]));
  const site = await project(t, catalogues({ en, de: {} }));
  const { status, stdout } = await site.idiom("check");
  assert.equal(status, 0);
  assert.match(stdout, /and 15 more \[missing-key\]/);
  assert.equal((await site.idiom("check", "--strict")).status, 1);
  const report = await site.report();
  assert.deepEqual([report.errors, report.warnings, report.problems.length], [0, 25, 25]);
  assert.deepEqual(report.coverage[1], {
    locale: "de",
    namespace: "default",
    translated: 0,
    total: 25,
  });
});

test("a file that cannot be read is one error", async (t) => {
  const site = await project(
    t,
    catalogues({ en: { a: "A", b: "B" }, de: '{\r\n"a": "A"\r\n"b": "B"}' }),
  );
  const { problems } = await site.report();
  assert.deepEqual(
    problems.map(({ code, file, line }) => [code, file, line]),
    [["invalid-catalogue", "locales/de/default.json", 3]],
  );
});

test("duplicate keys, however they are spelled", async (t) => {
  const en =
    '{"a": "1", "a": "2", "b": {"c": "1"}, "b.c": "2", "o": {"x": "1"}, "o": {"y": "2"}, "Hi <<n>>": "1", "Hi {{n}}": "2"}';
  assert.deepEqual(
    await problemsIn(t, { en }),
    ["Hi {{n}}", "a", "b.c", "o"].map((key) => `duplicate-key en ${key}`),
  );
});

test("message syntax and $t", async (t) => {
  const en = {
    open: "Hi {{name",
    call: "See $t(open",
    json: '$t(n, {"count": })',
    loop: "$t(loop)",
    lost: "$t(nowhere)",
    fine: '{single} $t(n, {"count": {{k}} }) $t({{which}}) $t(pet) $t(lines.0)',
    n_one: "a",
    n_other: "b",
    pet_cat: "c",
    lines: ["a", "b"],
  };
  assert.deepEqual(await problemsIn(t, { en }), [
    ...["call", "json", "loop", "open"].map((key) => `invalid-message en ${key}`),
    "missing-reference en lost",
  ]);
});

test("tags must balance, but a lone word in angle brackets is text", async (t) => {
  const en = {
    a: "<0>x<0>",
    b: "x</b>",
    c: "<b><i>x</b></i>",
    link: "<link>x</link>",
    fine: "<unknown> a < b <br> <1/> <img src=x> <<name>>",
  };
  assert.deepEqual(
    await problemsIn(t, { en, de: { a: "x", b: "x", c: "x", link: "<link>x", fine: en.fine } }),
    [
      "unbalanced-tags de link",
      "unbalanced-tags en a",
      "unbalanced-tags en b",
      "unbalanced-tags en c",
    ],
  );
});

test("placeholders are compared with the source's", async (t) => {
  const en = {
    drop: "{{a}} {{b}}",
    same: "{{ a, number }} <<b>>",
    quote: "Say so",
    typo: "<<name>>",
    nest: "$t(same)",
    pet: "{{name}}",
    list: [{ t: "{{a}}" }],
  };
  const de = {
    drop: "{{a}}",
    same: "{{- b}} <<a>>",
    quote: "Sag <<so>>",
    typo: "<<nmae>>",
    nest: "{{a}} {{b}}",
    pet: "{{name}}",
    pet_cat: "{{nom}}",
    list: [{ t: "{{b}}" }],
  };
  assert.deepEqual(await problemsIn(t, { en, de }), [
    "dropped-placeholder de drop",
    "unknown-placeholder de list.0.t",
    "unknown-placeholder de pet_cat",
    "unknown-placeholder de typo",
  ]);
});

test("a form may leave out the count only if it stands for one number", async (t) => {
  const en = { n_one: "One file", n_other: "{{count}} files" };
  const de = { n_zero: "Keine", n_one: "Eine Datei", n_other: "{{count}} Dateien" };
  const ru = { n_one: "Один файл", n_few: "{{count}}", n_many: "{{count}}", n_other: "{{count}}" };
  const report = await (await project(t, catalogues({ en, de, ru }))).report();
  assert.deepEqual(listed(report), ["dropped-placeholder ru n_one"]);
  assert.match(report.problems[0].message, /ru uses this form for 1, 21, 31 and more/);
});

test("single braces are text, which is pointed out where they cost a placeholder", async (t) => {
  const en = { found: "Found {{what}}", url: "Use {z}/{x}" };
  const fr = { found: "{what} trouvé", url: "Utilisez {z}/{y}" };
  const report = await (await project(t, catalogues({ en, fr }))).report();
  assert.deepEqual(listed(report), ["dropped-placeholder fr found"]);
  assert.match(report.problems[0].message, /with single braces, \{what\} is plain text/);
});

test("plural forms are counted in every generation of keys", async (t) => {
  const site = await project(
    t,
    catalogues({
      en: { n_one: "a", n_other: "b", level_0: "x", level_1: "y", kind_other: "z" },
      ...Object.fromEntries(
        Object.entries({
          de: { n: "a", n_plural: "b" },
          ja: { n: "a" },
          pl: { n_0: "a", n_1: "b", n_2: "c" },
          uk: { n: "a", n_plural: "b", n_plural_2: "c", n_plural_5: "d" },
          ru: { n_one: "a", n_few: "", n_other: "b" },
          nl: { n: "a" },
        }).map(([locale, forms]) => [
          locale,
          { ...forms, level_0: "x", level_1: "y", kind_other: "z" },
        ]),
      ),
    }),
  );
  assert.deepEqual(
    (await site.report()).problems.map(({ message }) => message),
    [
      '"n" is missing plural forms that nl needs: _other (as for 2).',
      '"n" is missing plural forms that ru needs: _few (as for 2), _many (as for 5).',
    ],
  );
});

test("a regional locale needs only what differs, and stale keys are unused", async (t) => {
  assert.deepEqual(
    await problemsIn(t, { en: { a: "Color", b: "B" }, "en-GB": { a: "Colour", old: "Old" } }),
    ["unused-key en-GB old"],
  );
});

test("other delimiters make double braces plain text", async (t) => {
  const byLocale = {
    "en-US": { a: "{{core:search}} __type__", b: "{{ __x" },
    "pt-BR": { a: "{{busca}} __tipo__", b: "b" },
  };
  const site = await project(t, catalogues(byLocale));
  const { problems } = await site.report(
    "--config",
    '{"interpolation": {"prefix": "__", "suffix": "__"}}',
  );
  assert.deepEqual(
    problems.map(({ message }) => message),
    ['"a" has the placeholder "tipo", which the source text lacks. The source has "type".'],
  );
});

test("a namespace file that a language lacks is missing keys, as empty strings are", async (t) => {
  const site = await project(t, {
    ...catalogues({ en: { a: "A" }, ja: { a: "" } }),
    ...catalogues({ en: { b: "B" } }, "files"),
  });
  const report = await site.report();
  assert.deepEqual(listed(report), ["missing-key ja a", "missing-key ja b"]);
  assert.deepEqual(report.coverage.at(-1), {
    locale: "ja",
    namespace: "files",
    translated: 0,
    total: 1,
  });
});
