// A script cannot press keys, so these send what a browser does. test/node/site presses real ones.
import { expect } from "@open-wc/testing";
import { catalogues, createSite, page, until } from "../../support/browser.mjs";

const all = {
  de: { hi: "Hallo", language: "Sprache: <idiom-picker/>" },
  fr: { hi: "Salut", language: "<idiom-picker/> (langue)" },
  ar: { hi: "مرحبا" },
};
const config = { locales: ["en", "de", "fr", "ar"], routing: "path" };
const BODY = `<h1 data-idiom="hi">Hello</h1><idiom-picker></idiom-picker><input>`;

/** A German page with the focus on its last picker. `switches` lists those that are called for. */
async function open(routes: object = { "/*": page(BODY, { config }) }) {
  const site = await createSite({ ...routes, ...catalogues(all) });
  const tab = await site.open("/de/");
  const select = (await until(() => tab.$$("select").at(-1))) as HTMLSelectElement;
  select.focus();
  const switches = [];
  const { setLocale } = tab.idiom;
  tab.idiom.setLocale = (tag) => {
    switches.push(tag);
    return setLocale(tag);
  };
  const send = (type: string, key?: string) =>
    select.dispatchEvent(new KeyboardEvent(type, { key, bubbles: true, cancelable: true }));
  const change = (value: string) => {
    select.value = value;
    send("change");
  };
  const step = (key: string, value: string) => {
    send("keydown", key);
    change(value);
    send("keyup", key);
  };
  /** The page's timers fire in order, however busy the machine is. */
  const afterTimers = (ms: number) => new Promise((done) => tab.window.setTimeout(done, ms));
  return { tab, select, switches, send, change, step, afterTimers };
}

describe("keys on the closed picker", () => {
  for (const key of ["ArrowDown", "ArrowLeft", "Home", "End", "PageUp", "PageDown", "f", "ф"]) {
    it(`${key} only moves through the list, and Enter makes one switch`, async () => {
      const { tab, select, switches, send, step } = await open();
      step(key, "ar");
      step(key, "fr");
      tab.idiom.add("de", "default", { other: "Anderes" });
      expect([switches, select.value]).to.deep.equal([[], "fr"]);
      expect(send("keydown", "Enter"), "sends a form or opens the list").to.equal(false);
      send("keyup", "Enter");
      await tab.shows("h1", "Salut");
      expect([switches, tab.document.activeElement === select]).to.deep.equal([["fr"], true]);
    });
  }

  it("leaving makes the choice, but going to another window does not", async () => {
    const { tab, switches, send, step } = await open();
    step("ArrowDown", "fr");
    send("focusout");
    expect(switches).to.deep.equal([]);
    tab.$("input").focus();
    // A window in the background gets no focus events.
    send("focusout");
    await tab.shows("h1", "Salut");
    expect([switches, tab.document.activeElement.localName]).to.deep.equal([["fr"], "input"]);
  });

  it("Escape takes the choice back, and only then is left to a dialog", async () => {
    const { select, switches, send, step } = await open();
    step("ArrowDown", "fr");
    expect([send("keydown", "Escape"), send("keydown", "Escape")]).to.deep.equal([false, true]);
    send("keydown", "Tab");
    expect([switches, select.value]).to.deep.equal([[], "de"]);
  });

  it("coming back to the locale that is showing is no choice", async () => {
    const { switches, send, step } = await open();
    step("ArrowDown", "fr");
    step("ArrowUp", "de");
    send("keydown", "Tab");
    expect(switches).to.deep.equal([]);
  });

  it("a change in a later task still belongs to its key", async () => {
    const { switches, send, change, afterTimers } = await open();
    send("keydown", "ArrowDown");
    send("keyup", "ArrowDown");
    await afterTimers(0);
    change("fr");
    expect(switches).to.deep.equal([]);
  });

  it("a choice in the list that an arrow has opened switches at once", async () => {
    const { switches, send, change, afterTimers } = await open();
    send("keydown", "ArrowDown");
    await afterTimers(500);
    change("fr");
    expect(switches).to.deep.equal(["fr"]);
  });

  it("the pointer starts afresh, so that any choice in the list is a change", async () => {
    const { select, switches, send, change, step } = await open();
    step("ArrowDown", "fr");
    send("pointerdown");
    expect(select.value).to.equal("de");
    change("fr");
    expect(switches).to.deep.equal(["fr"]);
  });

  it("a script's change right after a key's switches at once", async () => {
    const { switches, change, step } = await open();
    step("ArrowDown", "fr");
    change("ar");
    expect(switches).to.deep.equal(["ar"]);
  });

  it("the focus stays when the translation moves the picker", async () => {
    const body = `<label data-idiom="language">Language <idiom-picker></idiom-picker></label>`;
    const { tab, select, send, step } = await open({ "/*": page(body, { config }) });
    step("ArrowDown", "fr");
    send("keydown", "Enter");
    await until(() => tab.text("label").endsWith("(langue)"));
    expect(tab.document.activeElement === select).to.equal(true);
  });

  it("the next built page's picker gets the focus, once, and only from the keyboard", async () => {
    const built = (locale) =>
      page(`${BODY}<idiom-picker id="last"></idiom-picker>`, {
        html: `lang="${locale}" data-idiom-prerendered`,
        config: { ...config, locale, sourceLocale: "en" },
      });
    const routes = { "/de/": built("de"), "/fr/": built("fr") };
    const focusIn = async (tab) => {
      await until(() => tab.$("#last select"));
      return tab.document.activeElement.closest("idiom-picker")?.id;
    };
    const keys = await open(routes);
    keys.step("ArrowDown", "fr");
    await keys.tab.navigation(() => keys.send("keydown", "Enter"));
    expect(await focusIn(keys.tab)).to.equal("last");
    expect(await focusIn(await keys.tab.goto("/de/"))).to.equal(undefined);

    const mouse = await open(routes);
    mouse.send("keydown", "Shift");
    mouse.send("pointerdown");
    await mouse.tab.navigation(() => mouse.change("fr"));
    expect(await focusIn(mouse.tab)).to.equal(undefined);
  });
});
