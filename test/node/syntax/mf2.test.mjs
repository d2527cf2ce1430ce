import assert from "node:assert/strict";
import { test } from "node:test";
import { createIdiom as createCore } from "idiom-web/core";
import { mf2 } from "idiom-web/mf2";
import { MessageFormat } from "messageformat";
import { DraftFunctions } from "messageformat/functions";
import { instance } from "./instance.mjs";

process.env.TZ = "America/Los_Angeles";

const format = (message, values, { call, ...options } = {}) =>
  instance({ en: { m: message } }, { syntax: "mf2", ...options }).t("m", values, call);

/** V8 puts a narrow space before "PM" in a time's parts, and a plain one in its string. */
const spaced = (text) => text.replaceAll("\u202F", " ");

const FILES =
  ".input {$count :number} .match $count 0 {{none}} one {{{$count} file}} * {{{$count} files}}";

test("messages give what the messageformat package gives", () => {
  const messages = [
    "Plain \\{text\\}",
    "{{ quoted {$v} {|a literal|} }}",
    "{$v :number minimumFractionDigits=2} {$v :integer} {$v :percent} {$v :unit unit=meter}",
    "{$v :currency currency=EUR} {$v :date length=long} {$v :time} {$v :datetime}",
    ".input {$v :number select=ordinal} .match $v one {{st}} two {{nd}} * {{th}}",
    ".input {$v :integer} .local $o = {$v :offset subtract=1} .match $v $o 1 * {{you}} * one {{{$o} other}} few few {{ff}} * * {{{$o} others}}",
    ".input {$v :number} .input {$s :string} .match $v $s one a {{1a}} 1 b {{=b}} one * {{1*}} * a {{*a}} * * {{**}}",
  ];
  for (const locale of ["en", "ru", "ar"]) {
    for (const message of messages) {
      const { t, errors } = instance({ [locale]: { message } }, { syntax: "mf2" });
      const options = { bidiIsolation: "none", functions: DraftFunctions };
      const theirs = new MessageFormat(locale, message, options);
      for (const v of [0, 1, 2, 4, 21, 1.5, 1_700_000_000_000]) {
        for (const s of ["a", "b", "c"])
          assert.equal(
            spaced(t("message", { v, s })),
            spaced(theirs.format({ v, s })),
            `${message} ${v} ${s}`,
          );
      }
      assert.deepEqual(errors, []);
    }
  }
});

test("three selectors with few variants are matched", () => {
  const message =
    ".input {$a :string} .input {$b :string} .input {$c :string} .match $a $b $c " +
    "a * x {{first}} * q * {{second}} * * * {{last}}";
  assert.equal(format(message, { a: "a", b: "q", c: "x" }), "first");
  assert.equal(format(message, { a: "a", b: "q", c: "y" }), "second");
  assert.equal(format(message, { a: "a", b: "r", c: "y" }), "last");
});

test("strings work as numbers and dates", () => {
  assert.equal(format(FILES, { count: "1" }), "1 file");
  assert.equal(format(FILES, { count: "1200" }), "1,200 files");
  assert.equal(format("{$d :date length=long}", { d: "2024-03-01" }), "March 1, 2024");
  assert.equal(format("{$d :date length=long}", { d: "1700000000000" }), "November 14, 2023");
});

test("the count option selects, and is printed unless there is a value too", () => {
  assert.equal(format(FILES, null, { call: { count: 1 } }), "1 file");
  assert.equal(format(FILES, { count: 9 }, { call: { count: 1 } }), "9 file");
});

test("markup becomes tags, and only values and literals are escaped", () => {
  const message = "{#bold}{$v}{/bold}{#html:a href=|/x|}{|<u>|}{/html:a}{#br/}{#é}<0>";
  assert.equal(
    format(message, { v: "<i>" }, { call: { escape: true } }),
    "<strong>&lt;i&gt;</strong><a>&lt;u&gt;</a><br/><0>",
  );
});

test("an unbound variable prints its name, quietly, and prototypes are out of reach", () => {
  const m = "{$a} {$b :number} {$constructor} {$user.name} {$user.toString} [{$none}]";
  const { t, errors } = instance({ en: { m, files: FILES } }, { syntax: "mf2" });
  assert.equal(
    t("m", { user: { name: "Tim" }, none: null }),
    "a b constructor Tim user.toString []",
  );
  assert.equal(t("files"), "count files");
  assert.deepEqual(errors, []);
});

test("a function that fails is reported, and its value is shown as given", () => {
  const messages = { number: "{$v :number}!", unknown: "{$v :nope}!", files: FILES };
  const { t, errors, codes } = instance({ en: messages }, { syntax: "mf2" });
  assert.equal(t("number", { v: "lots" }), "lots!");
  assert.equal(t("unknown", { v: "x" }), "x!");
  assert.equal(t("files", { count: "lots" }), "lots files");
  assert.deepEqual(codes(), Array(3).fill("invalid-format"));
  assert.match(errors[1].message, /"unknown" in en.*add it to "formats"/);
});

test("a bare :currency takes the site's code, unless its variable has one", () => {
  const message = ".input {$b :currency currency=USD} {{{$a :currency} {$b :currency}}}";
  assert.equal(format(message, { a: 1, b: 2 }, { currency: "EUR" }), "€1.00 $2.00");
});

test("Idiom's formats and the site's own are functions", () => {
  const formats = { bytes: (value, _locale, { unit }) => `${value + 1} ${unit}` };
  const unknownFormat = (value, name) => `${name}(${value})`;
  assert.equal(
    format(
      ".input {$n :number} {{{$n :bytes unit=kB}; {$all :list}; {$n :x:other}}}",
      { n: 7, all: ["a", "b"] },
      { formats, unknownFormat },
    ),
    "8 kB; a and b; x:other(7)",
  );
});

test("an invalid message is reported, and the next locale's is used with its own rules", () => {
  const invalid = {
    "Hallo {$name": /MessageFormat 2 syntax error at the end: missing/,
    ".input {$count :number} .match $count one {{x}}": /missing fallback$/,
    ["{$count}".repeat(1001)]: /1000 expressions/,
  };
  for (const [m, reason] of Object.entries(invalid)) {
    const { t, errors } = instance({ ru: { m }, en: { m: FILES } }, { syntax: "mf2" });
    assert.equal(t("m", { count: 21 }), "21 files");
    assert.deepEqual([errors.length, errors[0].locale, errors[0].key], [1, "ru", "m"]);
    assert.match(errors[0].message, reason);
  }
});

test("defaults and keys are MessageFormat 2 too, and never fail", () => {
  for (const [syntax, create] of [["mf2"], [mf2], [mf2, createCore]]) {
    const { t, errors } = instance({ en: { hi: "Hi {$name}" } }, { syntax }, create);
    assert.equal(t("hi", { name: "Tim" }), "Hi Tim");
    assert.equal(t("absent", FILES, { count: 2 }), "2 files");
    assert.equal(t("Bye {$name}, <<name>>", { name: "Tim" }), "Bye Tim, Tim");
    assert.equal(t("...in C:\\Users }"), "...in C:\\Users }");
    assert.deepEqual(errors, []);
  }
});
