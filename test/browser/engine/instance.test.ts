import { expect } from "@open-wc/testing";
import { catalogues, createSite } from "../../support/browser.mjs";
import { describeLibraries, heard, texts } from "./contract.ts";

describeLibraries("exists", (create) => {
  const options = texts({
    de: { a: "A", empty: "", n_one: "1", f_x: "X", group: { b: "B" }, step_1: "1" },
    en: { english: "E" },
  });
  for (const [expected, ...call] of [
    [true, "a"],
    [true, ["absent", "a"]],
    [true, "default:a"],
    [true, "english"],
    [false, "english", null, { fallback: false }],
    [false, "a", null, { to: "en" }],
    [false, "absent", null, { defaultValue: "Default" }],
    [false, "empty"],
    [false, "group"],
    [false, "step"],
    [true, "n", { count: 1 }],
    [false, "n", { count: 2 }],
    [true, "f", { context: "x" }],
    [false, "f"],
    [false, null],
  ]) {
    it(`is ${expected} for ${JSON.stringify(call)}, and reports nothing`, () => {
      const idiom = create(options);
      const missing = heard(idiom, "missing");
      expect([idiom.exists(...call), missing]).to.deep.equal([expected, []]);
    });
  }
});

describeLibraries("tree", (create) => {
  const options = texts({
    de: {
      menu: { hi: "Hallo {{name}}", sub: { brand: "$t(brand)" }, empty: "" },
      "menu.flat": "Flach",
      menus: "Anderes",
      steps: ["Eins", ""],
      people: [{ name: "Ada", tags: ["x"] }],
      none: [],
      files: { n_one: "Datei", n_other: "Dateien" },
    },
    en: { menu: { empty: "Empty" }, steps: ["One", "Two", "Three"], brand: "Steep" },
  });
  for (const [title, call, expected] of [
    [
      "translates every leaf, and fills gaps from the fallback",
      ["menu", { name: "Tim" }],
      { hi: "Hallo Tim", sub: { brand: "Steep" }, flat: "Flach", empty: "Empty" },
    ],
    ["keeps an array as long as its locale made it", ["steps"], ["Eins", "Two"]],
    ["nests arrays and objects", ["people"], [{ name: "Ada", tags: ["x"] }]],
    ["keeps an empty array", ["none"], []],
    ["gives plural forms under their own keys", ["files"], { n_one: "Datei", n_other: "Dateien" }],
    ["takes options", ["steps", null, { to: "en" }], ["One", "Two", "Three"]],
    ["takes a namespace prefix", ["default:menu.sub"], { brand: "Steep" }],
    ["takes a keyPrefix", ["sub", null, { keyPrefix: "menu" }], { brand: "Steep" }],
    ["gives a single message as t does", ["brand"], "Steep"],
    ["gives a miss as t does", ["absent", null, { defaultValue: "Default" }], "Default"],
  ]) {
    it(title, () => expect(create(options).tree(...call)).to.deep.equal(expected));
  }
});

describeLibraries("scoped", (create) => {
  const resources = {
    en: { shop: { form: { pay: "Pay {{n}}" }, pay: "Top" } },
    de: { shop: { form: { pay: "Zahle {{n}}" } } },
  };
  const form = { namespace: "shop", keyPrefix: "form" };

  it("fixes options, which a call's own override", () => {
    const t = create({ resources }).scoped({ ...form, to: "de" });
    expect(t("pay", { n: 1 })).to.equal("Zahle 1");
    expect(t("pay", { n: 1 }, { locale: "en" })).to.equal("Pay 1");
    expect(t("pay", null, { keyPrefix: "" })).to.equal("Top");
    expect(t("absent", "Default {{n}}", { n: 1 })).to.equal("Default 1");
  });

  it("follows the current locale unless it fixes one", async () => {
    const idiom = create({ resources });
    const scopes = [idiom.scoped(form), idiom.scoped({ ...form, locale: "en" })];
    await idiom.setLocale("de");
    expect(scopes.map((t) => t("pay", { n: 1 }, {}))).to.deep.equal(["Zahle 1", "Pay 1"]);
  });
});

describeLibraries("an instance", (create) => {
  it("translates before ready, and has nothing to wait for", async () => {
    const { t, ready, load, refresh } = create(texts({ de: { a: "A" } }));
    expect(t("a")).to.equal("A");
    await Promise.all([ready, load({ locales: ["de"] }), refresh()]);
    expect(t("a")).to.equal("A");
  });

  it("changes its namespace", () => {
    const idiom = create({ resources: { en: { default: { a: "1" }, shop: { a: "2" } } } });
    const before = idiom.t("a");
    idiom.setNamespace("shop");
    expect([before, idiom.t("a"), idiom.namespace]).to.deep.equal(["1", "2", "shop"]);
  });

  it("adds key by key, and removes what was added before the resources", () => {
    const idiom = create(texts({ "pt-BR": { a: "1", b: "1", c: "1" } }));
    const all = () => idiom.t("$t(a) $t(b) $t(c)");
    expect(all()).to.equal("1 1 1");
    idiom.add("pt_br", "default", { a: "2", b: "2" });
    idiom.add("pt-BR", "default", { b: "3" });
    expect(all()).to.equal("2 3 1");
    idiom.remove("pt_br", "default");
    expect(all()).to.equal("1 1 1");
    idiom.remove("pt-BR", "default");
    expect(all()).to.equal("a b c");
  });

  it("can switch to a locale that was added", async () => {
    const idiom = create();
    idiom.add("fr", "default", { a: "Un" });
    await idiom.setLocale("fr");
    expect(idiom.t("a")).to.equal("Un");
  });

  for (const [locale, messages, code] of [
    ["en", "text", "invalid-catalogue"],
    ["en", ["a"], "invalid-catalogue"],
    ["en", null, "invalid-catalogue"],
    ["??", { a: "2" }, "invalid-locale"],
  ]) {
    it(`keeps its text when given ${JSON.stringify(messages)} for ${locale}`, async () => {
      const idiom = create();
      const errors = heard(idiom, "error");
      idiom.add("en", "default", { a: "1" });
      idiom.add(locale, "default", messages);
      await idiom.ready;
      expect([idiom.t("a"), ...errors.map((error) => error.code)]).to.deep.equal(["1", code]);
    });
  }

  it("shares nothing with another made from the same options", async () => {
    const options = texts({ en: { a: "A" }, de: { a: "Ä" } });
    const written = JSON.stringify(options);
    const [one, other] = [create(options), create(options)];
    const events = ["localechange", "update", "missing"].map((name) => heard(other, name));
    one.add("en", "default", { a: "Changed" });
    one.remove("de", "default");
    one.add("fr", "default", { a: "À" });
    await one.setLocale("fr");
    one.t("absent", null, { to: "en" });
    one.setNamespace("shop");
    one.dispose();
    expect(events.flat()).to.deep.equal([]);
    expect([other.t("a"), other.t("a", null, { to: "de" })]).to.deep.equal(["A", "Ä"]);
    other.t("absent");
    expect(events.flat()).to.have.length(1);
    expect(JSON.stringify(options)).to.equal(written);
  });

  it("keeps its formats and delimiters to itself", () => {
    const message = "{{n, number}} [n]";
    const instances = [
      create({ formats: { number: () => "mine" } }),
      create({ interpolation: { prefix: "[", suffix: "]" } }),
      create(),
    ];
    expect(instances.map(({ t }) => t(message, { n: 1000 }))).to.deep.equal([
      "mine [n]",
      "{{n, number}} 1000",
      "1,000 [n]",
    ]);
  });
});

describe("in a worker", () => {
  it("both entries translate, and idiom-web loads catalogues", async () => {
    const ru = { n_few: "{{count}} файла: {{names, list}}" };
    const site = await createSite(catalogues({ ru }));
    const worker = new Worker(new URL("worker.ts", import.meta.url), { type: "module" });
    const answer = new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(`The worker failed: ${message}`));
    });
    worker.postMessage({ ru, path: `${site.url("/locales/")}{locale}/{namespace}.json` });
    expect(await answer.finally(() => worker.terminate())).to.deep.equal({
      loaded: "2 файла: a и b",
      inline: "2 файла: a и b",
    });
  });
});
