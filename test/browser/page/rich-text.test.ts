import { expect } from "@open-wc/testing";
import { hold, openPage, until } from "../../support/browser.mjs";

const A = `<a href="/1">one</a>`;
const B = `<a href="/2">two</a>`;
const link = (href, text) => `<a href="/${href}">${text}</a>`;

describe("tags in a message", () => {
  const cases = {
    "take a child by tag name": [`See ${A}`, "<a>eins</a> sehen", `${link(1, "eins")} sehen`],
    "take the second link as <a2>": [
      `${A} ${B}`,
      "<a2>zwei</a2> <a>eins</a>",
      `${link(2, "zwei")} ${link(1, "eins")}`,
    ],
    "take the second link as a repeated <a>": [
      `${A} ${B}`,
      "<a>eins</a>, <a>zwei</a>",
      `${link(1, "eins")}, ${link(2, "zwei")}`,
    ],
    "take a child by slot name first": [
      `<b>one</b> <i data-idiom-slot="b">two</i>`,
      "<b>zwei</b>!",
      `<i data-idiom-slot="b">zwei</i>!`,
    ],
    "take numbered children in ascending order": [
      `${A} ${B}`,
      "<3>zwei</3> <1>eins</1>",
      `${link(2, "zwei")} ${link(1, "eins")}`,
    ],
    "take numbered children in the source message's order": [
      `${A} ${B}`,
      "<1>zwei</1> <3>eins</3>",
      `${link(2, "zwei")} ${link(1, "eins")}`,
      "<3>one</3> <1>two</1>",
    ],
    "pair one unmatched tag with the one unmatched child": [
      `Click ${A}`,
      "<link>hier</link> klicken",
      `${link(1, "hier")} klicken`,
    ],
    "do not pair plain formatting with an unmatched child": [
      `Click ${A}`,
      "<b>hier</b>",
      "<b>hier</b>",
    ],
    "do not guess between two unmatched children": [`${A} <u>two</u>`, "<link>hier</link>", "hier"],
    "nest to any depth": [
      `<a href="/1">the <b class="x">new <i class="y">terms</i></b></a>`,
      "<a><b><i>AGB</i> neu</b> da</a>",
      `<a href="/1"><b class="x"><i class="y">AGB</i> neu</b> da</a>`,
    ],
    "place an empty child": [
      `Show <input> rows`,
      "Zeilen: <input/> zeigen",
      "Zeilen: <input> zeigen",
    ],
    "create plain inline formatting": [
      "Plain",
      "<b>a</b><em>b</em><code>c</code><br>d<br/><strong><i>e</i></strong>",
      "<b>a</b><em>b</em><code>c</code><br>d<br><strong><i>e</i></strong>",
    ],
    "leave just the text of any other pair": [
      "Plain",
      "<a>a</a> <div>b</div> <blink>c</blink>",
      "a b c",
    ],
    "are text when they are alone and unknown": [
      "Plain",
      "Von <unknown> und 1 < 2 > 0",
      "Von &lt;unknown&gt; und 1 &lt; 2 &gt; 0",
    ],
    "leave entities as they are written": ["Plain", "<b>A &amp; B</b>", "<b>A &amp;amp; B</b>"],
    "may come from a nested message": [`See ${A}`, "$t(inner)!", `${link(1, "innen")}!`],
  };
  for (const [rule, [content, message, expected, source]] of Object.entries(cases)) {
    it(rule, async () => {
      const tab = await openPage(
        `<p data-idiom="m">${content}</p><idiom-text key="m">${content}</idiom-text>`,
        { de: { m: message, inner: "<a>innen</a>" }, en: source && { m: source } },
      );
      await tab.idiom.load();
      expect(tab.$("p").innerHTML).to.equal(expected);
      expect(tab.$("idiom-text").innerHTML).to.equal(expected);
    });
  }

  for (const message of [
    "<b>eins <a>zwei</b> drei</a>",
    "eins</a> <a>zwei drei",
    "<a><a>eins</a> zwei</a> drei",
  ]) {
    it(`lose no words in ${message}`, async () => {
      const tab = await openPage(`<p data-idiom="m">See ${A}</p>`, { de: { m: message } });
      expect(tab.text()).to.match(/eins.*zwei.*drei/);
    });
  }

  it("cannot come from a value", async () => {
    const tab = await openPage(`<p data-idiom="m" data-idiom-value-x="</a><b>x</b>">See ${A}</p>`, {
      de: { m: "<a>{{x}}</a>" },
    });
    expect(tab.$("a").textContent).to.equal("</a><b>x</b>");
    expect(tab.$$("b")).to.have.length(0);
  });

  it("are refused by name beyond 32 deep, at the cost of that message alone", async () => {
    const nested = (depth) => `${"<b>".repeat(depth)}tief${"</b>".repeat(depth)}`;
    const tab = await openPage(
      `<p data-idiom="fine">Fine</p><div data-idiom="abyss">Authored</div>`,
      { de: { fine: nested(32), abyss: nested(5000) } },
    );
    expect([tab.text("p"), tab.$$("p b").length]).to.deep.equal(["tief", 32]);
    expect(tab.text("div")).to.equal("Authored");
    expect(tab.errors).to.have.length(1);
    expect(tab.errors[0].message).to.include("abyss").and.include("32");
  });
});

it("numbered tags find their children when the source language's catalogue comes late", async () => {
  const en = hold({ m: "<3>one</3> <1>two</1>" });
  const tab = await openPage(`<p data-idiom="m">${A} ${B}</p>`, {
    en,
    de: { m: "<1>zwei</1> <3>eins</3>" },
  });
  expect(tab.text("p")).to.equal("zwei eins");
  en.release();
  await until(() => tab.$("p").innerHTML === `${link(2, "zwei")} ${link(1, "eins")}`);
});
