import {
  catalogues,
  createSite,
  isStored,
  page,
  storedRecords,
  until,
} from "../../support/browser.mjs";
import { standIn } from "./stand-ins.mjs";

export const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
export const MINUTE = 60_000;

export const german = (hi) => ({ de: { hi } });

/**
 * A site in English and German, with a provider's stand-in on another origin. Its `world` is the
 * time, visibility and network that all of its tabs see.
 */
export async function siteWith(kind, options = {}) {
  const { texts = german("Hallo"), body = HELLO, own, source, config, before } = options;
  const provider = standIn(await createSite({}, { cors: true }), kind, texts);
  const sources = [{ ...provider.source, ...source }];
  const settings = { locales: ["en", "de"], ...(!own && { path: false }), sources, ...config };
  const site = await createSite({
    "/": page(body, { config: settings }),
    ...catalogues(own ?? {}),
  });
  const world = createWorld();
  const open = async (visit = {}) => {
    const prepare = (view) => {
      world.enter(view);
      (visit.before ?? before)?.(view);
    };
    const tab = await site.open("/", { languages: ["de"], ...visit, before: prepare });
    world.tabs.push(tab);
    return tab;
  };
  return { provider, site, world, open };
}

function createWorld() {
  const state = { ahead: 0, visibility: "visible", isOnline: true, deadlines: [] };
  const tell = (send) => {
    for (const { window } of world.tabs) if (window) send(window);
  };
  const world = {
    tabs: [],
    /** How many requests the pages have begun. A server only knows of them some time later. */
    fetches: 0,

    enter(view) {
      const { fetch, AbortSignal } = view;
      const timeout = AbortSignal.timeout.bind(AbortSignal);
      view.Date.now = () => (state.stoppedAt ?? Date.now()) + state.ahead;
      Object.defineProperty(view.document, "visibilityState", { get: () => state.visibility });
      Object.defineProperty(view.navigator, "onLine", { get: () => state.isOnline });
      view.fetch = (...request) => {
        world.fetches++;
        return state.isOnline ? fetch(...request) : Promise.reject(new TypeError("Offline"));
      };
      AbortSignal.timeout = (ms) => {
        if (ms !== 10_000) return timeout(ms);
        const deadline = new view.AbortController();
        state.deadlines.push(deadline);
        return deadline.signal;
      };
    },

    /** Moves the clock. Timers cannot follow, so the pages are prompted to look at it. */
    pass(ms) {
      state.ahead += ms;
      world.setVisibility(state.visibility);
    },

    /** From now on time moves only by `pass`, so nothing comes due by itself. */
    stopClock() {
      state.stoppedAt = Date.now();
    },

    setVisibility(visibility) {
      state.visibility = visibility;
      tell((view) => view.document.dispatchEvent(new view.Event("visibilitychange")));
    },

    setOnline(isOnline) {
      state.isOnline = isOnline;
      tell((view) => view.dispatchEvent(new view.Event(isOnline ? "online" : "offline")));
    },

    /** Ends each open request as its ten seconds would. */
    timeOut() {
      for (const deadline of state.deadlines.splice(0)) deadline.abort();
    },
  };
  return world;
}

/** Waits until a tab has made every request that is due, and applied the answers. */
export const settled = (tab) => tab.idiom.load();

/** Waits until the tab is settled and its text is in storage. */
export async function stored(tab, text = "Hallo") {
  await settled(tab);
  await until(() => isStored(tab.window, text));
  await until(async () =>
    (await storedRecords(tab.window)).every(({ failure }) => !failure || failure.error),
  );
}

/** The failure that a site's storage holds, once it has this many attempts behind it. */
export const storedFailure = (tab, count = 1) =>
  until(async () =>
    (await storedRecords(tab.window))
      .map(({ failure }) => failure)
      .find((failure) => failure?.error && failure.count === count),
  );

/** As on plain http. */
export function withoutSecureContext(view) {
  delete view.Navigator.prototype.locks;
  delete view.Crypto.prototype.subtle;
  delete view.Crypto.prototype.randomUUID;
}

/** With no long timer able to fire, a page never tires of waiting, however busy the machine. */
export function withoutPatience(view) {
  const { setTimeout } = view;
  view.setTimeout = (task, ms) => (ms >= 100 ? 0 : setTimeout(task, ms));
}
