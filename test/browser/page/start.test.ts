import { expect } from "@open-wc/testing";
import {
  catalogues,
  createSite,
  drop,
  hold,
  isStored,
  openPage,
  sleep,
  until,
} from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const de = { hi: "Hallo" };

describe("one script tag", () => {
  it("translates, switches to Arabic, and does so again with the catalogues gone", async () => {
    const site = await createSite(
      {
        "/": `<!doctype html><html lang="en"><script type="module" src="idiom.js"></script>
          <idiom-text key="Welcome, <<name>>" name="Tim"></idiom-text>${HELLO}`,
        ...catalogues({
          de: { ...de, "Welcome, {{name}}": "Willkommen, {{name}}" },
          ar: { hi: "مرحبا", "Welcome, {{name}}": "أهلا {{name}}" },
        }),
      },
      { siblings: false },
    );
    const tab = await site.open("/", { languages: ["de-DE", "de"] });
    const state = () => {
      const { lang, dir } = tab.document.documentElement;
      return [lang, dir, tab.text("idiom-text"), tab.text("h1")];
    };
    expect(state()).to.deep.equal(["de", "ltr", "Willkommen, Tim", "Hallo"]);

    await tab.idiom.setLocale("ar");
    expect(state()).to.deep.equal(["ar", "rtl", "أهلا Tim", "مرحبا"]);

    await until(() => isStored(tab.window, "مرحبا"));
    site.set(catalogues({ en: drop(), de: drop(), ar: drop() }));
    await tab.revisit();
    expect(state()).to.deep.equal(["ar", "rtl", "أهلا Tim", "مرحبا"]);
  });

  it("needs no sibling file for the element, scanner, rich text, detection and cache", async () => {
    const tab = await openPage(
      `<idiom-text key="n" count="1200"></idiom-text><input data-idiom="[title]hi">
       <p data-idiom>Read the <a href="/t">terms</a>.</p>`,
      { de: { ...de, n_other: "{{count, number}} Stück", "Read the <a>terms</a>.": "<a>AGB</a>" } },
      { siblings: false },
    );
    expect([tab.text("idiom-text"), tab.$("input").title, tab.text("a")]).to.deep.equal([
      "1.200 Stück",
      "Hallo",
      "AGB",
    ]);
    await until(() => isStored(tab.window, "Hallo"));
    expect(tab.site.requests(/\.js$/).map(({ path }) => path)).to.deep.equal(["/idiom.js"]);
    expect(tab.errors).to.deep.equal([]);
  });

  it("exports idiom, t and observe, and sets globalThis.idiom", async () => {
    const tab = await openPage(HELLO, { de });
    const { idiom, t, observe } = await tab.import("/idiom.js");
    expect(idiom).to.equal(tab.window.idiom);
    expect(t("hi")).to.equal("Hallo");
    expect(observe).to.be.a("function");
  });

  it("is harmless when loaded twice", async () => {
    const tab = await openPage(
      `${HELLO}<idiom-text key="hi">Hello</idiom-text>`,
      { de },
      { head: `<script type="module" src="/idiom.js?again"></script>` },
    );
    const [first, second] = [await tab.import("/idiom.js?again"), await tab.import("/idiom.js")];
    expect(second.idiom).to.equal(first.idiom);
    expect(second.t("hi")).to.equal("Hallo");
    expect(tab.details("ready")).to.have.length(1);
    expect(tab.site.requests("/locales/de/default.json")).to.have.length(1);
    await tab.idiom.setLocale("en");
    expect(tab.text()).to.equal("HelloHello");
  });

  it("starts on a page that has an element with the id idiom", async () => {
    const tab = await openPage(`<div id="idiom">${HELLO}</div>`, { de }, { wait: "scripts" });
    await tab.shows("h1", "Hallo");
    expect(tab.idiom.locale).to.equal("de");
  });

  it("starts when it is imported after the page has loaded", async () => {
    const site = await createSite({ "/": `<html lang="en">${HELLO}`, ...catalogues({ de }) });
    const tab = await site.open("/", { languages: ["de"], wait: "scripts" });
    await (await tab.import("/idiom.js")).idiom.ready;
    expect(tab.text("h1")).to.equal("Hallo");
  });

  it("reads whole elements when it starts while the page is still being parsed", async () => {
    const parser = hold("");
    const tab = await openPage(
      `<p data-idiom>Good <script src="/pause.js"></script>morning</p><idiom-text>Good night</idiom-text>`,
      { de: { "Good night": "Gute Nacht" } },
      { script: "async", routes: { "/pause.js": parser }, wait: "start" },
    );
    await parser.requested;
    await until(() => tab.window.performance.getEntriesByName(tab.site.url("/idiom.js")).length);
    // Nothing shows that a script which rightly holds back has run, so it is given a moment.
    await sleep(200);
    parser.release();
    await tab.shows("idiom-text", "Gute Nacht");
    expect(tab.text("p")).to.equal("Good morning");
  });

  it("keeps the authored text, and never shows a key, while the catalogue is on its way", async () => {
    const held = hold(de);
    const tab = await openPage(
      `${HELLO}<idiom-text key="hi">Hello</idiom-text><idiom-text id="empty" key="hi"></idiom-text>`,
      { de: held },
      { wait: "scripts" },
    );
    await held.requested;
    expect(tab.text()).to.equal("HelloHello");
    expect(tab.document.documentElement.lang).to.equal("en");
    expect(tab.events).to.deep.equal([]);
    held.release();
    await tab.idiom.ready;
    expect(tab.text()).to.equal("HalloHalloHallo");
  });

  it("works under a strict Content Security Policy with Trusted Types", async () => {
    const tab = await openPage(
      `<p data-idiom="[title]hi;tos">Read the <a href="/t">terms</a></p><idiom-text key="hi"></idiom-text>`,
      { de: { ...de, tos: "<b>Die</b> <a>AGB</a><br>lesen" } },
      {
        csp: "default-src 'none'; script-src 'self'; connect-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'",
        config: { locales: ["en", "de"] },
      },
    );
    expect([tab.text("b"), tab.text("a"), tab.text("idiom-text")]).to.deep.equal([
      "Die",
      "AGB",
      "Hallo",
    ]);
    await tab.idiom.setLocale("en");
    expect(tab.text("p")).to.equal("Read the terms");
    expect(tab.violations).to.deep.equal([]);
  });
});
