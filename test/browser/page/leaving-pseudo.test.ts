import { expect } from "@open-wc/testing";
import { catalogues, createSite, page, status, until } from "../../support/browser.mjs";
import { viewOf } from "../debug/view.ts";

const BODY = `<h1 data-idiom="hi">Hello</h1><idiom-picker></idiom-picker>`;
const config = { locales: ["en", "de", "fr"], routing: "path", debug: true };
const built = (locale) =>
  page(BODY, {
    html: `lang="${locale}" data-idiom-prerendered`,
    config: { ...config, locale, sourceLocale: "en" },
  });
const SITES = {
  live: { "/*": page(BODY, { config }) },
  built: { "/de/*": built("de"), "/fr/*": built("fr") },
};
const SELECTS = {
  picker: (tab) => tab.$("select"),
  "translator's view": (tab) => {
    viewOf(tab).openPanel();
    return viewOf(tab).$("select");
  },
};

async function openInPseudo(routes, fr: unknown = { hi: "Salut" }) {
  const site = await createSite({ ...routes, ...catalogues({ de: { hi: "Hallo" }, fr }) });
  const tab = await site.open("/de/");
  await tab.idiom.setLocale("en-XA");
  return tab;
}

describe("a real choice after a pseudo-locale", () => {
  for (const [kind, routes] of Object.entries(SITES)) {
    for (const [name, selectOf] of Object.entries(SELECTS)) {
      it(`lasts to the next page of a ${kind} site, from the ${name}`, async () => {
        const tab = await openInPseudo(routes);
        const select = await until(() => selectOf(tab));
        const choose = () =>
          Object.assign(select, { value: "fr" }).dispatchEvent(
            new Event("change", { bubbles: true }),
          );
        if (kind === "built") await tab.navigation(choose);
        else choose();
        await until(() => expect(tab.idiom.locale).to.equal("fr"));
        await tab.goto("/fr/next");
        expect(tab.idiom.locale).to.equal("fr");
      });
    }

    it(`reaches a ${kind} page that Back restores`, async () => {
      const tab = await openInPseudo(routes);
      // As a choice on a later page does. A frame has no back/forward cache of its own.
      tab.window.sessionStorage.removeItem("idiom.pseudo");
      tab.window.dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
      await tab.shows("h1", "Hallo");
    });
  }

  it("leaves the pseudo-locale in force if it fails", async () => {
    const tab = await openInPseudo(SITES.live, status(503));
    await tab.idiom.setLocale("fr").catch(() => {});
    await tab.goto("/de/next");
    expect(tab.idiom.locale).to.equal("en-XA");
  });
});
