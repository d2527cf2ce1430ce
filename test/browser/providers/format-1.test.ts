import { expect } from "@open-wc/testing";
import { createSite, file, openPage, page } from "../../support/browser.mjs";
import { HELLO, MINUTE, settled, siteWith } from "./support.mjs";

const FIXTURES = "test/fixtures/format-1";
const cases = await (await fetch(`/${FIXTURES}/records.json`)).json();

/** Writes records as a visitor's browser already has them. */
const putRecords = (view, records) =>
  new Promise((resolve) => {
    const opening = view.indexedDB.open("idiom", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("bundles");
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("bundles", "readwrite");
      for (const [key, record] of Object.entries(records))
        transaction.objectStore("bundles").put(record, key);
      transaction.oncomplete = () => resolve(opening.result.close());
    };
  });

describe("Format 1", () => {
  for (const [name, { config, records }] of Object.entries(cases)) {
    it(`records give their text, and keep their schedule: ${name}`, async () => {
      const source = `Object.assign(() => fetch("/cms"), { id: "cms" })`;
      const head =
        name === "function" ? `<script>idiomConfig = { sources: [${source}] }</script>` : "";
      // The records' host does not exist, and neither the policy nor `fetch` lets a request out.
      const routes = { "/": page(HELLO, { config, head }), "/blank": "<!doctype html>" };
      const site = await createSite(routes, { csp: "connect-src 'none'" });
      const tab = await site.open("/blank", { wait: "scripts" });
      await putRecords(tab.window, records);

      const [{ savedAt }] = Object.values(records);
      let fetches = 0;
      const before = (view) => {
        view.Date.now = () => savedAt + 5 * MINUTE;
        view.fetch = async () => {
          fetches++;
          throw new TypeError("No network");
        };
      };
      await tab.goto("/", { languages: ["de"], before });
      await settled(tab);
      expect(tab.text()).to.equal("Hallo");
      expect(fetches > 0, "asked again").to.equal(/^(path|function|http)/.test(name));
    });
  }

  it("of a release is read", async () => {
    const tab = await openPage(
      `${HELLO}<idiom-text key="shop/cart:n" count="2"></idiom-text>`,
      {},
      {
        config: { path: false, sources: [{ type: "release", url: "/release" }] },
        routes: { "/release/*": ({ path }) => file(FIXTURES + path) },
      },
    );
    await tab.shows("body", "Grüß Gott2 Dinge");
    await tab.idiom.setLocale("pt-BR");
    expect([tab.text("h1"), tab.errors]).to.deep.equal(["Olá", []]);
  });

  it("of localStorage is read", async () => {
    const device = "0a1b2c3d-0000-4000-8000-0123456789ab";
    const before = ({ localStorage }) => {
      localStorage.setItem("idiom.locale", "de");
      localStorage.setItem("idiom.phrase-device", device);
    };
    const { provider, open } = await siteWith("phrase", { before });
    expect((await open({ languages: ["en"] })).text()).to.equal("Hallo");
    expect(provider.checks()[0].query.unique_identifier).to.equal(device);
  });
});
