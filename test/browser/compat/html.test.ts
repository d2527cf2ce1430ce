import { expect } from "@open-wc/testing";
import { bind, createIdiom } from "idiom-web";
import { file, hold, openPage, until } from "../../support/browser.mjs";

const PART = "/idiom-html.js";
const bound = (values: object = {}) =>
  `<div data-idiom="[html]m" data-idiom-values='${JSON.stringify(values).replaceAll("&", "&amp;").replaceAll("'", "&#39;")}'>Authored</div>`;

/** Opens a page whose one element shows `message` as HTML. Calling `mark()` there fails the test. */
const open = (message: string, values?: object, options: object = {}) =>
  openPage(
    bound(values),
    { de: { m: message }, ar: { m: message } },
    { before: (view) => Object.assign(view, { mark: () => view.reportError("ran") }), ...options },
  );

const htmlOf = async (message: string, values?: object) =>
  (await open(message, values)).$("div").innerHTML;

/** Renders many messages on one page, and gives the element of each. */
async function renderEach(cases: [message: string, values?: object, ...unknown[]][]) {
  const body = cases.map(([, values], index) => bound(values).replace("]m", `]m${index}`));
  const de = Object.fromEntries(cases.map(([message], index) => [`m${index}`, message]));
  const tab = await openPage(body.join(""), { de });
  return { tab, elements: tab.$$("body > div") };
}

describe("[html]", () => {
  it("renders links, lists, paragraphs, tables and entities", async () => {
    const html = `<h2>A &amp; B&nbsp;</h2><p class="lead"><a href="/agb?a=1&amp;b=2#c" title="T">AGB</a></p>
      <ol start="2"><li>x<br></li></ol><table><tbody><tr><td colspan="2">1</td></tr></tbody></table>`;
    expect(await htmlOf(html)).to.equal(html);
    expect(await htmlOf("Gr&ouml;&szlig;e")).to.equal("Größe");
  });

  it("repairs unbalanced tags, and keeps the text of unknown ones", async () => {
    expect(await htmlOf("a</p><b>b <blink>c</blink> 1 < 2")).to.equal(
      "a<p></p><b>b c 1 &lt; 2</b>",
    );
  });

  it("gives the author's own nodes back in the source language", async () => {
    const tab = await openPage(
      `<p data-idiom="[html]m">Read <a href="/t">this</a></p>`,
      { de: { m: `<a href="/de">Das</a> lesen` } },
      { languages: ["en"] },
    );
    const link = tab.$("a");
    await tab.idiom.setLocale("de");
    expect(tab.$("p").innerHTML).to.equal(`<a href="/de">Das</a> lesen`);
    await tab.idiom.setLocale("en");
    expect([tab.text(), tab.$("a") === link]).to.deep.equal(["Read this", true]);
  });

  it("keeps its nodes when something else changes", async () => {
    const tab = await open(`<a href="/x">x</a>`);
    const link = tab.$("a");
    tab.idiom.add("de", "default", { other: "y" });
    expect(tab.$("a") === link).to.equal(true);
  });

  it("writes only text into an element that can hold nothing else", async () => {
    const tab = await openPage(
      "",
      { de: { t: "<b>A</b> &amp; B" } },
      {
        head: `<title data-idiom="[html]t">T</title>`,
      },
    );
    expect([tab.document.title, tab.$("title").children.length]).to.deep.equal(["A & B", 0]);
  });

  it("renders self-binding markup once, with no nested binding", async () => {
    const html = await htmlOf(
      `Von <a href="/x" data-idiom="[html]m" data-i18n="m" i18n-options="{}" data-idiom-switch="ar">uns</a>` +
        `<idiom-text key="m">!</idiom-text><idiom-picker></idiom-picker>`,
    );
    expect(html).to.equal(`Von <a href="/x">uns</a>!`);
  });

  it("cuts a new window off from the page", async () => {
    const tab = await open(`<a href="/x" target="w" rel="opener">x</a>`);
    expect([...tab.$("a").relList]).to.include("noopener");
  });

  it("removes whatever could run script, take input or restyle the page", async () => {
    const cases: [string, object, string][] = [
      [`<img src="/x.png" onerror="mark()">`, {}, `<img src="/x.png">`],
      ["a<script>mark()</script><style>*{color:red}</style><!-- c -->", {}, "a"],
      [`a<svg><a href="javascript:mark()">x</a></svg><math><mi>x</mi></math>`, {}, "a"],
      [`a<iframe srcdoc="<script>mark()</script>"></iframe><object data="/x"></object>`, {}, "a"],
      [`<form action="/x"><input name="p"><button>a</button></form>`, {}, "a"],
      [`a<base href="/x/"><meta http-equiv="refresh" content="0"><link rel="stylesheet">`, {}, "a"],
      [`<p id="idiom" name="n" style="top:0" data-x="1" slot="s">a</p>`, {}, "<p>a</p>"],
      [`<a href=" JaVa&#9;Script:mark()">a</a>`, {}, "<a>a</a>"],
      [`<a href="data:text/html,x">a</a>`, {}, "<a>a</a>"],
      [`a<template shadowrootmode="open"><img src=x onerror=mark()></template>`, {}, "a"],
    ];
    const { elements } = await renderEach(cases);
    expect(elements.map(({ innerHTML }) => innerHTML)).to.deep.equal(cases.map((each) => each[2]));
  });
});

describe("a value in [html]", () => {
  it("is text, wherever it stands and however it is written", async () => {
    const v = `"'><img src=x onerror=mark()> &amp; {{v}} $t(m) \uFDD00\uFDD1`;
    const tab = await open(`<b title="{{v}}">{{- v}}</b><i title={{v}} {{v}}></i><{{v}}>`, { v });
    expect(tab.$$("div *").map((each) => [each.localName, each.getAttributeNames()])).to.deep.equal(
      [
        ["b", ["title"]],
        ["i", ["title"]],
      ],
    );
    expect([tab.$("b").title, tab.$("i").title, tab.text()]).to.deep.equal([v, v, `${v}<${v}>`]);
  });

  it("is a whole URL at the start of one, and is encoded anywhere else", async () => {
    const cases: [string, object, string | null][] = [
      ["{{v}}", { v: "https://a.test/x?y=1&z" }, "https://a.test/x?y=1&z"],
      ["{{v}}/u/{{w}}", { v: "/shop", w: "a/b" }, "/shop/u/a%2Fb"],
      ["/s?q={{v}}", { v: "a&admin=1#x ü" }, "/s?q=a%26admin%3D1%23x%20%C3%BC"],
      ["/{{v}}", { v: "/other.test" }, "/%2Fother.test"],
      ["/{{v}}", { v: "\ud800" }, "/%EF%BF%BD"],
      ["mailto:{{v}}?subject={{v}}", { v: "a+b@c?d" }, "mailto:a+b@c%3Fd?subject=a%2Bb%40c%3Fd"],
      ["{{v}}", { v: "\tjavascript:mark()" }, null],
      ["java{{v}}:mark()", { v: "script" }, null],
      ["{{v}}{{w}}", { v: "java", w: "script:mark()" }, null],
    ];
    const { tab, elements } = await renderEach(
      cases.map(([url, values]) => [`<a href="${url}">x</a>`, values]),
    );
    expect(elements.map(({ firstChild }) => firstChild.getAttribute("href"))).to.deep.equal(
      cases.map((each) => each[2]),
    );
    expect(tab.errors.map(({ code, key }) => `${code} ${key}`)).to.deep.equal(
      [6, 7, 8].map((index) => `unsafe-target m${index}`),
    );
  });

  it("is isolated in right-to-left text, but not in its attributes", async () => {
    const tab = await open(`<a title="{{v}}">تعلم {{v}}</a>`, { v: "C++" }, { languages: ["ar"] });
    expect(tab.$("div").innerHTML).to.equal(`<a title="C++">تعلم <bdi>C++</bdi></a>`);
  });
});

describe("the html part", () => {
  const MESSAGE = `<img alt="" src="/x.png"><a href="/de">A</a> &amp; B`;

  it("is fetched only once a page has [html], which shows as authored until then", async () => {
    const part = hold(file(`dist${PART}`));
    const tab = await openPage(
      "<main></main>",
      { de: { m: MESSAGE, hi: "Hallo" } },
      { routes: { [PART]: part } },
    );
    expect(tab.site.requests(PART)).to.deep.equal([]);
    tab.$("main").innerHTML = `${bound()}<p data-idiom="hi">Hello</p>`;
    await part.requested;
    expect([tab.text("div"), tab.text("p")]).to.deep.equal(["Authored", "Hallo"]);
    part.release();
    await tab.shows("div", "A & B");
  });

  it("holds up `ready`, and a slow one shows no raw markup meanwhile", async () => {
    const part = hold(file(`dist${PART}`));
    const tab = await open(
      MESSAGE,
      {},
      {
        routes: { [PART]: part },
        html: `lang="en" data-idiom-cloak`,
        wait: "scripts",
      },
    );
    await until(() => tab.idiom && !tab.$("html").hasAttribute("data-idiom-cloak"));
    expect([tab.text(), tab.details("ready")]).to.deep.equal(["Authored", []]);
    part.release();
    await tab.idiom.ready;
    expect(tab.text()).to.equal("A & B");
  });

  it("is reported when it cannot be had, and the message shows as ordinary rich text", async () => {
    const tab = await open(
      `<b onclick="mark()">A</b> <a href="/de">B</a>`,
      {},
      { siblings: false },
    );
    expect(tab.$("div").innerHTML).to.equal("<b>A</b> B");
    expect(tab.errors.map(({ code }) => code)).to.deep.equal(["part-failed"]);
  });

  it("serves bind() too", async () => {
    const root = Object.assign(document.createElement("div"), { innerHTML: bound() });
    const idiom = createIdiom({ locale: "de", resources: { de: { default: { m: "<p>A</p>" } } } });
    bind(idiom, root);
    await idiom.ready;
    idiom.dispose();
    expect(root.firstElementChild?.innerHTML).to.equal("<p>A</p>");
  });
});

describe("under a strict Content Security Policy with Trusted Types", () => {
  const STRICT = "default-src 'self'; script-src 'self'; require-trusted-types-for 'script'";
  const BODY = `<p data-i18n="[html]list" data-i18n-options='{"v":"<1>"}'>List</p>
    <h1 data-i18n="terms">Read the <a href="/t">terms</a></h1>`;
  const de = { list: `<a href="/x">{{v}}</a> &amp; <em>B</em>`, terms: "<a>AGB</a> <b>lesen</b>" };
  const openUnder = (csp: string, options = {}) =>
    openPage(BODY, { de }, { csp, script: `data-attribute="data-i18n"`, ...options });

  for (const csp of [STRICT, `${STRICT}; trusted-types idiom`]) {
    it(`markup renders with ${csp.split("; ").at(-1)}`, async () => {
      const tab = await openUnder(csp);
      expect([tab.$("p").innerHTML, tab.$("h1").innerHTML]).to.deep.equal([
        `<a href="/x">&lt;1&gt;</a> &amp; <em>B</em>`,
        `<a href="/t">AGB</a> <b>lesen</b>`,
      ]);
      expect([tab.errors, tab.violations, tab.logged]).to.deep.equal([[], [], []]);
    });
  }

  it("an allow-list without Idiom's policy is reported with the cure, and the text stays", async function () {
    if (!("trustedTypes" in window)) this.skip();
    const tab = await openUnder(`${STRICT}; trusted-types dompurify`);
    expect([tab.text("p em"), tab.text("h1")]).to.deep.equal(["B", "AGB lesen"]);
    expect(tab.errors.map(({ code }) => code)).to.deep.equal(["part-failed"]);
    expect(tab.errors[0].message).to.include(`add "idiom" to the trusted-types directive`);
  });
});
