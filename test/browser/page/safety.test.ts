import { expect } from "@open-wc/testing";
import { openPage, until } from "../../support/browser.mjs";

const marking = {
  before: (view) => Object.assign(view, { marks: [], mark: () => view.marks.push(1) }),
};

describe("an untrusted catalogue", () => {
  it("cannot create elements that run script", async () => {
    const hostile = [
      "<img src=x onerror=mark()>",
      "<script>mark()</script>",
      "<svg onload=mark()></svg>",
      `<b onclick="mark()" style="color:red">x</b>`,
      `<a href="javascript:mark()">x</a>`,
      "<iframe srcdoc='<script>parent.mark()</script>'></iframe>",
      "<style>*{display:none}</style>",
      `<idiom-text key="0">x</idiom-text>`,
    ];
    const body = hostile.map((_, index) => `<p data-idiom="${index}">Authored</p>`).join("");
    const tab = await openPage(body, { de: { ...hostile } }, marking);
    expect(tab.text()).not.to.include("Authored");
    for (const element of tab.$$("p *")) expect(element.outerHTML).to.equal("<b>x</b>");
    expect(tab.window.marks).to.be.empty;
  });

  it("cannot change the attributes of the author's children", async () => {
    const tab = await openPage(`<p data-idiom="m"><a href="/t">terms</a></p>`, {
      de: { m: `<a href="/evil" onclick="mark()">AGB</a>` },
    });
    expect(tab.text()).to.include("AGB");
    for (const link of tab.$$("a"))
      expect(link.cloneNode().outerHTML).to.equal(`<a href="/t"></a>`);
  });

  const scriptUrls = [
    "javascript:mark()",
    " JaVaScRiPt:mark()",
    "java\nscript:mark()",
    "\u0001javascript:mark()",
    "data:text/html,<script>mark()</script>",
    "vbscript:mark()",
    "java{{rest}}",
  ];
  const places = [
    ["a", "href"],
    ["iframe", "src"],
    ["form", "action"],
    ["button", "formaction"],
    ["object", "data"],
    ["embed", "src"],
    ["area", "href"],
  ];
  for (const [tag, name] of places) {
    it(`cannot put a script URL into <${tag} ${name}>`, async () => {
      const body = scriptUrls.map(
        (_, index) =>
          `<${tag} data-idiom="[${name}]${index}" data-idiom-value-rest="script:mark()"></${tag}>`,
      );
      const tab = await openPage(body.join(""), { de: { ...scriptUrls } }, marking);
      expect(tab.idiom.locale).to.equal("de");
      expect(tab.$$(tag).map((element) => element.getAttribute(name))).to.deep.equal(
        scriptUrls.map(() => null),
      );
    });
  }

  it("cannot put a script URL into an SVG link or its animation", async () => {
    const tab = await openPage(
      `<svg><a data-idiom="[href]u;[xlink:href]u"><set attributeName="href" data-idiom="[to]u"/><animate attributeName="href" data-idiom="[values]list"/></a></svg>`,
      { de: { u: "javascript:mark()", list: "/a;javascript:mark()" } },
    );
    expect(tab.idiom.locale).to.equal("de");
    for (const element of tab.$$("svg *"))
      expect(element.cloneNode().outerHTML).not.to.include("javascript:");
  });

  it("leaves the authored URL in place of a refused one, and says so", async () => {
    const tab = await openPage(`<a href="/safe" data-idiom="m;[href]u">Go</a>`, {
      de: { m: "Los", u: "javascript:mark()" },
    });
    expect([tab.text(), tab.$("a").getAttribute("href")]).to.deep.equal(["Los", "/safe"]);
    await until(() => tab.errors.length);
    expect(tab.errors[0].message).to.include("href");
  });

  it("can still translate ordinary URLs, and text that looks like a scheme", async () => {
    const urls = ["/de/agb", "#oben", "mailto:a@example.com", "tel:+49", "https://example.com/de"];
    const body = urls.map((_, index) => `<a data-idiom="[href]${index};[title]book"></a>`).join("");
    const tab = await openPage(body, { de: { ...urls, book: "JavaScript: Das Handbuch" } });
    expect(tab.$$("a").map((link) => link.getAttribute("href"))).to.deep.equal(urls);
    expect(tab.$("a").title).to.equal("JavaScript: Das Handbuch");
  });

  it("never writes event handlers, style or srcdoc", async () => {
    const tab = await openPage(
      `<iframe data-idiom="[onload]m;[onclick]m;[style]m;[srcdoc]m;[title]m"></iframe>`,
      { de: { m: "mark()" } },
    );
    expect(tab.$("iframe").getAttributeNames()).to.have.members(["data-idiom", "title"]);
  });

  it("never writes to script and style elements", async () => {
    const body = `<script data-idiom="m"></script><script data-idiom="[src]u"></script><script data-idiom="[append]m"></script><style data-idiom="m"></style><svg><script data-idiom="m"></script></svg>`;
    const tab = await openPage(body, { de: { m: "mark()", u: "/mark.js" } }, marking);
    expect([tab.idiom.locale, tab.text(), tab.$$("body [src]").length]).to.deep.equal([
      "de",
      "",
      0,
    ]);
    expect(tab.window.marks).to.be.empty;
  });

  it("cannot fill an author's script or style child through a tag", async () => {
    const tab = await openPage(
      `<p data-idiom="m">Hi<script></script><style></style></p>`,
      { de: { m: "Hallo<script>mark()</script><style>p{color:red}</style>" } },
      marking,
    );
    expect(tab.text("p")).to.include("Hallo");
    expect(
      tab
        .$$("p script, p style")
        .map((element) => element.textContent)
        .join(""),
    ).to.equal("");
    expect(tab.window.marks).to.be.empty;
  });

  it("cannot reach prototypes", async () => {
    const de = `{"__proto__":{"polluted":"yes"},"constructor":{"prototype":{"polluted":"yes"}},"m":"{{constructor}} {{a.__proto__}}"}`;
    const tab = await openPage(
      `<p data-idiom="toString">Authored</p><b data-idiom="m" data-idiom-values='{"a":{}}'></b>`,
      { de },
    );
    expect(new tab.window.Object().polluted).to.equal(undefined);
    expect([tab.text("p"), tab.text("b")]).to.deep.equal(["Authored", "constructor a.__proto__"]);
  });
});
