import { expect } from "@open-wc/testing";
import { openPage, until } from "../../support/browser.mjs";

const texts = {
  de: { hi: "Hallo" },
  fr: { hi: "Salut" },
  it: { hi: "Ciao" },
  "de/shop": { hi: "Laden" },
  "fr/shop": { hi: "Boutique" },
  "de/help": { hi: "Hilfe" },
};
const BOTH = `<b data-idiom="hi">Hi</b> <idiom-text key="hi">Hi</idiom-text>`;

describe("a locale or namespace on an ancestor", () => {
  it("applies to all inside it, whatever the page's locale", async () => {
    const tab = await openPage(
      `<div data-idiom-locale="fr"><p data-idiom-namespace="shop">${BOTH}</p></div> ${BOTH}`,
      texts,
    );
    expect(tab.text()).to.equal("Boutique Boutique Hallo Hallo");
    await tab.idiom.setLocale("it");
    expect(tab.text()).to.equal("Boutique Boutique Ciao Ciao");
  });

  it("gives way to a nearer one", async () => {
    const tab = await openPage(
      `<div data-idiom-locale="fr"><p data-idiom-locale="it">${BOTH}</p> <idiom-text key="hi" locale="de"></idiom-text></div>`,
      texts,
    );
    expect(tab.text()).to.equal("Ciao Ciao Hallo");
  });

  it("gives way to a key's own prefix", async () => {
    const tab = await openPage(
      `<div data-idiom-namespace="shop">${BOTH.replaceAll('"hi"', '"help:hi"')}</div>`,
      texts,
    );
    expect(tab.text()).to.equal("Hilfe Hilfe");
  });

  it("renders again when it is set, changed or removed", async () => {
    const tab = await openPage(`<div><p>${BOTH}</p></div>`, texts);
    const { dataset } = tab.$("div");
    dataset.idiomLocale = "fr";
    await tab.shows("p", "Salut Salut");
    dataset.idiomNamespace = "shop";
    await tab.shows("p", "Boutique Boutique");
    delete dataset.idiomLocale;
    await tab.shows("p", "Laden Laden");
  });

  it("applies to a node that is moved under it", async () => {
    const tab = await openPage(`<p>${BOTH}</p><div data-idiom-locale="fr"></div>`, texts);
    tab.$("div").append(tab.$("p"));
    await tab.shows("p", "Salut Salut");
  });

  it("crosses shadow roots, also when it changes", async () => {
    const tab = await openPage(
      `<main data-idiom-locale="fr" data-idiom-namespace="shop"><div></div></main>`,
      texts,
    );
    const outer = tab.$("div").attachShadow({ mode: "open" });
    outer.innerHTML = "<span></span>";
    const inner = outer.firstChild.attachShadow({ mode: "closed" });
    inner.innerHTML = BOTH;
    (await tab.import("/idiom.js")).observe(inner);
    await until(() => expect(inner.textContent).to.equal("Boutique Boutique"));
    tab.$("main").dataset.idiomLocale = "de";
    await until(() => expect(inner.textContent).to.equal("Laden Laden"));
  });
});
