// One small site built both ways, served as a CDN would: gzipped, with scripts that stay cached.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { createSite, delay, reply, root } from "../support/node.mjs";
import { figure, inTurns, printTable, ratio } from "./figures.mjs";
import { expected, i18nextCatalogue, LOCALES, markup, messages } from "./page/workload.mjs";

const LATENCY_MS = 150;
const all = messages(1000);
const shown = all.slice(0, 200);

const I18NEXT_SCRIPTS = [
  "i18next/dist/umd/i18next.min.js",
  "i18next-chained-backend/i18nextChainedBackend.min.js",
  "i18next-localstorage-backend/i18nextLocalStorageBackend.min.js",
  "i18next-http-backend/i18nextHttpBackend.min.js",
  "i18next-browser-languagedetector/i18nextBrowserLanguageDetector.min.js",
  "loc-i18next/loc-i18next.min.js",
].map((path) => `/node_modules/${path}`);

const HEADS = {
  scanner: `<script type="module" src="/dist/idiom.js" data-locales="en de"
    data-path="/locales/{locale}.json"></script>`,
  i18next: `${I18NEXT_SCRIPTS.map((src) => `<script defer src="${src}"></script>`).join("")}
    <script type="module">
      await i18next.use(i18nextChainedBackend).use(i18nextBrowserLanguageDetector).init({
        supportedLngs: ["en", "de"],
        fallbackLng: "en",
        backend: {
          backends: [i18nextLocalStorageBackend, i18nextHttpBackend],
          backendOptions: [{}, { loadPath: "/locales/{{lng}}.json" }],
        },
      });
      locI18next.init(i18next, { useOptionsAttr: true })("main");
    </script>`,
};

/** Runs in the page: resolves with the time at which its last paragraph is translated. */
function watchFor(text) {
  Object.defineProperties(navigator, { languages: { value: ["de"] }, language: { value: "de" } });
  globalThis.translated = new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      const last = document.querySelector("main")?.lastChild;
      if (last?.textContent === text) resolve(performance.now());
    });
    watcher.observe(document, { subtree: true, childList: true, characterData: true });
  });
}

const gzipped = (body) => gzipSync(body, { level: 9 });
const read = (path) => readFileSync(join(root, path));

function served(body, type, headers) {
  const all = { "content-type": type, "content-encoding": "gzip", ...headers };
  return delay(LATENCY_MS, reply(new Uint8Array(gzipped(body)), { headers: all }));
}

function routesFor(name) {
  const html = `<!doctype html><html lang="en"><meta charset="utf-8">${HEADS[name]}
    <main>${markup(shown, name)}</main>`;
  const scripts = name === "scanner" ? ["/dist/idiom.js"] : I18NEXT_SCRIPTS;
  const lasting = { "cache-control": "max-age=3600" };
  return Object.fromEntries([
    ["/", served(html, "text/html")],
    ...scripts.map((path) => [path, served(read(path), "text/javascript", lasting)]),
    ...LOCALES.map((locale) => [
      `/locales/${locale}.json`,
      served(i18nextCatalogue(all, locale), "application/json"),
    ]),
  ]);
}

export default async function visits({ owner, browser }) {
  const names = Object.keys(HEADS);
  const sites = {};
  const tabs = {};
  const bytes = {};
  for (const name of names) sites[name] = await createSite(owner, routesFor(name));

  async function visit(name) {
    await tabs[name].goto("about:blank");
    await tabs[name].goto(sites[name].url());
    const elapsed = await tabs[name].evaluate(() => globalThis.translated);
    // Lets background requests and writes finish, as a visitor who reads the page does.
    await pause(4 * LATENCY_MS);
    return elapsed;
  }

  const first = await inTurns(names, 9, async (name) => {
    await tabs[name]?.browserContext().close();
    tabs[name] = await (await browser.createBrowserContext()).newPage();
    await tabs[name].evaluateOnNewDocument(watchFor, expected(shown.at(-1), "de"));
    sites[name].clearRequests();
    const elapsed = await visit(name);
    bytes[name] = sites[name].requests(/\.js$/).map(({ path }) => gzipped(read(path)).length);
    return elapsed;
  });
  const second = await inTurns(names, 21, visit);
  for (const tab of Object.values(tabs)) await tab.browserContext().close();

  const total = (name) => bytes[name].reduce((sum, size) => sum + size);
  const row = (title, { scanner, i18next }, print = figure) => [
    title,
    print(scanner),
    print(i18next),
    ratio(i18next, scanner),
  ];
  printTable("From navigation to translated text, with 150 ms of latency on each request", [
    ["", "Idiom", "i18next", "i18next ÷ Idiom"],
    row("First visit, ms", first),
    row("Second visit, ms", second),
    row("Scripts fetched", { scanner: bytes.scanner.length, i18next: bytes.i18next.length }),
    row("Their bytes, gzipped", { scanner: total("scanner"), i18next: total("i18next") }, (size) =>
      size.toLocaleString("en"),
    ),
  ]);
}
