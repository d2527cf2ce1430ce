import { expect } from "@open-wc/testing";
import { strToU8, zipSync } from "fflate";
import { createIdiom } from "idiom-web";
import { createRelease, crowdin, lokalise } from "idiom-web/providers";
import {
  createSite,
  hold,
  openPage,
  page,
  redirect,
  reply,
  status,
  storedRecords,
} from "../../support/browser.mjs";
import { METERED, releaseOf, SECRET, standIn, zipOf } from "./stand-ins.mjs";
import { german, HELLO, settled, siteWith, stored, withoutSecureContext } from "./support.mjs";

const filesOf = ({ files }, folder = "/texts") =>
  Object.fromEntries(files.map(({ name, text }) => [`${folder}/${name}`, text]));

const pathsOf = (server) => server.requests().map(({ path }) => path);

describe("Phrase", () => {
  it("is told the release held, the app's version and one lasting device", async () => {
    const options = { source: { appVersion: "2.1.0" }, before: withoutSecureContext };
    const { provider, open } = await siteWith("phrase", options);
    const tab = await open();
    await stored(tab);
    await (await tab.revisit()).idiom.refresh();
    const [first, second] = provider.checks();
    const { unique_identifier, ...rest } = first.query;
    expect(unique_identifier).to.match(
      /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
    );
    expect(rest).to.deep.equal({ client: "i18next", sdk_version: "1.0.0", app_version: "2.1.0" });
    expect(second.query).to.deep.equal({ ...first.query, current_version: "1" });
    expect([second.status, tab.text()]).to.deep.equal([304, "Hallo"]);
    expect(provider.server.preflights).to.deep.equal([]);
  });

  it("is told of no device, and none is stored, with cache: false", async () => {
    const { provider, open } = await siteWith("phrase", { config: { cache: false } });
    const tab = await open();
    expect(provider.checks()[0].query).not.to.have.property("unique_identifier");
    expect(tab.window.localStorage).to.have.length(0);
  });

  it("may give no version, and is then told none", async () => {
    const { provider, open } = await siteWith("phrase");
    const tab = await open();
    provider.fail({ hi: "Moin" });
    await tab.idiom.refresh();
    await tab.idiom.refresh();
    expect(tab.text()).to.equal("Moin");
    expect(provider.checks()[2].query).not.to.have.property("current_version");
  });

  it("fills one namespace, and is not asked for others", async () => {
    const body = `<h1 data-idiom="shop:hi">Hello</h1><p data-idiom="hi">Hi</p>`;
    const { provider, open } = await siteWith("phrase", { body, source: { namespace: "shop" } });
    const tab = await open();
    await settled(tab);
    expect([tab.text(), provider.checks().length]).to.deep.equal(["HalloHi", 1]);
  });
});

describe("Lokalise", () => {
  const plural = JSON.stringify;
  const messages = [
    ["Hallo %s", { 0: "Tim" }, "Hallo Tim"],
    ["%s und %s", { 0: "A", 1: "B" }, "A und B"],
    ["%2$s vor %1$s", { 0: "A", 1: "B" }, "B vor A"],
    ["%d%% von %.2f", { 0: 1200, 1: 1234.5 }, "1200% von 1234,50"],
    ["%02d:%02d, %,d", { 0: 9, 1: 5, 2: 12345 }, "09:05, 12.345"],
    ["100% sicher, 5%% auch", {}, "100% sicher, 5%% auch"],
    ["{%s} <%s>", { 0: "%s", 1: "{{0}}" }, "{%s} <{{0}}>"],
    ["Hallo {{name}}", { name: "Tim" }, "Hallo Tim"],
    ['{"kein":"Plural"}', {}, '{"kein":"Plural"}'],
    [plural({ one: "%d Ding", other: "%d Dinge" }), { count: 1 }, "1 Ding"],
    [plural({ one: "%d Ding", other: "%d Dinge" }), { count: 3 }, "3 Dinge"],
    [plural({ one: "Eins in %s", other: "%d in %s" }), { count: 3, 0: "Ulm" }, "3 in Ulm"],
    [plural({ one: "Eins in %s", other: "%d in %s" }), { count: 1, 0: "Ulm" }, "Eins in Ulm"],
    [plural({ one: "Eins von %2$d", other: "%1$d von %2$d" }), { count: 1, 1: 9 }, "Eins von 9"],
    [plural({ other: "%2$s: %1$d" }), { count: 4, 1: "Ulm" }, "Ulm: 4"],
  ];

  it("has printf's placeholders and Android's plurals read, whatever the site's syntax", async () => {
    const de = Object.fromEntries(messages.map(([text], index) => [`m${index}`, text]));
    const { open } = await siteWith("lokalise", { texts: { de }, config: { syntax: "icu" } });
    const { idiom, errors } = await open();
    expect(messages.map(([, values], index) => idiom.t(`m${index}`, values))).to.deep.equal(
      messages.map(([, , expected]) => expected),
    );
    expect(errors).to.deep.equal([]);
  });

  for (const kind of ["lokalise", "lokalise (ZIP)"]) {
    it(`serves every locale from one download: ${kind}`, async () => {
      const texts = { de: { hi: "Hallo" }, es_AR: { hi: "Che" } };
      const config = { locales: ["en", "de", "es-AR"] };
      const { provider, open } = await siteWith(kind, { texts, config });
      const tab = await open();
      await stored(tab);
      await (await tab.revisit()).idiom.setLocale("es-AR");
      expect([tab.text(), provider.server.requests().length]).to.deep.equal(["Che", 2]);
      await tab.idiom.refresh();
      const asked = provider.checks().map(({ query, status }) => [query.transVersion, status]);
      expect(asked).to.deep.equal([
        ["0", 200],
        ["1", 204],
      ]);
    });
  }

  it("has a ZIP's messages read as ICU, also from storage", async () => {
    const texts = { de: { n: "{count, plural, one {# Ding} other {# Dinge}}" } };
    const body = `<idiom-text key="n" count="3"></idiom-text>`;
    const { site, open } = await siteWith("lokalise (ZIP)", { texts, body });
    const tab = await open();
    expect(tab.text()).to.equal("3 Dinge");
    await stored(tab, "Dinge");
    site.clearRequests();
    expect((await tab.revisit()).text()).to.equal("3 Dinge");
    expect(site.requests("/idiom-zip.js")).to.deep.equal([]);
  });

  const spaces = (megabytes) => new Uint8Array(megabytes * 1024 * 1024).fill(0x20);
  /** Has each header of a one-file archive claim that the file is small. */
  function understate(archive) {
    const view = new DataView(archive.buffer);
    view.setUint32(22, 100, true);
    view.setUint32(view.getUint32(archive.length - 6, true) + 24, 100, true);
    return archive;
  }
  const badArchives = {
    "expands past the limit": [() => zipOf({ de: spaces(9), fr: spaces(9) }), "limit-exceeded"],
    "lies about its size": [() => understate(zipSync({ "de.json": spaces(17) })), "limit-exceeded"],
    "is cut short": [() => zipOf(german("Moin")).slice(0, -30), "invalid-catalogue"],
    "holds no catalogue": [() => zipSync({ "notes.txt": strToU8("Moin") }), "invalid-catalogue"],
    "holds broken JSON": [() => zipOf({ de: strToU8('{"hi":') }), "invalid-catalogue"],
  };
  for (const [name, [archive, code]] of Object.entries(badArchives)) {
    it(`keeps its text when a ZIP ${name}`, async () => {
      const { provider, open } = await siteWith("lokalise (ZIP)");
      const tab = await open();
      provider.publish(german("Moin"));
      provider.fail(archive(), /signed/);
      await tab.idiom.refresh();
      expect([tab.text(), tab.errors.map((error) => error.code)]).to.deep.equal(["Hallo", [code]]);
    });
  }

  it("has its token kept from the signed link's host", async () => {
    const bundle = [{ iso: "de", items: [{ key: "hi", value: "Moin" }] }];
    const storage = await createSite({ "/bundle": bundle }, { cors: true });
    const { provider, open } = await siteWith("lokalise");
    provider.fail({ data: { url: storage.url("/bundle?Signature=abc"), version: 4 } });
    const tab = await open();
    await stored(tab, "Moin");
    expect(JSON.stringify([storage.requests(), storage.preflights])).not.to.contain(SECRET);
    expect(JSON.stringify(await storedRecords(tab.window))).not.to.contain("Signature");
  });
});

describe("Crowdin", () => {
  async function start(content, files, options = {}) {
    const manifest = { timestamp: 1, content };
    const server = await createSite({ "/h4sh/manifest.json": () => manifest, ...files });
    const sources = [crowdin({ hash: "h4sh", host: server.origin })];
    const idiom = createIdiom({ locale: "de", sources, ...options });
    const errors = [];
    idiom.on("error", (error) => errors.push(error));
    await idiom.ready;
    return { server, manifest, idiom, errors };
  }

  it("has a language's JSON files merged deeply, in order, and others left alone", async () => {
    const { server, idiom } = await start(
      { de: ["/de/a.json", "/de/b #2.json", "/de/c.xml"] },
      {
        "/h4sh/de/a.json": { menu: { open: "Öffnen", save: "Sichern" }, days: ["Mo", "Di"] },
        "/h4sh/de/b%20%232.json":
          '{"menu":{"save":"Speichern"},"days":["Mi"],"__proto__":{"x":"y"}}',
      },
    );
    expect(idiom.tree("menu")).to.deep.equal({ open: "Öffnen", save: "Speichern" });
    expect([idiom.tree("days"), {}.x]).to.deep.equal([["Mi"], undefined]);
    expect(server.requests()).to.have.length(3);
    idiom.dispose();
  });

  it("is asked for files only when the timestamp has changed", async () => {
    const files = { "/h4sh/de.json": { hi: "Hallo" } };
    const { server, manifest, idiom } = await start({ de: ["/de.json"], fr: ["/fr.json"] }, files);
    await idiom.refresh();
    manifest.timestamp = 2;
    await idiom.refresh();
    expect(server.requests().map(({ url }) => url.slice(6))).to.deep.equal([
      "manifest.json",
      "de.json?timestamp=1",
      "manifest.json",
      "manifest.json",
      "de.json?timestamp=2",
    ]);
    idiom.dispose();
  });

  it("has es-ES serve a site's es, but not pt-PT its pt", async () => {
    const { idiom } = await start(
      { "es-MX": ["/mx.json"], "es-ES": ["/es.json"], "pt-PT": ["/es.json"] },
      { "/h4sh/es.json": { hi: "Hola" } },
      { locale: "es", locales: ["en", "es", "pt"] },
    );
    await idiom.load({ locales: ["pt"] });
    expect([idiom.t("hi"), idiom.t("hi", {}, { to: "pt" })]).to.deep.equal(["Hola", "hi"]);
    idiom.dispose();
  });

  it("has a good language shown although the fallback's file is missing", async () => {
    const { idiom, errors } = await start(
      { de: ["/de.json"], en: ["/en.json"] },
      { "/h4sh/de.json": { hi: "Hallo" } },
    );
    expect([idiom.t("hi"), errors[0].code]).to.deep.equal(["Hallo", "not-found"]);
    idiom.dispose();
  });
});

describe("locize", () => {
  it("has the pro host's empty object taken for a missing namespace", async () => {
    const { provider, open } = await siteWith("locize", { source: { cdn: "pro" } });
    const missing = reply({}, { headers: { "x-cache": "Error from cloudfront" } });
    provider.fail(missing, /\/en\//);
    const tab = await open();
    await stored(tab);
    expect(tab.errors, "one that never was is no error").to.deep.equal([]);
    provider.fail(missing, /./);
    await tab.idiom.refresh();
    expect([tab.text(), tab.errors[0].code]).to.deep.equal(["Hallo", "not-found"]);
    expect((await tab.revisit()).text()).to.equal("Hallo");
  });
});

describe("Tolgee", () => {
  const body = `<idiom-text key="shop:cart.size" n="2"></idiom-text>`;
  const shapes = {
    flat: [{ "cart.size": "{n, plural, one {# Ding} other {# Dinge}}" }],
    nested: [{ cart: { size: "{n, plural, one {# Ding} other {# Dinge}}" } }],
    i18next: [{ "cart.size": "{{n}} Dinge" }, { syntax: "i18next" }],
  };
  for (const [name, [messages, source]] of Object.entries(shapes)) {
    it(`has a namespace read from its folder, in ${name} messages`, async () => {
      const { provider, open } = await siteWith("tolgee", { body, source });
      provider.server.set({ [`/${SECRET}/shop/de.json`]: messages });
      await (await open()).shows("body", "2 Dinge");
    });
  }
});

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

describe("An http source", () => {
  it("is revalidated on each page view, conditionally", async () => {
    const config = { path: false, sources: [{ type: "http", path: "/{locale}.json" }] };
    const routes = { "/de.json": reply({ hi: "Hallo" }, { etag: "1" }) };
    const tab = await openPage(HELLO, {}, { config, routes });
    await stored(tab);
    await settled(await tab.revisit());
    expect(tab.site.requests("/de.json").map((request) => request.status)).to.deep.equal([
      200, 304,
    ]);
  });

  it("with multiload asks once for every locale and namespace, conditionally", async () => {
    const sources = [{ type: "http", path: "/all?lng={{lng}}&ns={{ns}}", multiload: true }];
    const all = { de: { default: { hi: "Hallo" }, shop: {} }, en: { shop: { buy: "Order" } } };
    const tab = await openPage(
      `${HELLO}<p data-idiom="shop:buy">Buy</p>`,
      {},
      {
        config: { path: false, locales: ["en", "de"], sources },
        routes: { "/all": reply(all, { etag: "1" }) },
      },
    );
    await tab.shows("body", "HalloOrder");
    await tab.idiom.refresh();
    const url = "/all?lng=de+en&ns=default+shop";
    expect(tab.site.requests("/all").map((request) => [request.url, request.status])).to.deep.equal(
      [
        [url, 200],
        [url, 304],
      ],
    );
  });

  it("follows a redirect within its own origin with its headers, and none out of it", async () => {
    const other = await createSite({ "/*": { hi: "Fremd" } }, { cors: true });
    const sources = [{ type: "http", path: "/{locale}.json", headers: { "x-key": SECRET } }];
    const routes = { "/de.json": redirect("/moved.json"), "/moved.json": { hi: "Hallo" } };
    const tab = await openPage(HELLO, {}, { config: { path: false, sources }, routes });
    tab.site.set({ "/de.json": redirect(other.url("/de.json")) });
    await tab.idiom.refresh();
    expect([tab.text(), other.requests(), other.preflights]).to.deep.equal(["Hallo", [], []]);
  });
});

describe("A secret", () => {
  for (const kind of ["lokalise", "http"]) {
    it(`of ${kind} does not follow a redirect`, async () => {
      const other = await createSite({}, { cors: true });
      const { provider, open } = await siteWith(kind);
      provider.fail(redirect(other.url("/elsewhere"), 307));
      const tab = await open();
      expect(tab.errors[0].message).to.contain("redirected");
      expect([other.requests(), other.preflights]).to.deep.equal([[], []]);
    });
  }

  for (const kind of [...METERED, "http"]) {
    it(`of ${kind} is not stored, with the text or with an error`, async () => {
      const { provider, open } = await siteWith(kind);
      const tab = await open();
      provider.fail(status(403));
      await tab.idiom.refresh();
      await stored(tab, "403");
      const storage = [await storedRecords(tab.window), { ...tab.window.localStorage }];
      expect(JSON.stringify(storage)).not.to.contain(SECRET);
    });
  }
});

describe("In idiom-web", () => {
  const forms = { "by its type": (options) => options, "from idiom-web/providers": lokalise };
  for (const [name, make] of Object.entries(forms)) {
    it(`a provider works ${name}`, async () => {
      const { source } = standIn(await createSite(), "lokalise (ZIP)", german("It''s"));
      const idiom = createIdiom({ locale: "de", sources: [make(source)] });
      await idiom.ready;
      expect(idiom.t("hi")).to.equal("It's");
      idiom.dispose();
    });
  }
});
