import { expect } from "@open-wc/testing";
import { createRelease } from "idiom-web/providers";
import { hold, openPage, page, reply, status } from "../../support/browser.mjs";
import { releaseOf } from "./stand-ins.mjs";
import { german, HELLO, settled, stored } from "./support.mjs";

const filesOf = ({ files }, folder = "/texts") =>
  Object.fromEntries(files.map(({ name, text }) => [`${folder}/${name}`, text]));

const pathsOf = (server) => server.requests().map(({ path }) => path);

describe("A release", () => {
  const body = `<h1 data-idiom="hi">Hello</h1><p data-idiom="shop:buy">Buy</p>`;
  const config = {
    path: false,
    locales: ["en", "de"],
    sources: [{ type: "release", url: "/texts" }],
  };
  const releaseWith = (hi, buy, options) =>
    createRelease(
      { de: { default: { hi }, shop: { buy } }, fr: { default: { hi: "Salut" } } },
      options,
    );
  const start = (release, html = body) => openPage(html, {}, { config, routes: filesOf(release) });
  const bundleOf = ({ manifest }, namespace) => `/texts/${manifest.catalogues.de[namespace]}`;

  it("is checked with one conditional request, and only changed bundles are fetched", async () => {
    const first = releaseWith("Hallo", "Kaufen");
    const routes = {
      ...filesOf(first),
      "/texts/manifest.json": reply(first.manifest, { etag: "1" }),
    };
    const tab = await openPage(body, {}, { config, routes });
    await settled(tab);
    tab.site.clearRequests();
    await tab.idiom.refresh();
    expect(tab.site.requests().map((request) => request.status)).to.deep.equal([304]);

    const second = releaseWith("Hallo", "Bestellen");
    tab.site.set(filesOf(second));
    tab.site.clearRequests();
    await tab.idiom.refresh();
    expect(tab.text()).to.equal("HalloBestellen");
    expect(pathsOf(tab.site)).to.deep.equal(["/texts/manifest.json", bundleOf(second, "shop")]);
  });

  it("is applied together, in one step", async () => {
    const tab = await start(releaseWith("Hallo", "Kaufen"));
    const next = releaseWith("Moin", "Bestellen");
    const slow = hold({ buy: "Bestellen" });
    tab.site.set({ ...filesOf(next), [bundleOf(next, "shop")]: slow });
    const seen = new Set();
    tab.idiom.on("update", () => seen.add(tab.text()));
    const refreshed = tab.idiom.refresh();
    await Promise.all([slow.requested, tab.site.requested(bundleOf(next, "default"))]);
    slow.release();
    await refreshed;
    expect([...seen]).to.deep.equal(["MoinBestellen"]);
  });

  const spoilt = { missing: null, altered: { buy: "Anderes" } };
  for (const [name, route] of Object.entries(spoilt)) {
    it(`is not applied at all while one bundle is ${name}`, async () => {
      const tab = await start(releaseWith("Hallo", "Kaufen"));
      const next = releaseWith("Moin", "Bestellen");
      tab.site.set({ ...filesOf(next), [bundleOf(next, "shop")]: route });
      await tab.idiom.refresh();
      expect(tab.errors[0].file).to.contain(bundleOf(next, "shop"));
      expect([tab.text(), (await tab.revisit()).text()]).to.deep.equal([
        "HalloKaufen",
        "HalloKaufen",
      ]);
    });
  }

  it("is whole on the next page, which uses a namespace that this one does not", async () => {
    const tab = await start(releaseWith("Hallo", "Kaufen"));
    await stored(tab, "Kaufen");
    tab.site.set({ "/small": page(HELLO, { config }) });
    await tab.goto("/small");
    tab.site.set(filesOf(releaseWith("Moin", "Bestellen")));
    await tab.idiom.refresh();
    await stored(tab, "Moin");
    tab.site.set({ "/texts/manifest.json": status(500) });
    expect((await tab.goto("/")).text()).to.equal("MoinBestellen");
  });

  it("gives a later namespace from the held manifest, or a newer if that one's files are gone", async () => {
    const first = releaseWith("Hallo", "Kaufen");
    const tab = await start(first, HELLO);
    tab.site.set({ ...filesOf(releaseWith("Moin", "Bestellen")), [bundleOf(first, "shop")]: null });
    await tab.idiom.load({ namespaces: ["shop"] });
    expect([tab.text(), tab.idiom.t("shop:buy"), tab.errors]).to.deep.equal([
      "Moin",
      "Bestellen",
      [],
    ]);
  });

  it("is found by tag where the site's files have other names", async () => {
    const named = { ...config, locales: { en: "english", de: "german" } };
    const routes = filesOf(releaseWith("Hallo", "Kaufen"));
    expect((await openPage(HELLO, {}, { config: named, routes })).text()).to.equal("Hallo");
  });

  it("withdraws a catalogue that its manifest no longer names", async () => {
    const tab = await start(releaseWith("Hallo", "Kaufen"));
    tab.site.set(filesOf(releaseOf(german("Hallo"))));
    await tab.idiom.refresh();
    expect(tab.text()).to.equal("HalloBuy");
  });

  it("is read in the syntax that it names, even if only that changes", async () => {
    const tab = await start(releaseWith("It''s", "Kaufen"));
    tab.site.set(filesOf(releaseWith("It''s", "Kaufen", { syntax: "icu" })));
    await tab.idiom.refresh();
    expect(tab.text("h1")).to.equal("It's");
  });

  const { manifest } = releaseWith("Moin", "Bestellen");
  const badManifests = {
    "format 2": { ...manifest, format: 2 },
    '"syntax"': { ...manifest, syntax: "debug" },
    '"catalogues"': {
      ...manifest,
      catalogues: { de: { default: `../${manifest.catalogues.de.default}` } },
    },
  };
  for (const [fault, bad] of Object.entries(badManifests)) {
    it(`is refused for its ${fault}`, async () => {
      const tab = await start(releaseWith("Hallo", "Kaufen"));
      tab.site.set({ "/texts/manifest.json": bad });
      tab.site.clearRequests();
      await tab.idiom.refresh();
      expect(tab.errors[0].message).to.contain(fault);
      expect([tab.text(), pathsOf(tab.site)]).to.deep.equal([
        "HalloKaufen",
        ["/texts/manifest.json"],
      ]);
    });
  }
});
