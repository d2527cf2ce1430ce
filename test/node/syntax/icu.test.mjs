import assert from "node:assert/strict";
import { test } from "node:test";
import { createIdiom as createCore } from "idiom-web/core";
import { icu } from "idiom-web/icu";
import { IntlMessageFormat } from "intl-messageformat";
import { instance } from "./instance.mjs";

process.env.TZ = "America/Los_Angeles";

const format = (message, values, { locale = "en", call, ...options } = {}) =>
  instance({ [locale]: { m: message } }, { syntax: "icu", ...options }).t("m", values, call);

const FILES = "{count, plural, =0 {none} one {# file} other {# files}}";

test("messages give what intl-messageformat gives", () => {
  const styled = (kind, styles) => styles.map((style) => `{v, ${kind}${style && `, ${style}`}}`);
  const named = ["", "short", "medium", "long", "full"];
  const messages = [
    "It''s '{'{v}'}', isn't it? '<b>' #",
    "{v, plural, =2 {pair} zero {z} one {o #} two {t} few {f #} many {m #} other {'#' #}}",
    "{v, plural, offset:1 =1 {you} one {you and # other} other {you and # others}}",
    "{v, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}",
    "{v, select, 1 {{v, plural, one {a #} other {b}}} 2 {two #} other {}}",
    ...styled("number", ["", "integer", "percent", "::currency/EUR", "::compact-short"]),
    ...styled("number", ["::percent scale/100 .00", "::unit/meter unit-width-full-name"]),
    ...styled("date", [...named, "::yMMMd", "::EEEE"]),
    ...styled("time", [...named, "::jmm", "::Hms"]),
  ];
  for (const locale of ["en", "de", "ru", "ar", "ja"]) {
    for (const message of messages) {
      const { t } = instance({ [locale]: { message } }, { syntax: "icu" });
      const theirs = new IntlMessageFormat(message, locale);
      for (const v of [0, 1, 2, 3, -1, 1.5, 11, 22, 1_700_000_000_000])
        assert.equal(t("message", { v }), theirs.format({ v }), `${locale} ${message} ${v}`);
    }
  }
});

test("strings work as numbers and dates", () => {
  assert.equal(format(FILES, { count: "1" }), "1 file");
  assert.equal(format(FILES, { count: "0" }), "none");
  assert.equal(format(FILES, { count: "1200" }), "1,200 files");
  assert.equal(format(FILES, { count: "1.0" }), "1.0 files");
  assert.equal(format(FILES, { count: 12345678901234567891n }), "12,345,678,901,234,567,891 files");
  assert.equal(format(FILES, { count: "" }), " files");
  assert.equal(format("{n, number, percent}", { n: "0.25" }), "25%");
  assert.equal(format("{d, date, long}", { d: "2024-03-01" }), "March 1, 2024");
  assert.equal(format("{d, date, long}", { d: "1700000000000" }), "November 14, 2023");
});

test("the count option selects, and is printed unless there is a value too", () => {
  assert.equal(format(FILES, null, { call: { count: 1 } }), "1 file");
  assert.equal(format(FILES, { count: "A" }, { call: { count: 1 } }), "A file");
});

test("an unbound argument prints its name", () => {
  assert.equal(
    format(`{a} {b, number} ${FILES} {c, select, x {X} other {Y}}`),
    "a b count files Y",
  );
});

test("names from the prototype are neither values nor branches", () => {
  assert.equal(
    format("{constructor} {v, select, other {ok}}", { v: "toString" }),
    "constructor ok",
  );
});

test("a bare currency takes its code from the option or the call", () => {
  const price = "{amount, number, currency}";
  assert.equal(format(price, { amount: 5 }, { currency: "EUR" }), "€5.00");
  const call = { formatParams: { amount: { currency: "GBP" } } };
  assert.equal(format(price, { amount: 5 }, { currency: "EUR", call }), "£5.00");
  const { t, errors } = instance({ en: { price } }, { syntax: "icu" });
  assert.equal(t("price", { amount: 5 }), "5");
  assert.match(errors[0].message, /"price" in en.*currency/i);
});

test("any other style is one of the site's formats", () => {
  const formats = { bytes: (value) => `${value} B` };
  const unknownFormat = (value, name, locale) => `${value}|${name}|${locale}`;
  const both = "{n, number, bytes} {n, date, MM/dd}";
  assert.equal(format(both, { n: 7 }, { formats, unknownFormat }), "7 B 7|MM/dd|en");
  const { t, codes } = instance({ en: { m: "{n, number, bytes}" } }, { syntax: "icu" });
  assert.equal(t("m", { n: 7000 }), "7,000");
  assert.deepEqual(codes(), ["invalid-format"]);
});

test("the site's own plural rule applies", () => {
  assert.equal(format(FILES, { count: 7 }, { pluralRules: { en: () => "one" } }), "7 file");
});

test("tags stay as written, and only values are escaped", () => {
  const call = { escape: true };
  assert.equal(format("<0>{v}</0><1> <br/>", { v: "<i>" }, { call }), "<0>&lt;i&gt;</0><1> <br/>");
  assert.equal(format("l'<b>{v}</b>", { v: "été" }), "l'<b>été</b>");
});

test("an invalid message is reported, and the next locale's is used with its own rules", () => {
  const deep = `${"{v, select, other {".repeat(5000)}${"}}".repeat(5000)}`;
  const invalid = {
    "Pfad: {{count}}": /at "\{\{count\}\}": malformed argument/,
    "{count, plural, one {x}}": /missing other clause/,
    "{count, date, ::Q}": /quarter/,
    [`{count, date, ::${"d".repeat(300)}}`]: /200 characters in a skeleton/,
    [deep]: /nested|levels/,
  };
  for (const [m, reason] of Object.entries(invalid)) {
    const { t, errors } = instance({ ru: { m }, en: { m: FILES } }, { syntax: "icu" });
    assert.equal(t("m", { count: 21 }), "21 files");
    assert.deepEqual([errors.length, errors[0].locale, errors[0].key], [1, "ru", "m"]);
    assert.match(errors[0].message, reason);
  }
});

test("defaults and keys are ICU too, and never fail", () => {
  for (const [syntax, create] of [["icu"], [icu], [icu, createCore]]) {
    const { t, errors } = instance({ en: { hi: "Hi {name}" } }, { syntax }, create);
    assert.equal(t("hi", { name: "Tim" }), "Hi Tim");
    assert.equal(t("absent", FILES, { count: 2 }), "2 files");
    assert.equal(t("Bye {name}, <<name>> <<so>>", { name: "Tim" }), "Bye Tim, Tim <<so>>");
    assert.equal(t("A { alone, {{name}}", { name: "Tim" }), "A { alone, Tim");
    assert.deepEqual(errors, []);
  }
});

test("a source may have a syntax that is not the site's", async () => {
  for (const syntax of ["icu", icu]) {
    const source = Object.assign(() => ({ files: FILES }), { syntax });
    const { idiom, t } = instance({ en: { hi: "{a} {{a}}" } }, { sources: [source] });
    await idiom.ready;
    assert.equal(t("files", { count: 2 }), "2 files");
    assert.equal(t("hi", { a: 1 }), "{a} 1");
    assert.equal(t("absent", "{a} {{a}}", { a: 1 }), "{a} 1");
  }
});

test("a syntax that an entry cannot load is reported with the cure", async () => {
  const core = instance({ en: {} }, { syntax: "icu" }, createCore);
  const misspelt = instance({ en: {} }, { syntax: "ICU" });
  await core.idiom.ready;
  assert.match(core.errors[0].message, /import \{ icu \} from "idiom-web\/icu"/);
  assert.match(misspelt.errors[0].message, /"ICU".*use i18next, icu or mf2/);
});
