import { expect } from "@open-wc/testing";
import { createSite, openPage, page, until } from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const de = { hi: "Hallo" };
const fr = { hi: "Salut" };
const withGlobal = (source) => ({ head: `<script>globalThis.idiomConfig = ${source}</script>` });
const jsonPaths = (site) => site.requests(/\.json$/).map(({ path }) => path);

describe("giving options", () => {
  const ways = {
    "the JSON script": { config: { locale: "fr" } },
    "the module script's attributes": { script: `data-locale="fr"` },
    idiomConfig: withGlobal(`{ locale: "fr" }`),
    "idiomConfig, which wins": {
      ...withGlobal(`{ locale: "fr" }`),
      config: { locale: "de" },
      script: `data-locale="de"`,
    },
  };
  for (const [way, options] of Object.entries(ways)) {
    it(`reads ${way}`, async () => {
      expect((await openPage(HELLO, { de, fr }, options)).text()).to.equal("Salut");
    });
  }

  it("combines all three, and takes functions from idiomConfig", async () => {
    const tab = await openPage(
      `<p data-idiom="hi" data-idiom-value-who="Tim"></p>`,
      { "fr/shop": { hi: "Salut {{who, shout}}" } },
      {
        ...withGlobal("{ formats: { shout: (value) => value.toUpperCase() } }"),
        config: { locale: "fr" },
        script: `data-namespace="shop"`,
      },
    );
    expect(tab.text()).to.equal("Salut TIM");
  });

  for (const list of ["en de fr", "en,de,fr", " en, de\n fr "]) {
    it(`splits the list ${JSON.stringify(list)}`, async () => {
      const tab = await openPage(HELLO, { de }, { script: `data-locales="${list}"` });
      expect([...tab.idiom.locales]).to.have.members(["en", "de", "fr"]);
    });
  }

  it("reads hyphenated attributes", async () => {
    const tab = await openPage(
      HELLO,
      { de: { other: "x" }, "de/common": de },
      { script: `data-fallback-namespace="common"` },
    );
    expect(tab.text()).to.equal("Hallo");
  });

  it("reads false from an attribute", async () => {
    const tab = await openPage(
      HELLO,
      { de: fr },
      { script: `data-path="false"`, config: { resources: { de: { default: de } } } },
    );
    expect(tab.text()).to.equal("Hallo");
    expect(tab.site.requests().map(({ path }) => path)).to.deep.equal(["/", "/idiom.js"]);
  });

  const typos = {
    JSON: [{ config: { fallbak: "en" } }, "fallbak", "fallback"],
    "an attribute": [{ script: `data-namspace="shop"` }, "namspace", "namespace"],
    idiomConfig: [withGlobal(`{ sourceLocal: "en" }`), "sourceLocal", "sourceLocale"],
  };
  for (const [place, [options, typo, name]] of Object.entries(typos)) {
    it(`reports an unknown option in ${place} with the nearest name, and carries on`, async () => {
      const tab = await openPage(HELLO, { de }, options);
      expect(tab.text()).to.equal("Hallo");
      await until(() => tab.errors.length);
      expect(tab.errors).to.have.length(1);
      expect(tab.errors[0].message).to.include(typo).and.include(name);
    });
  }

  it("reports a syntax that does not exist, and keeps the authored text", async () => {
    const tab = await openPage(HELLO, { de }, { script: `data-syntax="ICU"` });
    await until(() => tab.errors.length);
    expect([tab.text(), tab.errors[0].code]).to.deep.equal(["Hello", "invalid-option"]);
    expect(tab.errors[0].message).to.include("ICU").and.include("icu");
  });

  for (const text of ["{ locales: oops", "[1]", "null"]) {
    it(`reports the config ${text} once, and carries on`, async () => {
      const head = `<script type="application/json" data-idiom-config>${text}</script>`;
      const tab = await openPage(HELLO, { de }, { head });
      expect(tab.text()).to.equal("Hallo");
      expect(tab.errors).to.have.length(1);
      expect(tab.errors[0].message).to.include("data-idiom-config");
    });
  }

  const invalid = [
    { locale: "not a tag!" },
    { locales: ["en", "de", "??"] },
    { sourceLocale: "??" },
    { fallback: "??" },
    { locales: 5 },
    { sources: [{ type: "nonesuch" }] },
    { sources: "x" },
  ];
  for (const config of invalid) {
    it(`stays readable with ${JSON.stringify(config)}, and says what is wrong`, async () => {
      const tab = await openPage(HELLO, { de }, { config });
      expect(tab.text()).to.be.oneOf(["Hello", "Hallo"]);
      await until(() => tab.errors.length);
      expect(tab.errors).to.have.length(1);
    });
  }
});

describe("message options", () => {
  it("replaces the double braces with interpolation", async () => {
    const config = { interpolation: { prefix: "__", suffix: "__" } };
    const tab = await openPage(
      `<idiom-text key="hi" name="Tim"></idiom-text>`,
      { de: { hi: "__name__ {{name}}" } },
      { config },
    );
    expect(tab.text()).to.equal("Tim {{name}}");
  });

  it("takes namespaceSeparator and contextSeparator", async () => {
    const tab = await openPage(
      `<idiom-text key="shop|pal" context="f"></idiom-text>`,
      { de, "de/shop": { pal: "Freund", "pal#f": "Freundin" } },
      { config: { namespaceSeparator: "|", contextSeparator: "#" } },
    );
    expect(tab.text()).to.equal("Freundin");
  });

  it("scans for another attribute", async () => {
    const tab = await openPage(
      `<p data-t="hi">Hello</p>`,
      { de },
      { config: { attribute: "data-t" } },
    );
    expect(tab.text()).to.equal("Hallo");
  });
});

describe("path", () => {
  it("is beside the script by default, wherever the page is", async () => {
    const site = await createSite({
      "/shop/cart.html": page(HELLO, { src: "/assets/idiom.js?v=2" }),
      "/assets/locales/de/default.json": de,
    });
    expect((await site.open("/shop/cart.html", { languages: ["de"] })).text()).to.equal("Hallo");
  });

  for (const name of ["{locale}.{namespace}", "{{lng}}.{{ns}}", "__lng__.__ns__"]) {
    it(`fills in ${name}, against the page's URL`, async () => {
      const site = await createSite({
        "/shop/": page(HELLO, { config: { path: `text/${name}.json?l=${name}` } }),
        "/shop/text/de.default.json": de,
      });
      expect((await site.open("/shop/", { languages: ["de"] })).text()).to.equal("Hallo");
      expect(site.requests("/shop/text/de.default.json")[0].query.l).to.equal("de.default");
    });
  }

  it("is resolved once, so later history changes do not move it", async () => {
    const routes = { "/text/de.json": de, "/text/fr.json": fr };
    const tab = await openPage(HELLO, {}, { routes, config: { path: "text/{locale}.json" } });
    tab.window.history.pushState(null, "", "/deep/inside/");
    await tab.idiom.setLocale("fr");
    expect(tab.text()).to.equal("Salut");
  });

  it("refuses a namespace from the markup that would leave the folder", async () => {
    const body = `<p data-idiom="hi" data-idiom-namespace="../../secret">Hello</p>`;
    const tab = await openPage(body, { de });
    const refusal = await until(() => tab.errors.find(({ code }) => code === "invalid-option"));
    expect(refusal.message).to.contain(`"../../secret" cannot name a file`);
    expect(tab.site.requests(/secret/)).to.deep.equal([]);
    expect(jsonPaths(tab.site)).to.include("/locales/de/default.json");
  });

  it("keeps a namespace from the markup out of the query and the fragment", async () => {
    const tab = await openPage(`<p data-idiom="hi" data-idiom-namespace="a?x#">Hello</p>`, { de });
    const { url } = await tab.site.requested(/^\/locales\/de\/a/);
    expect(url).to.equal("/locales/de/a%3Fx%23.json");
  });
});
