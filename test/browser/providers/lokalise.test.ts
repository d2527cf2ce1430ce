import { expect } from "@open-wc/testing";
import { strToU8, zipSync } from "fflate";
import { createSite, storedRecords } from "../../support/browser.mjs";
import { SECRET, zipOf } from "./stand-ins.mjs";
import { german, siteWith, stored } from "./support.mjs";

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
