import { expect } from "@open-wc/testing";
import {
  catalogues,
  createSite,
  hold,
  page,
  redirect,
  status,
  until,
} from "../../support/browser.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const all = { de: { hi: "Hallo" }, fr: { hi: "Salut" }, pt_BR: { hi: "Olá" } };
const locales = ["en", "de", "fr", "pt_BR"];
const stored = (tab) => tab.window.localStorage.getItem("idiom.locale");
const urlOf = ({ window: { location } }) => location.pathname + location.search + location.hash;
const hrefs = (root) => [...root.querySelectorAll("a")].map((link) => link.getAttribute("href"));

/** A host that answers every page's path with one page, for a German browser. */
async function open(at, { body = HELLO, config = {}, routes = {}, head = "", ...visit } = {}) {
  const html = page(body, { head, config: { locales, routing: "path", ...config } });
  const site = await createSite({
    "/*": (request) => (request.path.endsWith(".json") ? null : html),
    ...catalogues(all),
    ...routes,
  });
  return site.open(at, { languages: ["de"], ...visit });
}

describe("keepSourceUrls", () => {
  const body = `${HELLO}<a href="/team">Team</a><a href="next.html">Next</a>`;
  const config = { keepSourceUrls: true, ignoreRoutes: "/admin" };

  it("gives the source locale no prefix, in the URL and in links", async () => {
    const tab = await open("/about?a=1", { body, config });
    const state = () => [tab.text("h1"), urlOf(tab), ...hrefs(tab.document)];
    const inSource = ["Hello", "/about?a=1", "/team", "next.html"];
    expect(state()).to.deep.equal(inSource);
    await tab.idiom.setLocale("fr");
    expect(state().slice(0, 3)).to.deep.equal(["Salut", "/fr/about?a=1", "/fr/team"]);
    await tab.idiom.setLocale("en");
    expect(state()).to.deep.equal(inSource);
    tab.window.history.back();
    await tab.shows("h1", "Salut");
  });

  for (const [at, more, locale, url, languages] of [
    ["/admin/", {}, "de", "/admin/"],
    ["/about", { routing: "redirect" }, "de", "/de/about"],
    ["/about", { routing: "redirect" }, "en", "/about", ["en"]],
    ["/shop/", { base: "/shop" }, "en", "/shop/"],
  ]) {
    it(`shows ${locale} at ${at} with ${JSON.stringify(more)}`, async () => {
      const tab = await open(at, {
        config: { ...config, ...more },
        languages: languages ?? ["de"],
      });
      expect([tab.idiom.locale, urlOf(tab)]).to.deep.equal([locale, url]);
    });
  }
});

describe("the locale in the path", () => {
  const cases = {
    "/fr/about": "fr",
    "/fr": "fr",
    "/FR/": "fr",
    "/en/": "en",
    "/pt_BR/": "pt-BR",
    "/pt-br/": "pt-BR",
    "/fr-CA/": "fr",
    "/fr/?lang=en": "fr",
    "/about/fr/": "de",
    "/sv/": "de",
    "/en-route/": "de",
    "/en-ai/": "de",
    "/fra/": "de",
  };
  for (const [at, locale] of Object.entries(cases)) {
    it(`is ${locale} at ${at}, and the URL is left as it is`, async () => {
      const tab = await open(at);
      expect([tab.idiom.locale, urlOf(tab)]).to.deep.equal([locale, at]);
    });
  }

  it("beats the stored choice, and does not replace it", async () => {
    const before = (view) => view.localStorage.setItem("idiom.locale", "en");
    const tab = await open("/fr/", { before });
    expect([tab.text(), stored(tab)]).to.deep.equal(["Salut", "en"]);
  });

  it("comes after the base, and is left out when a relative path is resolved", async () => {
    const config = { base: "shop", path: "text/{locale}.json" };
    const tab = await open("/shop/fr/", { config, routes: { "/shop/text/fr.json": all.fr } });
    expect(tab.text()).to.equal("Salut");
  });

  it("is a two-letter language when the site gives no list", async () => {
    const tab = await open("/fr/", { config: { locales: undefined } });
    expect(tab.text()).to.equal("Salut");
    await tab.goto("/fra/");
    expect(tab.text()).to.equal("Hallo");
  });

  it("is only read, in the author's order, by detect", async () => {
    const config = { routing: false, detect: "query path" };
    const tab = await open("/fr/", { config, body: `${HELLO}<a href="/about"></a>` });
    expect(tab.text()).to.equal("Salut");
    await tab.idiom.setLocale("de");
    expect([urlOf(tab), ...hrefs(tab.document)]).to.deep.equal(["/fr/", "/about"]);
    await tab.goto("/fr/?lang=en");
    expect(tab.text()).to.equal("Hello");
  });

  it("reports an unknown kind of routing", async () => {
    const tab = await open("/fr/", { config: { routing: "hash" } });
    expect(tab.errors.map(({ code }) => code)).to.deep.equal(["invalid-option"]);
  });
});

describe("a switch under routing", () => {
  const cases = [
    ["/de/a/b?x=1%202#top", {}, "fr", "/fr/a/b?x=1%202#top"],
    ["/about", {}, "fr", "/fr/about"],
    ["/de", {}, "en", "/en/"],
    ["/de/?lang=de", {}, "fr", "/fr/?lang=fr"],
    ["/de/", {}, "pt", "/pt_BR/"],
    ["/de/", { locales: { de: "de", "fr-FR": "fr" } }, "fr", "/fr-FR/"],
    ["/shop/de/cart", { base: "/shop/" }, "fr", "/shop/fr/cart"],
    ["/blog/post", { base: "/shop/" }, "fr", "/blog/post"],
    ["/admin/users", { ignoreRoutes: "/admin" }, "fr", "/admin/users"],
  ];
  for (const [at, config, locale, expected] of cases) {
    it(`to ${locale} takes ${at} to ${expected}, with no page load`, async () => {
      const tab = await open(at, { config });
      const heading = tab.$("h1");
      await tab.idiom.setLocale(locale);
      expect([urlOf(tab), tab.$("h1") === heading]).to.deep.equal([expected, true]);
    });
  }

  it("has the URL ready for localechange, and keeps the history's state", async () => {
    const tab = await open("/de/");
    tab.window.history.replaceState({ mine: 1 }, "");
    const seen = [];
    tab.idiom.on("localechange", () => seen.push(urlOf(tab), tab.window.history.state.mine));
    await tab.idiom.setLocale("fr");
    expect(seen).to.deep.equal(["/fr/", 1]);
  });

  it("leaves the URL and the links alone for a pseudo-locale, which the picker shows", async () => {
    const body = `<a href="/about"></a><idiom-picker></idiom-picker>`;
    const tab = await open("/de/", { body, config: { debug: true } });
    await tab.idiom.setLocale("en-XA");
    expect([urlOf(tab), ...hrefs(tab.document)]).to.deep.equal(["/de/", "/de/about"]);
    expect(tab.$$("[value=en-XA]").map(({ selected }) => selected)).to.deep.equal([true]);
  });

  it("leaves the URL alone when it fails", async () => {
    const tab = await open("/de/", { routes: catalogues({ fr: status(503) }) });
    await tab.idiom.setLocale("fr").catch(() => {});
    expect([urlOf(tab), tab.text()]).to.deep.equal(["/de/", "Hallo"]);
  });

  it("is not cancelled by a jump to a fragment", async () => {
    const fr = hold(all.fr);
    const tab = await open("/de/", { routes: catalogues({ fr }) });
    const switched = tab.idiom.setLocale("fr");
    await new Promise((resolve) => {
      tab.window.addEventListener("hashchange", resolve);
      tab.window.location.replace(tab.site.url("/de/#top"));
    });
    fr.release();
    await switched;
    expect([urlOf(tab), tab.text()]).to.deep.equal(["/fr/#top", "Salut"]);
  });
});

describe("Back to a URL with no prefix", () => {
  const body = `${HELLO}<a href="/about"></a>`;
  /** Frames share one history, which WebKit loses track of. test/node/site presses the real Back. */
  function back({ window: view }) {
    view.history.replaceState(null, "", "/");
    view.dispatchEvent(new PopStateEvent("popstate"));
    return new Promise((resolve) => view.requestAnimationFrame(resolve));
  }
  const reaches = (tab, expected) =>
    until(() => expect([urlOf(tab), tab.text(), ...hrefs(tab.document)]).to.deep.equal(expected));

  for (const config of [{}, { detect: "navigator" }, { detect: "cookie" }, { locale: "de" }]) {
    it(`shows the chosen locale, which links keep, with ${JSON.stringify(config)}`, async () => {
      const tab = await open("/", { body, config });
      await tab.idiom.setLocale("fr");
      await back(tab);
      await reaches(tab, ["/", "Salut", "/fr/about"]);
    });
  }

  it("shows a choice that was made since on another page", async () => {
    const tab = await open("/", { body });
    await tab.idiom.setLocale("fr");
    tab.window.localStorage.setItem("idiom.locale", "pt-BR");
    await back(tab);
    await reaches(tab, ["/", "Olá", "/pt_BR/about"]);
  });

  for (const routing of ["path", "redirect"]) {
    it(`shows the source locale under keepSourceUrls and ${routing}`, async () => {
      const config = { routing, keepSourceUrls: true };
      const tab = await open("/", { body, config, languages: ["en"] });
      await tab.idiom.setLocale("fr");
      await back(tab);
      await reaches(tab, ["/", "Hello", "/about"]);
    });
  }
});

describe("links under routing", () => {
  const PREFIXED = {
    "/": "/de/",
    "/about": "/de/about",
    "/about/?a=1&b=%20#team": "/de/about/?a=1&b=%20#team",
    "/page.html": "/de/page.html",
    "/index.php?p=1": "/de/index.php?p=1",
    "/docs/v1.2": "/de/docs/v1.2",
    "/design": "/de/design",
    "/de-luxe": "/de/de-luxe",
    "/administration": "/de/administration",
    "../../up": "/de/up",
  };
  const LEFT = [
    ...["/de/about", "/fr/about", "/fr", "next", "?page=2", "#top", ""],
    ...[
      "/report.pdf",
      "/a/photo.JPG?v=2",
      "/a.7z",
      "/admin",
      "/admin/users",
      "/api/v1",
      "/über/uns",
    ],
    ...[
      "mailto:a@example.com",
      "tel:1",
      "javascript:void(0)",
      "//example.com/a",
      "https://example.com/",
      "http://[",
    ],
  ];
  const anchors = (list) => list.map((href) => `<a href="${href}"></a>`).join("");

  it("gain the prefix if they lead to a page of the site that has none", async () => {
    const body = anchors([...Object.keys(PREFIXED), ...LEFT]);
    const tab = await open("/de/docs/", {
      body,
      config: { ignoreRoutes: ["/admin/", "api/*", "/über"] },
    });
    expect(hrefs(tab.document)).to.deep.equal([...Object.values(PREFIXED), ...LEFT]);
  });

  it("are left alone with hreflang, download or data-idiom-switch, even if that comes later", async () => {
    const body = `<a href="/a" hreflang="en"></a><a href="/b" download></a><a href="/c" data-idiom-switch="en"></a><a href="/d" id="d"></a>`;
    const tab = await open("/de/", { body });
    expect(hrefs(tab.document)).to.deep.equal(["/a", "/b", "/c", "/de/d"]);
    tab.$("#d").hreflang = "en";
    await until(() => hrefs(tab.document)[3] === "/d");
  });

  it("gain it only under the base", async () => {
    const body = anchors(["/shop", "/shop/cart", "/shopping", "/", "/shop/admin"]);
    const tab = await open("/shop/de/", {
      body,
      config: { base: "/shop", ignoreRoutes: "/admin" },
    });
    expect(hrefs(tab.document)).to.deep.equal([
      "/shop/de/",
      "/shop/de/cart",
      "/shopping",
      "/",
      "/shop/admin",
    ]);
  });

  it("are left alone when <base> sends them to another site", async () => {
    const tab = await open("/de/", { body: anchors(["/about"]) });
    tab.document.head.insertAdjacentHTML("beforeend", `<base href="https://example.com/">`);
    await tab.idiom.setLocale("de");
    expect(hrefs(tab.document)).to.deep.equal(["/about"]);
  });

  it("follow each switch with one prefix, unless their author wrote one", async () => {
    const tab = await open("/docs/", { body: anchors(["/about", "next", "/de/fixed"]) });
    expect(hrefs(tab.document)).to.deep.equal(["/de/about", "/de/docs/next", "/de/fixed"]);
    for (const locale of ["fr", "de", "en"]) await tab.idiom.setLocale(locale);
    expect(hrefs(tab.document)).to.deep.equal(["/en/about", "next", "/de/fixed"]);
  });

  it("gain it when they arrive or change later, and in observed shadow roots", async () => {
    const tab = await open("/de/", { body: `<a href="/old"></a><div></div>` });
    const shadow = tab.$("div").attachShadow({ mode: "closed" });
    (await tab.import("/idiom.js")).observe(shadow);
    shadow.innerHTML = anchors(["/inside"]);
    tab.$("a").href = "/changed";
    tab.document.body.insertAdjacentHTML("beforeend", `<p>${anchors([tab.site.url("/new")])}</p>`);
    const both = () => [...hrefs(tab.document), ...hrefs(shadow)];
    await until(() => expect(both()).to.deep.equal(["/de/changed", "/de/new", "/de/inside"]));
    await tab.idiom.setLocale("fr");
    expect(both()).to.deep.equal(["/fr/changed", "/fr/new", "/fr/inside"]);
  });

  it("gain it after their href is translated, and when a locale brings them back", async () => {
    const body = `<a href="/terms" data-idiom="[href]url"></a><p data-idiom="help">See <a href="/help">help</a></p>`;
    const messages = { de: { url: "/agb", help: "<a>Hilfe</a>" }, fr: { help: "Rien" } };
    const tab = await open("/de/", { body, routes: catalogues(messages) });
    await until(() => expect(hrefs(tab.document)).to.deep.equal(["/de/agb", "/de/help"]));
    await tab.idiom.setLocale("fr");
    expect(hrefs(tab.document)).to.deep.equal(["/fr/terms"]);
    await tab.idiom.setLocale("en");
    expect(hrefs(tab.document)).to.deep.equal(["/en/terms", "/en/help"]);
  });

  it("keep the URL's locale while its catalogue is slow or down", async () => {
    const fr = hold(status(503));
    const tab = await open("/fr/", {
      body: HELLO + anchors(["/about"]),
      routes: catalogues({ fr }),
      wait: "scripts",
    });
    await until(() => hrefs(tab.document)[0] === "/fr/about");
    fr.release();
    await tab.idiom.ready;
    expect([tab.text(), urlOf(tab), ...hrefs(tab.document)]).to.deep.equal([
      "Hallo",
      "/fr/",
      "/fr/about",
    ]);
  });

  it("use the listed locale that stands for the page's own", async () => {
    const config = { sourceLocale: "en-US" };
    const tab = await open("/", { body: anchors(["/about"]), config, languages: ["en-US"] });
    expect(hrefs(tab.document)).to.deep.equal(["/en/about"]);
  });

  it("are let go on dispose", async () => {
    const tab = await open("/de/");
    tab.idiom.dispose();
    tab.document.body.innerHTML = anchors(["/about"]);
    await new Promise((resolve) => tab.window.setTimeout(resolve));
    expect(hrefs(tab.document)).to.deep.equal(["/about"]);
  });
});

describe("routing: redirect", () => {
  const config = { routing: "redirect", ignoreRoutes: "/admin" };
  const cases = {
    "/about?a=1#b": "/de/about?a=1#b",
    "/": "/de/",
    "/fr/about": "/fr/about",
    "/admin": "/admin",
    "/?lang=fr": "/fr/?lang=fr",
  };
  for (const [at, expected] of Object.entries(cases)) {
    it(`takes ${at} to ${expected}`, async () => {
      expect(urlOf(await open(at, { config }))).to.equal(expected);
    });
  }

  it("is not an explicit choice", async () => {
    expect(stored(await open("/", { config }))).to.equal(null);
  });

  it("cannot loop with a host that takes the prefix off again", async () => {
    const tab = await open("/de/about", { config, routes: { "/de/about": redirect("/about") } });
    expect([urlOf(tab), tab.text()]).to.deep.equal(["/de/about", "Hallo"]);
    expect(tab.site.requests(/about/).map(({ path }) => path)).to.deep.equal([
      "/de/about",
      "/about",
    ]);
  });

  it("moves on when the preferred language's text arrives late", async () => {
    const tab = await open("/about", { config, routes: catalogues({ de: status(503) }) });
    expect(urlOf(tab)).to.equal("/en/about");
    tab.site.set(catalogues(all));
    await tab.idiom.refresh();
    expect([urlOf(tab), tab.text()]).to.deep.equal(["/de/about", "Hallo"]);
  });
});

describe("a switch on a prerendered page", () => {
  const built = (locale, head = "") =>
    page(`<h1>${locale}</h1><idiom-picker></idiom-picker>`, {
      html: `lang="${locale}" data-idiom-prerendered`,
      head,
      config: {
        locale,
        sourceLocale: "en",
        locales,
        routing: "path",
        base: "/site",
        detect: "cookie stored",
      },
    });
  async function openBuilt(at, head = "") {
    const site = await createSite({
      "/site/de/*": built("de", head),
      "/site/fr/*": built("fr"),
      ...catalogues(all),
    });
    return site.open(at);
  }

  it("stores the choice and opens the sibling page, without fetching its text first", async () => {
    const tab = await openBuilt("/site/de/about.html?a=1#b");
    await tab.navigation(() => tab.idiom.setLocale("fr"));
    expect([urlOf(tab), tab.text("h1"), stored(tab)]).to.deep.equal([
      "/site/fr/about.html?a=1#b",
      "fr",
      "fr",
    ]);
    expect(tab.document.cookie).to.include("idiom.locale=fr");
    expect(tab.site.requests(/\/fr\//)[0].path).to.equal("/site/fr/about.html");
  });

  it("takes the sibling's path, but not its host, from the page's hreflang links", async () => {
    const head = `<link rel="alternate" hreflang="fr" type="application/rss+xml" href="/feed.xml">
      <link rel="alternate" hreflang="fr" href="https://example.com/site/fr/a-propos">`;
    const tab = await openBuilt("/site/de/about", head);
    await tab.navigation(() => tab.idiom.setLocale("fr"));
    expect(tab.window.location.href).to.equal(tab.site.url("/site/fr/a-propos"));
  });

  it("stays for the page's own locale, and rejects one that is not offered", async () => {
    const tab = await openBuilt(
      "/site/de/index.html",
      `<link rel="alternate" hreflang="de" href="/site/de/">`,
    );
    await tab.idiom.setLocale("de");
    const error = await tab.idiom.setLocale("sv").catch((cause) => cause);
    expect([error.code, urlOf(tab), stored(tab)]).to.deep.equal([
      "locale-not-offered",
      "/site/de/index.html",
      "de",
    ]);
  });
});
