import { expect } from "@open-wc/testing";
import { openPage, until } from "../../support/browser.mjs";

const de = { go: "Los", tip: "Suche starten", sum: "Summe:", hi: "Hallo {{name}}" };

describe("attribute targets", () => {
  for (const binding of [
    "go;[title]tip;[aria-label]tip",
    "[title]tip;[aria-label]tip;go",
    "[title]tip; [aria-label]tip; go",
    "[title]tip;go;[aria-label]tip;",
  ]) {
    it(`translates content and attributes with ${binding}`, async () => {
      const tab = await openPage(`<button data-idiom="${binding}">Go</button>`, { de });
      const { textContent, title, ariaLabel } = tab.$("button");
      expect([textContent, title, ariaLabel]).to.deep.equal(["Los", de.tip, de.tip]);
    });
  }

  it("leaves the content alone when only attributes are named", async () => {
    const tab = await openPage(
      `<a data-idiom="[title]hi" data-idiom-value-name="<b>&amp;">go</a>`,
      { de },
    );
    expect([tab.text(), tab.$("a").title]).to.deep.equal(["go", "Hallo <b>&"]);
  });

  it("works in the head", async () => {
    const head = `<meta name="description" data-idiom="[content]d"><title data-idiom="t">Shop</title>`;
    const tab = await openPage("", { de: { d: "Frisches Brot", t: "Laden" } }, { head });
    expect([tab.$("[name=description]").content, tab.document.title]).to.deep.equal([
      "Frisches Brot",
      "Laden",
    ]);
  });

  for (const key of [
    "[Beta] Try it",
    "[beta] Try it",
    "[Beta]Try",
    "Wait; then go",
    "a;b",
    "[1]st",
  ]) {
    it(`reads ${key} as a key`, async () => {
      const tab = await openPage(`<p data-idiom="${key}">Authored</p>`, {
        de: { [key]: "Gefunden" },
      });
      expect(tab.text()).to.equal("Gefunden");
      expect(tab.$("p").getAttributeNames()).to.deep.equal(["data-idiom"]);
    });
  }

  it("shows the authored attribute on a miss, with values, or none at all", async () => {
    const tab = await openPage(
      `<input data-idiom="[title]go;[placeholder]go" data-idiom-value-n="3" title="Go {{n}}">`,
      { de, fr: { other: "x" } },
    );
    const input = tab.$("input");
    expect([input.title, input.placeholder]).to.deep.equal(["Los", "Los"]);
    await tab.idiom.setLocale("fr");
    expect([input.title, input.hasAttribute("placeholder")]).to.deep.equal(["Go 3", false]);
  });

  it("remembers the authored attribute when the key changes", async () => {
    const tab = await openPage(`<input data-idiom="[title]go" title="Go">`, { de });
    tab.$("input").dataset.idiom = "[title]gone";
    await until(() => expect(tab.$("input").title).to.equal("Go"));
  });

  it("does not disturb what a visitor has typed or chosen", async () => {
    const tab = await openPage(
      `<input data-idiom="[placeholder]go"><select><option data-idiom="go">Go</option><option data-idiom="tip">Tip</option></select>`,
      { de },
    );
    tab.$("input").value = "typed";
    tab.$("select").selectedIndex = 1;
    await tab.idiom.setLocale("en");
    expect([tab.$("input").value, tab.$("select").value]).to.deep.equal(["typed", "Tip"]);
  });
});

describe("[prepend] and [append]", () => {
  it("leave the children alone and never pile up", async () => {
    const tab = await openPage(`<p data-idiom="[prepend]sum;[append]go"> <b>9</b> </p>`, {
      de,
      en: { sum: "Total:", go: "Go" },
    });
    const child = tab.$("b");
    await tab.idiom.setLocale("en");
    expect(tab.text()).to.equal("Total: 9 Go");
    await tab.idiom.setLocale("de");
    expect(tab.$("p").innerHTML).to.equal("Summe: <b>9</b> Los");
    expect(tab.$("b")).to.equal(child);
  });

  it("keep the authored text beside them", async () => {
    const tab = await openPage(`<p data-idiom="[append]go">Ready? </p>`, {
      de,
      fr: { go: "Allez" },
    });
    await tab.idiom.setLocale("fr");
    expect(tab.text()).to.equal("Ready? Allez");
  });
});
