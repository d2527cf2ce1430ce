// What browser tests import. It also cleans up after each test of the importing file.
import { catalogues, page } from "./pages.mjs";
import { listen } from "./relay.mjs";
import { Site } from "./site.mjs";
import { clearStorage } from "./storage.mjs";
import { Tab } from "./tab.mjs";

export * from "./pages.mjs";
export * from "./replies.mjs";
export * from "./storage.mjs";
export * from "./until.mjs";

const ENGINES = { Chrome: "chromium", Firefox: "firefox" };

/** @type {"chromium" | "firefox" | "webkit"} */
export const engine = ENGINES[/Chrome|Firefox/.exec(navigator.userAgent)?.[0]] ?? "webkit";

// Each site is an origin of its own. When both sides set document.domain, the port no longer
// keeps them out of each other's DOM, while storage and fetch still tell them apart.
document.domain = location.hostname;

const PROBE_PATH = "/test-probe.js";
const PROBE = `document.domain = location.hostname;
document.currentScript.remove();
window.importModule = (path) => import(path);
frameElement?.watch?.(window);`;

/** @param {string} html */
function withProbe(html) {
  const nonce = / nonce="[^"]*"/.exec(html)?.[0] ?? "";
  const opening = /^\s*(<!doctype[^>]*>)?\s*(<html[^>]*>)?\s*(<head(\s[^>]*)?>)?/i;
  return html.replace(opening, (tags) => `${tags}<script src="${PROBE_PATH}"${nonce}></script>`);
}

/** @type {Site[]} */
const sites = [];
/** @type {Tab[]} */
const tabs = [];

class FramedSite extends Site {
  /** Opens a page in a new tab. @param {import("./tab.mjs").TabOptions} [options] */
  open(path = "/", options = {}) {
    const tab = Object.assign(new Tab(this.origin), { site: this });
    tabs.push(tab);
    return tab.goto(path, options);
  }

  /** The test page may always read a site, so that `createIdiom` can load from it. */
  allows(origin) {
    return origin === location.origin || super.allows(origin);
  }

  async answer(request) {
    if (request.path === PROBE_PATH) {
      const headers = { "content-type": "text/javascript", "cache-control": "max-age=3600" };
      return { status: 200, headers, body: PROBE };
    }
    const reply = await super.answer(request);
    const isPage =
      request.headers.accept?.startsWith("text/html") && typeof reply.body === "string";
    if (!isPage) return reply;
    const headers = { ...reply.headers, "origin-agent-cluster": "?0" };
    return { ...reply, headers, body: withProbe(reply.body) };
  }
}

/**
 * Starts a site that lasts until the end of the test.
 * @param {Record<string, import("./replies.mjs").Route>} [routes]
 * @param {import("./site.mjs").SiteOptions} [options]
 * @returns {Promise<FramedSite>}
 */
export async function createSite(routes, options) {
  const site = await new FramedSite(routes, options).start(listen);
  sites.push(site);
  return site;
}

/**
 * Opens a one-page site with these catalogues, in a German browser unless `languages` is given.
 * @param {string} body
 * @param {Parameters<typeof catalogues>[0]} [messages]
 * @param {import("./pages.mjs").PageOptions & import("./site.mjs").SiteOptions &
 *   import("./tab.mjs").TabOptions & { routes?: object, at?: string }} [options]
 */
export async function openPage(body, messages = {}, options = {}) {
  const routes = { "/": page(body, options), ...catalogues(messages), ...options.routes };
  const site = await createSite(routes, options);
  return site.open(options.at, { languages: ["de"], ...options });
}

afterEach(async function cleanUp() {
  const uncaught = tabs.flatMap((tab) => tab.uncaught);
  for (const tab of tabs.splice(0)) tab.close();
  await Promise.all(sites.splice(0).map((site) => site.close()));
  // Cookies ignore ports, and a test may have run Idiom in this page itself.
  await clearStorage(window);
  // Fails this test alone, where a throw would abandon the rest of the file.
  if (uncaught.length && this.currentTest.state === "passed") {
    this.test.error(new Error(`Uncaught in the page: ${uncaught.join("; ")}`));
  }
});
