import { expect } from "@open-wc/testing";
import { gzip, openPage, until } from "../../support/browser.mjs";

// Both sides of each limit. loading/bad-catalogues.test.ts has the 10 s.

const MEGABYTES_16 = 16 * 2 ** 20;
const listed = { config: { locales: ["en", "de"] } };
const body = (target = "") =>
  `<div data-idiom="${target}m">Authored</div><h1 data-idiom="hi">Hello</h1>`;

/** Messages `m`, `m1`, `m2`…, each of which nests the next one `width` times. */
function chain(levels: number, width: number, last: string): Record<string, string> {
  const name = (level: number) => `m${level || ""}`;
  const links = Array.from({ length: levels }, (_, level) => [
    name(level),
    `$t(${name(level + 1)})`.repeat(width),
  ]);
  return { ...Object.fromEntries(links), [name(levels)]: last };
}

const nest = (tag: string, levels: number) =>
  `${`<${tag}>`.repeat(levels)}x${`</${tag}>`.repeat(levels)}`;

describe("a message is shown at the limit of", () => {
  const cases: Record<string, [object, string, string?]> = {
    "16 levels of $t": [chain(16, 1, "x"), "x"],
    "1,000,000 characters": [chain(2, 10, "x ".repeat(5000)), "x ".repeat(500_000)],
    "32 levels of markup": [{ m: nest("b", 32) }, "x"],
    "32 levels of [html]": [{ m: nest("div", 32) }, "x", "[html]"],
    "any number of items whose end tags are left out": [
      { m: `<ul>${"<li><p><a>x<br>".repeat(100)}</ul><svg>${"<path/>".repeat(40)}</svg>` },
      "x".repeat(100),
      "[html]",
    ],
  };
  for (const [name, [de, shown, target]] of Object.entries(cases)) {
    it(name, async () => {
      const tab = await openPage(body(target), { de }, listed);
      expect([tab.$("div").textContent === shown, tab.errors]).to.deep.equal([true, []]);
    });
  }
});

describe("a message is refused by name, at no cost to the others, when it", () => {
  const cases: Record<string, [object, RegExp, string?]> = {
    "nests itself": [{ m: "a $t(m)" }, /16 levels of \$t/],
    "nests itself twice": [{ m: "$t(m)$t(m)" }, /16 levels of \$t/],
    "is in a cycle": [{ m: "$t(a)", a: "$t(b)", b: "$t(m)" }, /cycle/],
    "is in a cycle that passes values": [{ m: `$t(m, {"n": "$t(m)"})` }, /16 levels of \$t/],
    "is 17 levels of $t deep": [chain(17, 1, "x"), /16 levels of \$t/],
    "expands exponentially": [chain(15, 10, "lol"), /1000000/],
    "expands exponentially to nothing": [chain(15, 10, "{{}}"), /1000000/],
    "expands exponentially to missing keys": [chain(15, 10, "$t()".repeat(1000)), /1000000/],
    "is 1,000,001 characters long": [{ m: "x".repeat(1_000_001) }, /1000000 characters/],
    "has 33 levels of markup": [{ m: nest("b", 33) }, /32 levels of markup/],
    "has 100,000 levels of markup": [{ m: nest("b", 100_000) }, /32 levels of markup/],
    "has 33 levels of [html]": [{ m: nest("div", 33) }, /32 levels of markup/, "[html]"],
    "has 190,000 unclosed tags of [html]": [{ m: "<div>".repeat(190_000) }, /32 levels/, "[html]"],
    "hides its end tags in comments and attributes": [
      { m: `<div><!--</div>--><br title="</div>">`.repeat(20_000) },
      /32 levels/,
      "[html]",
    ],
    "has 20,001 tags of [html]": [{ m: "<p>".repeat(20_001) }, /20000 tags/, "[html]"],
    "nests lists that are never closed": [{ m: "<ul><li>".repeat(100_000) }, /32 levels/, "[html]"],
  };
  for (const [name, [messages, cause, target]] of Object.entries(cases)) {
    it(name, async () => {
      const tab = await openPage(body(target), { de: { hi: "Hallo", ...messages } }, listed);
      expect([tab.text("div").slice(0, 50), tab.text("h1")]).to.deep.equal(["Authored", "Hallo"]);
      expect(tab.errors).to.have.length(1);
      expect(tab.errors[0]).to.include({ code: "limit-exceeded", locale: "de", key: "m" });
      expect(tab.errors[0].message).to.match(cause);
    });
  }
});

describe("a file with comments", () => {
  const padded = (size: number) => () => gzip(`{"hi":"Hallo"}//`.padEnd(size, "x"));
  const nested = (levels: number) =>
    `//\n{"hi":"Hallo","x":${"[".repeat(levels - 1)}${"]".repeat(levels - 1)}}`;

  for (const [name, de] of Object.entries({
    "16 MB": padded(MEGABYTES_16),
    "32 deep": nested(32),
  })) {
    it(`is read at ${name}`, async () => {
      const tab = await openPage(body(), { de }, listed);
      await tab.shows("h1", "Hallo");
    });
  }

  const refused: Record<string, [unknown, RegExp]> = {
    "a byte over 16 MB": [padded(MEGABYTES_16 + 1), /16777216 bytes/],
    "33 deep": [nested(33), /32 levels of JSON/],
    "100,000 deep": [nested(100_000), /32 levels of JSON/],
  };
  for (const [name, [de, cause]] of Object.entries(refused)) {
    it(`is refused at ${name}`, async () => {
      const tab = await openPage(body(), { de }, listed);
      await until(() => tab.errors.length);
      expect([tab.text("h1"), tab.errors[0].code]).to.deep.equal(["Hello", "limit-exceeded"]);
      expect(tab.errors[0].message).to.include("/locales/de/default.json").and.match(cause);
    });
  }
});
