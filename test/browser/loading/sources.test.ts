import { expect } from "@open-wc/testing";
import { createIdiom } from "idiom-web";
import { catalogues, createSite, hang, openPage, sleep, until } from "../../support/browser.mjs";

describe("an async source", () => {
  const instances = [];
  afterEach(() => {
    for (const idiom of instances.splice(0)) idiom.dispose();
  });

  function start(source, options = {}) {
    const idiom = createIdiom({ locale: "de", sources: [source], ...options });
    const errors = [];
    idiom.on("error", (error) => errors.push(error));
    instances.push(idiom);
    return { idiom, errors };
  }
  const german =
    (load) =>
    async (locale, ...rest) =>
      locale === "de" ? load(...rest) : null;

  it("is asked once for each locale and namespace, with a signal", async () => {
    const calls = [];
    const { idiom, errors } = start(async (locale, namespace, { signal }) => {
      calls.push(`${locale} ${namespace} ${signal.aborted}`);
      return locale === "de" ? { deep: { name: namespace } } : null;
    });
    await idiom.ready;
    await Promise.all([1, 2].map(() => idiom.load({ namespaces: ["shop"] })));
    expect([idiom.t("deep.name"), idiom.t("shop:deep.name")]).to.deep.equal(["default", "shop"]);
    expect(calls).to.have.members([
      "de default false",
      "en default false",
      "de shop false",
      "en shop false",
    ]);
    expect(errors).to.deep.equal([]);
  });

  const faults = {
    rejects: german(() => Promise.reject(new Error("out of order"))),
    "throws at once": (locale) => {
      if (locale === "de") throw new Error("out of order");
      return null;
    },
    "gives a string": german(() => "Hallo"),
    "gives a circular object": german(() => {
      const messages = {};
      return Object.assign(messages, { self: messages });
    }),
  };
  for (const [name, source] of Object.entries(faults)) {
    it(`costs one error, and leaves lower layers, when it ${name}`, async () => {
      const { idiom, errors } = start(source, { resources: { de: { default: { hi: "Hallo" } } } });
      await idiom.ready;
      await until(() => errors.length);
      expect([idiom.t("hi"), errors.length]).to.deep.equal(["Hallo", 1]);
      expect(errors[0].code).to.be.a("string");
    });
  }

  it("is aborted after 10 s, even if it ignores the signal", async () => {
    let given: AbortSignal;
    const { idiom, errors } = start(
      german((_, { signal }) => {
        given = signal;
        return new Promise(() => {});
      }),
    );
    await idiom.ready;
    expect([given.aborted, errors.length]).to.deep.equal([true, 1]);
  });

  it("is aborted, quietly, by dispose", async () => {
    let given: AbortSignal;
    const { idiom, errors } = start(
      german((_, { signal }) => {
        given = signal;
        return new Promise((_, reject) =>
          signal.addEventListener("abort", () => reject(signal.reason)),
        );
      }),
    );
    await until(() => given);
    idiom.dispose();
    expect(given.aborted).to.equal(true);
    await idiom.ready;
    expect(errors).to.deep.equal([]);
  });

  it("is asked again by refresh, and an older answer never replaces a newer one", async () => {
    const answers = [];
    const { idiom } = start(german(() => new Promise((resolve) => answers.push(resolve))));
    (await until(() => answers[0]))({ hi: "first" });
    await idiom.ready;
    const older = idiom.refresh();
    await until(() => answers[1]);
    const newer = idiom.refresh();
    await sleep(0);
    // Asking at once and asking after the older answer are both sound.
    answers[2]?.({ hi: "third" });
    await sleep(0);
    answers[1]({ hi: "second" });
    (await until(() => answers[2]))({ hi: "third" });
    await Promise.all([older, newer]);
    expect(idiom.t("hi")).to.equal("third");
  });

  it("can be given to a page through idiomConfig", async () => {
    const head = `<script>idiomConfig = { sources: [async (locale) => locale === "de" ? { hi: "Hallo" } : null] }</script>`;
    const tab = await openPage(`<p data-idiom="hi">Hello</p>`, {}, { head });
    expect(tab.text()).to.equal("Hallo");
  });
});

describe("an HTTP source", () => {
  it("is asked again after each refreshInterval, until dispose", async () => {
    const config = {
      path: false,
      sources: [{ type: "http", path: "/{locale}.json", refreshInterval: 1 }],
    };
    const tab = await openPage(
      `<p data-idiom="hi">Hello</p>`,
      {},
      { config, routes: { "/de.json": { hi: "Hallo" } } },
    );
    for (const hi of ["Moin", "Servus"]) {
      tab.site.set({ "/de.json": { hi } });
      await tab.shows("p", hi);
    }
    tab.idiom.dispose();
    let fetches = 0;
    tab.window.fetch = () => new Promise(() => fetches++);
    await sleep(1500);
    expect(fetches).to.equal(0);
  });

  it("does not delay a translation for the sake of a fallback that the page does not need", async () => {
    const tab = await openPage(
      `<p data-idiom="hi">Hello</p>`,
      { de: { hi: "Hallo" }, en: hang() },
      { wait: "scripts" },
    );
    await tab.shows("p", "Hallo");
    expect(tab.errors, "no request has timed out").to.deep.equal([]);
  });

  it("serves createIdiom through path", async () => {
    const site = await createSite(catalogues({ de: { hi: "Hallo" } }));
    const idiom = createIdiom({
      locale: "de",
      path: site.url("/locales/{locale}/{namespace}.json"),
    });
    await idiom.ready;
    expect(idiom.t("hi")).to.equal("Hallo");
    idiom.dispose();
  });
});
