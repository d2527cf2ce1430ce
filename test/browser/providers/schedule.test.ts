import { expect } from "@open-wc/testing";
import {
  createSite,
  hold,
  isStored,
  page,
  rewriteRecords,
  status,
  storedRecords,
  until,
} from "../../support/browser.mjs";
import { METERED, standIn } from "./stand-ins.mjs";
import {
  german,
  HELLO,
  MINUTE,
  settled,
  siteWith,
  stored,
  storedFailure,
  withoutPatience,
  withoutSecureContext,
} from "./support.mjs";

const DAY = 24 * 60 * MINUTE;

describe("Five tabs and fifty page views in one interval", () => {
  const cases = [
    ...METERED.map((kind) => [kind, "Web Locks", undefined]),
    ["phrase", "no Web Locks", withoutSecureContext],
    ["release", "no Web Locks", withoutSecureContext],
  ];
  for (const [kind, locks, prepare] of cases) {
    const before = (view) => {
      withoutPatience(view);
      prepare?.(view);
    };
    it(`ask ${kind} once, with ${locks}`, async function () {
      this.timeout(120_000);
      const { provider, world, open } = await siteWith(kind, { before });
      // The first answer waits until every tab wants it.
      const first = hold(provider.snapshot());
      provider.fail(first);
      const tabs = await Promise.all([1, 2, 3, 4, 5].map(() => open({ wait: "scripts" })));
      await Promise.all([first.requested, ...tabs.map((tab) => tab.shows("h1", "Hello"))]);
      first.release();
      provider.fail();
      for (const tab of tabs) await tab.shows("h1", "Hallo");
      await stored(tabs[0]);
      for (let round = 1; round < 10; round++) {
        await Promise.all(tabs.map((tab) => tab.revisit().then(settled)));
        expect(tabs.map((tab) => tab.text())).to.deep.equal(Array(5).fill("Hallo"));
      }
      expect(provider.checks()).to.have.length(1);
      const urls = provider.server.requests().map(({ url }) => url);
      expect(urls, "no request is made twice").to.deep.equal([...new Set(urls)]);

      provider.publish(german("Moin"));
      world.pass(11 * MINUTE);
      for (const tab of tabs) await tab.shows("h1", "Moin");
      expect(provider.checks()).to.have.length(2);
    });
  }
});

describe("A check", () => {
  /** The number of requests that a new page view makes. */
  async function requestsOfVisit(world, tab) {
    const before = world.fetches;
    await settled(await tab.revisit());
    return world.fetches - before;
  }

  it("is made by a timer, each refreshInterval", async () => {
    const { provider, open } = await siteWith("release", { source: { refreshInterval: 0.2 } });
    const tab = await open();
    for (const hi of ["Moin", "Servus"]) {
      provider.publish(german(hi));
      await tab.shows("h1", hi);
    }
  });

  it("is due after ten minutes, and not before", async () => {
    const { world, open } = await siteWith("release");
    const tab = await open();
    await stored(tab);
    world.pass(8 * MINUTE);
    expect(await requestsOfVisit(world, tab)).to.equal(0);
    world.pass(2 * MINUTE);
    await until(() => world.fetches === 3);
  });

  it("is made on each page view, and only then, with a refreshInterval of 0", async () => {
    const { world, open } = await siteWith("release", { source: { refreshInterval: 0 } });
    const tab = await open();
    await stored(tab);
    await tab.revisit();
    await until(() => world.fetches === 4);
    world.pass(DAY);
    await tab.idiom.refresh();
    expect(world.fetches).to.equal(5);
  });

  const naps = {
    hidden: (world, isAsleep) => world.setVisibility(isAsleep ? "hidden" : "visible"),
    offline: (world, isAsleep) => world.setOnline(!isAsleep),
  };
  for (const [name, setAsleep] of Object.entries(naps)) {
    it(`waits while the page is ${name}, and is made as soon as it is not`, async () => {
      const { provider, world, open } = await siteWith("release");
      const tab = await open();
      await stored(tab);
      provider.publish(german("Moin"));
      setAsleep(world, true);
      world.pass(DAY);
      await settled(await tab.revisit());
      expect([tab.text(), world.fetches]).to.deep.equal(["Hallo", 2]);
      setAsleep(world, false);
      await tab.shows("h1", "Moin");
    });
  }

  it("is made for a page that opens in the background with no text", async () => {
    const { world, open } = await siteWith("release");
    world.setVisibility("hidden");
    expect((await open()).text()).to.equal("Hallo");
  });

  it("is made, and its answer taken, after the clock has been set back", async () => {
    const { provider, world, open } = await siteWith("release");
    world.pass(365 * DAY);
    const tab = await open();
    await stored(tab);
    provider.publish(german("Moin"));
    world.pass(-365 * DAY);
    await (await tab.revisit()).shows("h1", "Moin");
  });

  it("is not repeated for each preference that leads to a locale the provider lacks", async () => {
    const { provider, open } = await siteWith("phrase", { texts: {} });
    const tab = await open({ languages: ["de-AT", "de-CH", "de"] });
    await stored(tab, "catalogues");
    await settled(await tab.revisit());
    expect(provider.checks()).to.have.length(1);
  });

  it("ends with dispose", async () => {
    const { world, open } = await siteWith("release");
    const tab = await open();
    await stored(tab);
    tab.idiom.dispose();
    world.pass(DAY);
    const other = await open();
    await settled(other);
    expect(world.fetches, "the first page's two, and one check by the second").to.equal(3);
  });

  for (const [locks, before] of [["Web Locks"], ["no Web Locks", withoutSecureContext]]) {
    it(`is taken over when the tab that was making it closes, with ${locks}`, async () => {
      const { provider, open } = await siteWith("release", { before });
      const never = hold(null);
      provider.fail(never);
      const first = await open({ wait: "scripts" });
      await never.requested;
      provider.fail();
      const second = await open({ wait: "scripts" });
      first.close();
      await second.shows("h1", "Hallo");
    });
  }

  it("reaches the other tabs with no storage at all", async () => {
    const { provider, open } = await siteWith("release", { config: { cache: false } });
    const [one, other] = [await open(), await open()];
    provider.publish(german("Moin"));
    await one.idiom.refresh();
    await other.shows("h1", "Moin");
    expect(await storedRecords(one.window)).to.deep.equal([]);
  });

  it("is read from storage by a page that comes back from the history", async () => {
    const { provider, open } = await siteWith("release");
    const [away, active] = [await open(), await open()];
    const move = (type) =>
      away.window.dispatchEvent(new away.window.PageTransitionEvent(type, { persisted: true }));
    move("pagehide");
    provider.publish(german("Moin"));
    await active.idiom.refresh();
    await stored(active, "Moin");
    expect(away.text()).to.equal("Hallo");
    move("pageshow");
    await away.shows("h1", "Moin");
  });
});

describe("After a failure", () => {
  async function failing(route) {
    const setUp = await siteWith("release");
    setUp.world.stopClock();
    const tab = await setUp.open();
    await stored(tab);
    setUp.provider.fail(route);
    setUp.world.pass(11 * MINUTE);
    return { ...setUp, tab, failure: await storedFailure(tab) };
  }

  it("the wait doubles, with jitter, up to a cap, and then is the interval", async () => {
    const { world, tab } = await failing(status(503));
    const shares = [];
    for (let count = 1; count <= 8; count++) {
      const { at, retryAt } = await storedFailure(tab, count);
      shares.push((retryAt - at) / Math.min(500 * 2 ** (count - 1), 30_000));
      world.pass(30_000);
    }
    for (const share of shares) expect(share).to.be.within(0.5, 1);
    expect(new Set(shares).size).to.be.above(1);
    await storedFailure(tab, 9);
    const { fetches } = world;
    world.pass(8 * MINUTE);
    await settled(await tab.revisit());
    expect(world.fetches).to.equal(fetches);
    world.pass(2 * MINUTE);
    await storedFailure(tab, 10);
  });

  for (const code of [408, 429, 500, 503]) {
    it(`with ${code}, the provider is tried again soon`, async () => {
      const { provider, world, tab } = await failing(status(code));
      provider.fail();
      provider.publish(german("Moin"));
      world.pass(1000);
      await tab.shows("h1", "Moin");
    });
  }

  for (const code of [400, 401, 403, 404]) {
    it(`with ${code}, it is left alone until the next interval`, async () => {
      const { provider, world, tab } = await failing(status(code));
      world.pass(8 * MINUTE);
      await settled(await tab.revisit());
      expect(provider.checks()).to.have.length(2);
      world.pass(2 * MINUTE);
      await storedFailure(tab, 2);
    });
  }

  const retryAfter = {
    seconds: () => "3600",
    "a date": () => new Date(Date.now() + 71 * MINUTE).toUTCString(),
  };
  for (const [name, value] of Object.entries(retryAfter)) {
    it(`Retry-After in ${name} holds for other tabs and page views`, async () => {
      const { provider, world, tab, open } = await failing(status(429, { "retry-after": value() }));
      world.pass(55 * MINUTE);
      await Promise.all([tab.revisit().then(settled), open().then(settled)]);
      expect(provider.checks()).to.have.length(2);
      provider.fail();
      provider.publish(german("Moin"));
      world.pass(6 * MINUTE);
      await tab.shows("h1", "Moin");
    });
  }

  it("a later page view with no text is told why, and asks nothing", async () => {
    const { provider, open } = await siteWith("lokalise");
    provider.fail(status(401));
    const tab = await open();
    await storedFailure(tab);
    await settled(await tab.revisit());
    expect(tab.errors.map((error) => error.status)).to.deep.equal([401]);
    expect(provider.checks()).to.have.length(1);
  });

  it("a switch rejects, and the visitor's second try asks at once", async () => {
    const texts = { de: { hi: "Hallo" }, fr: { hi: "Salut" } };
    const config = { locales: ["en", "de", "fr"] };
    const { provider, world, open } = await siteWith("locize", { texts, config });
    world.stopClock();
    const tab = await open();
    provider.fail(status(503), /\/fr\//);
    const error = await tab.idiom.setLocale("fr").catch((reason) => reason);
    expect([error.code, tab.text()]).to.deep.equal(["locale-unavailable", "Hallo"]);
    expect(error.message).to.contain("503");
    provider.fail();
    await tab.idiom.setLocale("fr");
    expect(tab.text()).to.equal("Salut");
  });

  it("one language's broken file does not keep a visitor from another", async () => {
    const texts = { de: { hi: "Hallo" }, fr: ["broken"], it: { hi: "Ciao" } };
    const config = { locales: ["en", "de", "fr", "it"] };
    const tab = await (await siteWith("crowdin", { texts, config })).open();
    expect((await tab.idiom.setLocale("fr").catch((error) => error)).message).to.contain("/fr/");
    await tab.idiom.setLocale("it");
    expect(tab.text()).to.equal("Ciao");
  });

  it("that no page stays to see, page views back off all the same", async () => {
    const { provider, world, open } = await siteWith("release", { own: german("Guten Tag") });
    world.stopClock();
    // A real request would be failed by Firefox as its page goes, which is a failure to see.
    let attempts = 0;
    const before = (view) => {
      const { fetch } = view;
      view.fetch = (url, init) =>
        url === provider.source.url ? new Promise(() => attempts++) : fetch(url, init);
    };
    const tab = await open({ before });
    for (const count of [1, 2]) {
      await until(async () =>
        (await storedRecords(tab.window)).some(({ failure }) => failure?.count === count),
      );
      await tab.revisit();
    }
    for (let view = 0; view < 3; view++) await settled(await tab.revisit());
    expect([tab.text(), attempts]).to.deep.equal(["Guten Tag", 2]);
  });
});

describe("Storage", () => {
  it("loses the records of a source that has been unused for a month", async () => {
    const { site, open } = await siteWith("release");
    const tab = await open();
    await stored(tab);
    await rewriteRecords(tab.window, (record) => ({ ...record, savedAt: Date.now() - 31 * DAY }));
    const successor = standIn(await createSite({}, { cors: true }), "locize", german("Moin"));
    site.set({ "/": page(HELLO, { config: { path: false, sources: [successor.source] } }) });
    await stored(await tab.revisit(), "Moin");
    await until(async () => !(await isStored(tab.window, "Hallo")));
    expect(await isStored(tab.window, "Moin")).to.equal(true);
  });

  const twoSites = {
    "releases beside each": () => ({ config: { sources: [{ type: "release", url: "texts/" }] } }),
    "one server and different headers": (name) => ({
      config: { sources: [{ type: "http", path: "/api/{locale}", headers: { "x-site": name } }] },
    }),
    "functions with the same id": (name) => ({
      head: `<script>idiomConfig = { sources: [Object.assign(
        (locale) => fetch("/api/" + locale, { headers: { "x-site": "${name}" } }).then((reply) => reply.json()),
        { id: "cms" })] }</script>`,
    }),
  };
  for (const [name, optionsOf] of Object.entries(twoSites)) {
    it(`keeps two sites on one origin apart, with ${name}`, async () => {
      const site = await createSite();
      const release = standIn(await createSite(), "release", german("Laden")).snapshot();
      const routesOf = (folder) => ({
        [`/${folder}/`]: page(HELLO, { src: "idiom.js", ...optionsOf(folder) }),
      });
      site.set({
        ...routesOf("shop"),
        ...routesOf("blog"),
        "/shop/texts/*": (request) => release({ ...request, path: request.path.slice(5) }),
        "/blog/texts/*": status(401),
        "/api/*": ({ headers }) => (headers["x-site"] === "shop" ? { hi: "Laden" } : status(401)),
      });
      const shop = await site.open("/shop/", { languages: ["de"] });
      await stored(shop, "Laden");
      const blog = await site.open("/blog/", { languages: ["de"] });
      await shop.idiom.refresh();
      await blog.idiom.refresh();
      expect([shop.text(), blog.text()]).to.deep.equal(["Laden", "Hello"]);
    });
  }
});
