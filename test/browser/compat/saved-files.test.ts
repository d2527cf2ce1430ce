import { expect } from "@open-wc/testing";
import { isStored, openPage, reply, until } from "../../support/browser.mjs";

const FILE = "/locales/de/default.json";
const BODY = `<p data-idiom="Größe">Size</p> <p data-idiom="a.url">URL</p> <p data-idiom="list">List</p>`;
const AUTHORED = "Size URL List";
const listed = { config: { locales: ["en", "de"] } };

/** Its texts look like comments and trailing commas, which must survive. */
const CLEAN = `{
  "Größe": "Größe 😀",
  "a": { "url": "https://a.test/* x */ ,}" },
  "list": ["eins", "zwei,]"]
}
`;
const SHOWN = "Größe 😀 https://a.test/* x */ ,} eins zwei,]";
const COMMENTED = `// Über\n${CLEAN.replace(`"a":`, `/* "x": 1, */ "a": // y\n`)}// end`;
const WITH_COMMAS = CLEAN.replace(`" }`, `", }`).replace(`"]\n`, `", /* z */ ],\n`);

const utf8 = (text: string) => new TextEncoder().encode(text);
const singleBytes = (text: string) => Uint8Array.from(text, (each) => each.charCodeAt(0));
function utf16(text: string, littleEndian: boolean) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}
const typed = (body: unknown, type: string) => reply(body, { headers: { "content-type": type } });

describe("a catalogue reads as the clean file does when it is saved", () => {
  const saved = {
    "clean, which needs no further file": CLEAN,
    "with a byte-order mark": utf8(`\uFEFF${CLEAN}`),
    "with two byte-order marks and comments": utf8(`\uFEFF\uFEFF${COMMENTED}`),
    "as UTF-16LE": utf16(`\uFEFF${CLEAN}`, true),
    "as UTF-16BE": utf16(`\uFEFF${CLEAN}`, false),
    "as UTF-16LE with no mark": utf16(CLEAN, true),
    "as UTF-16BE with no mark": utf16(CLEAN, false),
    "with CRLF": CLEAN.replaceAll("\n", "\r\n"),
    "with CR and comments": COMMENTED.replaceAll("\n", "\r"),
    "with comments": COMMENTED,
    "with trailing commas": WITH_COMMAS,
    "with decomposed keys": CLEAN.replace("Größe", "Größe".normalize("NFD")),
    "with a wrong content type": typed(CLEAN, "application/octet-stream"),
    "with a wrong charset": typed(utf16(`\uFEFF${CLEAN}`, true), "text/html; charset=utf-8"),
    "in all these ways at once": utf16(`\uFEFF//\n${WITH_COMMAS}`.replaceAll("\n", "\r\n"), false),
  };
  for (const [name, de] of Object.entries(saved)) {
    it(name, async () => {
      const tab = await openPage(BODY, { de }, { ...listed, siblings: de !== CLEAN });
      expect([tab.text(), tab.errors]).to.deep.equal([SHOWN, []]);
    });
  }

  it("composed, for a page that is not", async () => {
    const tab = await openPage(BODY.normalize("NFD"), { de: CLEAN }, listed);
    expect(tab.text()).to.equal(SHOWN);
  });
});

describe("a catalogue is an empty one when it holds", () => {
  const empty = {
    nothing: new Uint8Array(),
    "white space": " \r\n",
    "a byte-order mark": utf8("\uFEFF"),
    "a UTF-16 mark": utf16("\uFEFF", true),
    comments: "// To do\n/* later */",
  };
  for (const [name, de] of Object.entries(empty)) {
    it(`only ${name}`, async () => {
      const tab = await openPage(BODY, { de }, listed);
      expect([tab.idiom.locale, tab.text(), tab.errors]).to.deep.equal(["de", AUTHORED, []]);
    });
  }
});

describe("the file, the cause and the line are reported, and nothing garbled shows, for", () => {
  const upTo = (text: string) => CLEAN.slice(0, CLEAN.indexOf(text) + text.length);
  const broken: Record<string, [unknown, RegExp, number]> = {
    "Windows-1252": [singleBytes(`{\r\n"a": 1,\r\n"Größe": "Maße"}`), /Windows-1252.*UTF-8/, 3],
    "Windows-1252 after a real replacement character": [
      Uint8Array.from([...utf8(`{"a": "\uFFFD",\n`), ...singleBytes(`"Größe": "x"}`)]),
      /Windows-1252/,
      2,
    ],
    "UTF-32": [
      Uint8Array.from([..."\uFEFF{}"].flatMap((each) => [...utf16(`${each}\0`, true)])),
      /UTF-32.*UTF-8/,
      1,
    ],
    "a file cut in a string": [upTo("https"), /truncated/, 3],
    "a file cut after a brace in a string": [upTo(",}"), /truncated/, 3],
    "a file cut after a value": [upTo(`" }`), /truncated/, 3],
    "a file cut after a comma": [upTo(`" },\n`), /truncated/, 3],
    "a file cut in a character": [utf8(upTo("😀")).slice(0, -2), /truncated/, 2],
    "UTF-16 cut in a character": [utf16(upTo("😀"), true).slice(0, -1), /truncated/, 2],
    "a missing comma": [CLEAN.replace(`" },`, `" }`), /comma expected\); fix/, 4],
    "a line break in a string": [CLEAN.replace("eins", "ei\nns"), /invalid JSON.*fix/, 4],
    "curly quotes": [CLEAN.replace(`"list"`, "“list”"), /invalid JSON.*fix/, 4],
    "a merge conflict": [CLEAN.replace(`  "list"`, `<<<<<<< HEAD\n"list"`), /invalid JSON.*fix/, 4],
    "text after the end": [`${CLEAN};`, /end of file expected.*fix|invalid symbol.*fix/, 6],
    "an HTML page with status 200": [typed("<!doctype html><p>Größe", "text/html"), /HTML/, 1],
    "an HTML page in Windows-1252": [singleBytes("<html>\n<p>Größe"), /HTML/, 1],
    "an HTML page in UTF-16": [utf16("\uFEFF\n<html>", true), /HTML/, 1],
  };
  for (const [name, [de, cause, line]] of Object.entries(broken)) {
    it(name, async () => {
      const tab = await openPage(BODY, { de }, listed);
      await until(() => tab.errors.length);
      const [error] = tab.errors;
      expect([tab.text(), tab.errors.length]).to.deep.equal([AUTHORED, 1]);
      expect(error.message).to.include(FILE).and.match(cause);
      expect(error).to.include({ code: "invalid-catalogue", file: tab.site.url(FILE), line });
      expect(await isStored(tab.window, "eins")).to.equal(false);
    });
  }
});

it("a key named __proto__ in a commented file is a key like any other", async () => {
  const de = `// c\n{"__proto__": {"a": "A"}, "b": "B",}`;
  const tab = await openPage(`<p data-idiom="__proto__.a">x</p>`, { de }, listed);
  expect([tab.text(), tab.window.Object.prototype.a]).to.deep.equal(["A", undefined]);
});
