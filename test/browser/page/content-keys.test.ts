import { expect } from "@open-wc/testing";
import { openPage } from "../../support/browser.mjs";

describe("content as the key", () => {
  const keys = {
    "\n  Good \t day\n": "Good day",
    "Price: 5 &amp; up...": "Price: 5 & up...",
    "10&nbsp;km": "10\u00a0km",
    "Good <!-- note -->night": "Good night",
    'Read the <a href="/t" class="x">terms</a>.': "Read the <a>terms</a>.",
    '<a href="/1">One</a> or <a href="/2">two</a>': "<a>One</a> or <a2>two</a2>",
    'See <a href="/t">the <b>new</b> terms</a>': "See <a>the <b>new</b> terms</a>",
    "<svg></svg> Save <img alt=''>": "Save",
    "Show <input> rows": "Show <input/> rows",
    "Hi &lt;&lt;name>>": "Hi {{name}}",
  };
  for (const [open, close] of [
    ["<p data-idiom>", "</p>"],
    ["<idiom-text>", "</idiom-text>"],
    [`<idiom-text key="">`, "</idiom-text>"],
  ]) {
    it(`is collapsed, trimmed and has bare tags in ${open}`, async () => {
      const body = Object.keys(keys).map((content) => open + content + close);
      const de = Object.fromEntries(Object.values(keys).map((key, index) => [key, `#${index}`]));
      const tab = await openPage(body.join(""), { de });
      const seen = tab.$$("body > *").map((element) => element.textContent.trim());
      expect(seen, JSON.stringify(tab.details("missing"))).to.deep.equal(Object.values(de));
    });
  }

  it("stays the authored one through switches", async () => {
    const tab = await openPage("<p data-idiom>Gift</p>", {
      de: { Gift: "Geschenk", Geschenk: "wrong" },
      fr: { Gift: "Cadeau", Geschenk: "wrong" },
    });
    for (const [tag, text] of [
      ["fr", "Cadeau"],
      ["de", "Geschenk"],
      ["en", "Gift"],
    ]) {
      await tab.idiom.setLocale(tag);
      expect(tab.text()).to.equal(text);
    }
  });

  it("leaves the authored markup as it was on a miss", async () => {
    const content = `Read <a href="/t">the <b>terms</b></a> &amp; 1 &lt; 2, &lt;i&gt;or&lt;/i&gt; <input>`;
    const tab = await openPage(`<p data-idiom>${content}</p>`, { de: { other: "x" } });
    expect(tab.$("p").innerHTML).to.equal(content);
  });

  it("does nothing to an empty element", async () => {
    const tab = await openPage("<p data-idiom></p><idiom-text></idiom-text>", {
      de: { other: "x" },
    });
    expect(tab.text()).to.equal("");
    expect([...tab.errors, ...tab.details("missing")]).to.deep.equal([]);
  });
});
