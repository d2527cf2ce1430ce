import { expect } from "@open-wc/testing";
import { bind, createIdiom } from "idiom-web";
import { catalogues, hold, openPage, status, until } from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const PICKER = `${HELLO}<idiom-picker></idiom-picker>`;
const all = {
  de: { hi: "Hallo", language: "Sprache wählen" },
  fr: { hi: "Salut", language: "Choisir la langue" },
  ar: { hi: "مرحبا" },
};
const config = { locales: ["en", "de", "fr", "ar"] };
const open = (body, options = {}, messages = {}) =>
  openPage(body, { ...all, ...messages }, { config, ...options });
const valuesOf = (select) => [...select.options].map(({ value }) => value);

function pick(select, locale) {
  select.value = locale;
  select.dispatchEvent(new Event("change", { bubbles: true }));
}

function shadowOf(tab, markup, mode = "open") {
  const root = tab.document.body
    .appendChild(tab.document.createElement("div"))
    .attachShadow({ mode });
  root.innerHTML = markup;
  return root;
}

describe("<idiom-picker>", () => {
  it("lists each offered locale under its own name, with the current one selected", async () => {
    const tab = await open(PICKER);
    expect(
      tab.$$("option").map(({ value, text, lang, dir }) => [value, text, lang, dir]),
    ).to.deep.equal([
      ["en", "English", "en", "ltr"],
      ["de", "Deutsch", "de", "ltr"],
      ["fr", "Français", "fr", "ltr"],
      ["ar", "العربية", "ar", "rtl"],
    ]);
    expect(tab.$("select").value).to.equal("de");
  });

  it("is fetched only by a page that has one, even if that comes later", async () => {
    const tab = await open(HELLO);
    expect(tab.site.requests("/idiom-picker.js")).to.have.length(0);
    tab.document.body.insertAdjacentHTML("beforeend", "<p><idiom-picker></idiom-picker></p>");
    await until(() => tab.$("select").value === "de");
  });

  it("switches the page, as an explicit choice", async () => {
    const tab = await open(PICKER);
    pick(tab.$("select"), "fr");
    await tab.shows("h1", "Salut");
    expect(tab.window.localStorage.getItem("idiom.locale")).to.equal("fr");
  });

  it("follows a switch made elsewhere, and keeps its options and the focus", async () => {
    const tab = await open(`${PICKER}<idiom-picker></idiom-picker>`);
    const [first, second] = tab.$$("select");
    const option = first.options[0];
    first.focus();
    await tab.idiom.setLocale("ar");
    expect([first.value, second.value]).to.deep.equal(["ar", "ar"]);
    expect(first.options[0] === option && tab.document.activeElement === first).to.equal(true);
  });

  it("shows the choice while it loads, and returns when the switch fails", async () => {
    const fr = hold(status(503));
    const tab = await open(PICKER, {}, { fr });
    pick(tab.$("select"), "fr");
    await fr.requested;
    tab.idiom.add("de", "default", { other: "Anderes" });
    expect(tab.$("select").value).to.equal("fr");
    fr.release();
    await until(() => tab.$("select").value === "de");
    expect(tab.errors.map(({ code }) => code)).to.include("locale-unavailable");

    tab.site.set(catalogues(all));
    pick(tab.$("select"), "fr");
    await tab.shows("h1", "Salut");
  });

  it("ends on the latest of two quick choices", async () => {
    const fr = hold(all.fr);
    const tab = await open(PICKER, {}, { fr });
    pick(tab.$("select"), "fr");
    pick(tab.$("select"), "ar");
    await tab.shows("h1", "مرحبا");
    fr.release();
    await tab.idiom.load({ locales: "fr" });
    expect([tab.$("select").value, tab.idiom.locale]).to.deep.equal(["ar", "ar"]);
  });

  it("lists English once when the page is in en-US and the list has en", async () => {
    const tab = await open(PICKER, { html: `lang="en-US"`, languages: ["en-US"] });
    expect(valuesOf(tab.$("select"))).to.deep.equal(config.locales);
    expect(tab.$("select").value).to.equal("en");
  });

  it("lists the locales that have text when the site gives no list", async () => {
    const tab = await open(PICKER, { config: {} });
    expect(valuesOf(tab.$("select"))).to.have.members(["en", "de"]);
    tab.idiom.add("it", "default", { hi: "Ciao" });
    expect(valuesOf(tab.$("select"))).to.have.members(["en", "de", "it"]);
    expect(tab.$("select").value).to.equal("de");
  });

  it("tells regions and scripts apart, however the files are spelled", async () => {
    const locales = ["en", "pt_BR", "pt-pt", "zh-Hant", "de-u-nu-latn"];
    const tab = await open(PICKER, { config: { locales }, languages: ["en"] });
    const names = tab.$$("option").map(({ text }) => text);
    expect(names.slice(1, 3)).to.deep.equal(["Português (Brasil)", "Português (Portugal)"]);
    expect(names[3]).to.include("中文");
    expect(names[4]).to.equal("Deutsch");
  });

  it("fills the author's own select", async () => {
    const tab = await open(`<idiom-picker><select class="mine"></select></idiom-picker>`);
    expect(tab.$$("select")).to.have.length(1);
    expect(valuesOf(tab.$(".mine"))).to.deep.equal(config.locales);
  });

  it("keeps the author's own options", async () => {
    const options = `<option value="FR">FR</option><option value="DE">DE</option>`;
    const tab = await open(`${HELLO}<idiom-picker><select>${options}</select></idiom-picker>`);
    expect([tab.text("select"), tab.$("select").value, tab.$("option").lang]).to.deep.equal([
      "FRDE",
      "DE",
      "fr",
    ]);
    pick(tab.$("select"), "FR");
    await tab.shows("h1", "Salut");
  });

  it("lets go when it is removed, and catches up when it returns", async () => {
    const tab = await open(PICKER);
    const [picker, select] = [tab.$("idiom-picker"), tab.$("select")];
    picker.remove();
    await tab.idiom.setLocale("fr");
    expect(select.value).to.equal("de");
    tab.document.body.append(picker);
    expect([select.value, tab.$$("select").length]).to.deep.equal(["fr", 1]);
  });

  describe("its label", () => {
    const nameOf = (tab) =>
      tab.$("select").getAttribute("aria-label") ??
      tab.$("select").labels[0].firstChild.textContent.trim();
    const translated = ["Sprache wählen", "Choisir la langue"];
    const cases = {
      "is in the current language by default": [PICKER, ["Sprache", "Langue"]],
      "comes from the label attribute": [
        `<idiom-picker label="Language" data-idiom="[label]language"></idiom-picker>`,
        translated,
      ],
      "comes from a label around it": [
        `<label data-idiom="language">Language <idiom-picker></idiom-picker></label>`,
        translated,
      ],
      "comes from a label for its select": [
        `<label for="l" data-idiom="language">Language</label><idiom-picker><select id="l"></select></idiom-picker>`,
        translated,
      ],
      "comes from its select": [
        `<idiom-picker><select aria-label="Language" data-idiom="[aria-label]language"></select></idiom-picker>`,
        translated,
      ],
    };
    for (const [name, [markup, expected]] of Object.entries(cases)) {
      it(name, async () => {
        const tab = await open(markup);
        const inGerman = nameOf(tab);
        await tab.idiom.setLocale("fr");
        expect([inGerman, nameOf(tab)]).to.deep.equal(expected);
        expect(tab.$("select").value).to.equal("fr");
      });
    }

    it("returns to the default when the attribute goes", async () => {
      const tab = await open(PICKER);
      tab.$("idiom-picker").label = "Mine";
      expect(nameOf(tab)).to.equal("Mine");
      tab.$("idiom-picker").removeAttribute("label");
      expect(nameOf(tab)).to.equal("Sprache");
    });
  });

  for (const mode of ["open", "closed"]) {
    it(`works as the only one, in an observed ${mode} shadow root`, async () => {
      const tab = await open(HELLO);
      const root = shadowOf(tab, "<idiom-picker></idiom-picker>", mode);
      (await tab.import("/idiom.js")).observe(root);
      await until(() => root.querySelector("select")?.value === "de");
      pick(root.querySelector("select"), "fr");
      await tab.shows("h1", "Salut");
    });
  }

  it("needs no observe in a shadow root once the page has a picker or a switch", async () => {
    const tab = await open(PICKER);
    expect(shadowOf(tab, "<idiom-picker></idiom-picker>").querySelector("select").value).to.equal(
      "de",
    );
  });
});

describe("data-idiom-switch", () => {
  const SWITCHES = `${HELLO}<form><button data-idiom-switch="de">DE</button></form>
    <a href="/elsewhere" data-idiom-switch="FR"><b>FR</b></a><button id="sv" data-idiom-switch="sv">SV</button>`;
  const current = (root) =>
    [...root.querySelectorAll("[aria-current=true]")].map(({ textContent }) => textContent);
  /** Whether the browser would go on to follow the link or send the form. */
  function click(tab, element, init = {}) {
    let goesOn: boolean;
    const hold = (event) => {
      goesOn = !event.defaultPrevented;
      event.preventDefault();
    };
    tab.window.addEventListener("click", hold, { once: true });
    element.dispatchEvent(
      new MouseEvent("click", { bubbles: true, cancelable: true, composed: true, ...init }),
    );
    return goesOn;
  }

  it("switches from a link or a button, in place of what they would do", async () => {
    const tab = await open(SWITCHES);
    expect(current(tab.document)).to.deep.equal(["DE"]);
    expect(click(tab, tab.$("b"))).to.equal(false);
    await tab.shows("h1", "Salut");
    expect(current(tab.document)).to.deep.equal(["FR"]);
    expect(click(tab, tab.$("button"))).to.equal(false);
    await tab.shows("h1", "Hallo");
  });

  it("leaves a click that opens a link in another tab to the browser", async () => {
    const tab = await open(SWITCHES);
    expect(click(tab, tab.$("a"), { ctrlKey: true })).to.equal(true);
  });

  it("works inside a menu that stops clicks", async () => {
    const tab = await open(SWITCHES);
    tab.$("a").addEventListener("click", (event) => event.stopPropagation());
    tab.$("b").click();
    await tab.shows("h1", "Salut");
  });

  it("reports a locale that is not offered, and changes nothing", async () => {
    const tab = await open(SWITCHES);
    tab.$("#sv").click();
    await until(() => tab.errors.some(({ code }) => code === "locale-not-offered"));
    expect(current(tab.document)).to.deep.equal(["DE"]);
  });

  it("keeps aria-current on switches that arrive, change or stop being one", async () => {
    const tab = await open(SWITCHES);
    tab.document.body.insertAdjacentHTML(
      "beforeend",
      `<p><button data-idiom-switch="de-DE">New</button></p>`,
    );
    tab.$("#sv").dataset.idiomSwitch = "de";
    tab.$("button").removeAttribute("data-idiom-switch");
    await until(() => expect(current(tab.document)).to.deep.equal(["SV", "New"]));
  });

  it("marks the language of a regional choice when the site gives no list", async () => {
    const tab = await open(SWITCHES, { config: {} });
    await tab.idiom.setLocale("fr-CA");
    expect(current(tab.document)).to.deep.equal(["FR"]);
  });

  it("works in shadow roots that are observed before or after the part arrives", async () => {
    const tab = await open(HELLO);
    const { observe } = await tab.import("/idiom.js");
    const early = shadowOf(tab, SWITCHES);
    observe(early);
    await until(() => current(early).length);
    const late = shadowOf(tab, SWITCHES);
    observe(late);
    expect(current(late)).to.deep.equal(["DE"]);
    early.querySelector("b").click();
    await tab.shows("h1", "Salut");
    expect([current(early), current(late)]).to.deep.equal([["FR"], ["FR"]]);
  });
});

describe("pickers and switches under bind", () => {
  const resources = { de: { default: all.de }, fr: { default: all.fr } };
  const MARKUP = `<idiom-picker></idiom-picker><button data-idiom-switch="en"></button>`;
  const cleanUps = [];
  afterEach(() => {
    for (const cleanUp of cleanUps.splice(0)) cleanUp();
  });

  function box(parent = document.body) {
    const root = parent.appendChild(document.createElement("div"));
    root.innerHTML = MARKUP;
    cleanUps.push(() => root.remove());
    return root;
  }

  async function bound(root, locale) {
    const idiom = createIdiom({ resources, locale });
    const binding = bind(idiom, root);
    cleanUps.push(idiom.dispose);
    await idiom.ready;
    return { idiom, binding };
  }

  it("belong to the nearest bound root, even one that is bound later", async () => {
    const outerRoot = box();
    const innerRoot = box(outerRoot);
    const outer = await bound(outerRoot, "de");
    const inner = await bound(innerRoot, "fr");
    expect([...outerRoot.querySelectorAll("select")].map(({ value }) => value)).to.deep.equal([
      "de",
      "fr",
    ]);
    innerRoot.querySelector("button").click();
    await until(() => inner.idiom.locale === "en");
    pick(innerRoot.querySelector("select"), "fr");
    await until(() => inner.idiom.locale === "fr");
    expect(outer.idiom.locale).to.equal("de");
  });

  it("stop when the root is released", async () => {
    const root = box();
    const { idiom, binding } = await bound(root, "de");
    binding.dispose();
    pick(root.querySelector("select"), "fr");
    root.querySelector("button").click();
    await idiom.load();
    expect(idiom.locale).to.equal("de");
  });
});
