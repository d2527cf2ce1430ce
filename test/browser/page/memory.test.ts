import { expect } from "@open-wc/testing";
import { engine, openPage, until } from "../../support/browser.mjs";

const de = { hi: "Hallo", tos: "<a>AGB</a>" };

// Only Chromium lets a page ask for a collection.
(engine === "chromium" ? describe : describe.skip)("a removed node", () => {
  const collected = (reference) =>
    until(async () => {
      await gc({ type: "major", execution: "async" });
      return !reference.deref();
    }, "the node to be collected");

  const markups = {
    "with data-idiom": `<p data-idiom="hi;[title]hi">Hello</p>`,
    "with rich text": `<p data-idiom="tos"><a href="/t">terms</a></p>`,
    "that is an <idiom-text>": `<idiom-text key="hi">Hello</idiom-text>`,
    "that missed": `<p data-idiom="gone" data-idiom-values="{">Hello</p>`,
    "with a locale of its own": `<p data-idiom-locale="de"><b data-idiom="hi">Hello</b></p>`,
  };
  for (const [name, markup] of Object.entries(markups)) {
    it(`${name} is released, with no switch to sweep it up`, async () => {
      const tab = await openPage(`<main><div>${markup}</div></main>`, { de });
      const reference = new WeakRef(tab.$("div").firstChild);
      tab.$("main").replaceChildren();
      await collected(reference);
      expect(tab.idiom.locale).to.equal("de");
    });
  }

  for (const observed of [false, true]) {
    it(`is released with its ${observed ? "observed" : "unobserved"} shadow root`, async () => {
      const tab = await openPage("<main><div></div></main>", { de });
      const { observe } = await tab.import("/idiom.js");
      const reference = new WeakRef(tab.$("div").attachShadow({ mode: "open" }));
      reference.deref().innerHTML = `<idiom-text key="hi"></idiom-text><b data-idiom="hi"></b>`;
      if (observed) observe(reference.deref());
      await until(() => reference.deref().textContent === (observed ? "HalloHallo" : "Hallo"));
      tab.$("main").replaceChildren();
      await collected(reference);
    });
  }
});
