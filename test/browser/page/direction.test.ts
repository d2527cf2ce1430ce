import { expect } from "@open-wc/testing";
import { openPage, until } from "../../support/browser.mjs";

const CONTROLS = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/;
const arabic = { languages: ["ar"] };
const ar = { m: "تعلم {{name}} الآن" };

/** The language and direction that an element's first piece of text is presented in. */
function presentation(tab, selector) {
  const { parentElement } = tab.document
    .createTreeWalker(tab.$(selector), NodeFilter.SHOW_TEXT)
    .nextNode();
  return `${parentElement.closest("[lang]").lang} ${tab.window.getComputedStyle(parentElement).direction}`;
}

describe("text from a fallback language", () => {
  for (const markup of [
    `<idiom-text id="x" key="e"></idiom-text>`,
    `<p id="x" data-idiom="e"></p>`,
  ]) {
    it(`carries its own lang and dir until it is translated, in ${markup}`, async () => {
      const tab = await openPage(markup, { ar, en: { e: "Try again!" } }, arabic);
      expect([tab.$("#x").lang, tab.$("#x").dir]).to.deep.equal(["en", "ltr"]);
      tab.idiom.add("ar", "default", { e: "حاول مجددا" });
      await tab.shows("#x", "حاول مجددا");
      expect(tab.$$("body [lang], body [dir]")).to.have.length(0);
    });
  }

  it("is also the authored content", async () => {
    const tab = await openPage(`<p data-idiom="gone">Try again!</p>`, { ar }, arabic);
    expect(presentation(tab, "p")).to.equal("en ltr");
    await tab.idiom.setLocale("en");
    expect(tab.$$("body [lang], body [dir]")).to.have.length(0);
  });

  it("is not text from the same language without the region", async () => {
    const tab = await openPage(
      `<p data-idiom="hi">Hi</p>`,
      { "de-AT": { other: "x" }, de: { hi: "Hallo" } },
      { languages: ["de-AT"] },
    );
    expect(presentation(tab, "p")).to.match(/^de(-AT)? ltr$/);
  });

  it("gives the author's own lang and dir back afterwards", async () => {
    const tab = await openPage(
      `<p data-idiom="e" dir="auto">Again</p>`,
      { ar, de: { e: "Nochmal" } },
      arabic,
    );
    await tab.idiom.setLocale("de");
    expect([tab.$("p").dir, tab.$("p").lang]).to.deep.equal(["auto", ""]);
  });

  it("does not relabel an element's content for the sake of an attribute", async () => {
    const tab = await openPage(
      `<p data-idiom="m;[title]e">Learn</p>`,
      { ar, en: { e: "Again" } },
      arabic,
    );
    expect(presentation(tab, "p")).to.equal("ar rtl");
  });

  it("does not pass its label on to translated text inside it", async () => {
    const tab = await openPage(
      `<p data-idiom="gone">Try <b data-idiom="m">learning</b></p>`,
      { ar },
      arabic,
    );
    expect([presentation(tab, "p"), presentation(tab, "b")]).to.deep.equal(["en ltr", "ar rtl"]);
  });

  it("is labelled in a subtree with a locale of its own, too", async () => {
    const tab = await openPage(`<div data-idiom-locale="ar"><p data-idiom="m">Learn</p></div>`, {
      ar,
      de: { m: "Lerne" },
    });
    expect(presentation(tab, "p")).to.equal("ar rtl");
  });
});

describe("a value", () => {
  const learn = (name) => `<idiom-text key="m" name="${name}"></idiom-text>`;
  const de = { m: "Lerne {{name}} jetzt" };

  it("is isolated in right-to-left text, so C++ reads as C++", async () => {
    const tab = await openPage(learn("C++"), { ar }, arabic);
    expect(tab.$("idiom-text").innerHTML).to.equal("تعلم <bdi>C++</bdi> الآن");
    const leftEdges = [0, 1, 2].map((index) => {
      const range = tab.document.createRange();
      range.setStart(tab.$("bdi").firstChild, index);
      range.setEnd(tab.$("bdi").firstChild, index + 1);
      return range.getBoundingClientRect().left;
    });
    expect(leftEdges).to.deep.equal(leftEdges.toSorted((a, b) => a - b));
  });

  it("is isolated in left-to-right text only while it is right-to-left itself", async () => {
    const tab = await openPage(learn("עברית"), { de });
    const element = tab.$("idiom-text");
    expect(element.innerHTML).to.equal("Lerne <bdi>עברית</bdi> jetzt");
    element.setAttribute("name", "C++");
    await until(() => expect(element.innerHTML).to.equal("Lerne C++ jetzt"));
  });

  it("follows the direction of the text, not of the page", async () => {
    const tab = await openPage(
      learn("C++"),
      { ar: { other: "x" }, en: { m: "Learn {{name}}" } },
      arabic,
    );
    expect(tab.$("idiom-text").innerHTML).to.equal("Learn C++");
  });

  it("gets no marks in attributes, <title>, <option>, <textarea> and t", async () => {
    const bound = `data-idiom="m" data-idiom-value-name="C++"`;
    const tab = await openPage(
      `<input data-idiom="[value]m" data-idiom-value-name="C++"><select><option ${bound}></option></select><textarea ${bound}></textarea>`,
      { ar },
      { ...arabic, head: `<title ${bound}></title>` },
    );
    const texts = [
      tab.$("input").value,
      tab.$("option").innerHTML,
      tab.$("textarea").value,
      tab.document.title,
      tab.idiom.t("m", { name: "C++" }),
    ];
    expect(texts).to.deep.equal(texts.map(() => "تعلم C++ الآن"));
    expect(tab.document.documentElement.outerHTML).not.to.match(CONTROLS);
  });
});
