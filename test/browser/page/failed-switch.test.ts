import { expect } from "@open-wc/testing";
import { catalogues, drop, hold, openPage, until } from "../../support/browser.mjs";

const BODY = `<h1 data-idiom="hi">Hello</h1><idiom-picker></idiom-picker>
  <p>Or <button data-idiom-switch="fr">FR</button> here</p>`;
const all = { de: { hi: "Hallo" }, ar: { hi: "مرحبا" }, eu: { hi: "Kaixo" }, fr: { hi: "Salut" } };
const config = { locales: ["en", "de", "fr", "ar", "eu"] };
const NOTICE = "[role=alert]";

function pick(tab, locale) {
  tab.$("select").value = locale;
  tab.$("select").dispatchEvent(new Event("change", { bubbles: true }));
}

/** A page whose visitor has asked for French, which cannot be had. */
async function fail({ body = BODY, by = (tab) => pick(tab, "fr"), down = {}, ...options } = {}) {
  const tab = await openPage(body, { ...all, fr: drop(), ...down }, { config, ...options });
  await until(() => tab.$("select"));
  by(tab);
  await until(() => tab.$(NOTICE));
  return tab;
}

async function frenchArrives(tab) {
  tab.site.set(catalogues({ fr: all.fr }));
  await tab.idiom.load({ locales: "fr" });
  await new Promise((resolve) => tab.window.requestAnimationFrame(resolve));
}

describe("a visitor's switch that fails", () => {
  const controls = { picker: undefined, switch: (tab) => tab.$("button").click() };
  for (const [name, by] of Object.entries(controls)) {
    it(`is told by a ${name}, and finished when the loader's retry brings the text`, async () => {
      const tab = await fail({ by });
      expect(tab.text(NOTICE)).to.equal("Die Sprache konnte nicht geladen werden.");
      await until(() => tab.$("select").value === "de");
      tab.site.set(catalogues(all));
      await tab.shows("h1", "Salut");
      expect([tab.$$(NOTICE).length, tab.$("select").value]).to.deep.equal([0, "fr"]);
      expect(tab.window.localStorage.getItem("idiom.locale")).to.equal("fr");
    });
  }

  for (const [locale, lang, dir, text] of [
    ["ar", "ar", "rtl", "تعذّر تحميل اللغة."],
    ["eu", "en", "ltr", "The language could not be loaded."],
  ]) {
    it(`is told in ${lang} on a page in ${locale}, within 375 px and a strict policy`, async () => {
      const tab = await fail({ languages: [locale], csp: "default-src 'self'" });
      tab.frame.width = "375";
      await until(() => tab.window.innerWidth === 375);
      const notice = tab.$(NOTICE);
      expect([notice.lang, notice.dir, notice.textContent]).to.deep.equal([lang, dir, text]);
      const { left, right, bottom } = notice.getBoundingClientRect();
      expect([left >= 16, right <= 359, bottom <= 560]).to.deep.equal([true, true, true]);
      expect(tab.violations).to.deep.equal([]);
    });
  }

  it("takes the site's styles, and is no text for `auto`", async () => {
    const head = "<style>.idiom-notice { position: static }</style>";
    const tab = await fail({ head, languages: ["eu"], config: { ...config, auto: true } });
    expect(tab.window.getComputedStyle(tab.$(NOTICE)).position).to.equal("static");
    const keys = tab.details("missing").map(({ key }) => key);
    expect(keys).to.have.members(["Or <button/> here", "FR"]);
  });

  it("is told inside a modal dialog, as all else is inert", async () => {
    const by = (tab) => {
      tab.$("dialog").showModal();
      pick(tab, "fr");
    };
    const tab = await fail({ body: `<dialog>${BODY}</dialog>`, by });
    expect(tab.$(NOTICE).parentElement.localName).to.equal("dialog");
  });

  it("is told anew each time, in one notice", async () => {
    const tab = await fail();
    const first = tab.$(NOTICE);
    tab.$("button").click();
    await until(() => tab.$(NOTICE) !== first);
    expect(tab.$$(NOTICE)).to.have.length(1);
  });

  const later = {
    "the visitor's next choice": (tab) => pick(tab, "ar"),
    "a script's switch": (tab) => tab.idiom.setLocale("ar"),
  };
  for (const [name, choose] of Object.entries(later)) {
    it(`gives way to ${name}, even while that is loading`, async () => {
      const ar = hold(all.ar);
      const tab = await fail({ down: { ar } });
      choose(tab);
      expect(tab.$$(NOTICE)).to.have.length(0);
      await frenchArrives(tab);
      ar.release();
      await tab.shows("h1", "مرحبا");
    });
  }

  it("outlasts the detected language's late arrival, and is then told in that", async () => {
    const tab = await fail({ down: { de: drop() } });
    expect(tab.$(NOTICE).lang).to.equal("en");
    tab.site.set(catalogues({ de: all.de }));
    await until(() => tab.$(NOTICE).lang === "de");
    await frenchArrives(tab);
    await tab.shows("h1", "Salut");
  });

  it("has a notice that a click, Escape or `dispose` puts away", async () => {
    for (const putAway of [
      (tab) => tab.$(NOTICE).click(),
      (tab) => tab.document.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" })),
      (tab) => tab.idiom.dispose(),
    ]) {
      const tab = await fail();
      putAway(tab);
      expect(tab.$$(NOTICE)).to.have.length(0);
    }
  });
});

it("a script's switch that fails rejects, says nothing and is not finished later", async () => {
  const tab = await openPage(BODY, { ...all, fr: drop() }, { config });
  const error = await tab.idiom.setLocale("fr").catch((cause) => cause);
  expect([error.code, tab.$$(NOTICE).length]).to.deep.equal(["locale-unavailable", 0]);
  await frenchArrives(tab);
  expect(tab.text("h1")).to.equal("Hallo");
});
