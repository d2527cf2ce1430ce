import { offerFor } from "../core/choice.js";
import { canonical } from "../core/locale.js";
import type { Runtime } from "../loading/runtime.js";
import { detectorNames } from "./detection-options.js";
import type { Detector, Page, PageOptions, StartLocale } from "./page.js";
import { quietly, readCookie, STORAGE_KEY, storeChoice } from "./stored-choice.js";

export const REMEMBERED = ["stored", "cookie"];
const IN_URL = ["path", "query"];

const BUILT_IN: Record<string, ((options: PageOptions) => ReturnType<Detector>) | undefined> = {
  query: ({ queryName = "lang" }) => new URL(location.href).searchParams.get(queryName),
  cookie: readCookie,
  stored: () => localStorage.getItem(STORAGE_KEY),
  navigator: () => navigator.languages,
};

/** The visitor's preferences by some detectors, in order. */
export const detect = (names: string[], options: PageOptions, page?: Page): string[] =>
  names
    .flatMap(
      (name) => quietly(() => (BUILT_IN[name] ?? page?.detectors.get(name))?.(options)) ?? [],
    )
    .map(canonical)
    .filter(Boolean);

/** Sends for the likely locale's text, which can then come while the page is being set up. */
export function askFirst({ engine, switching }: Runtime, options: PageOptions): void {
  const names = detectorNames(options);
  // Routing and the translator's view have a say in the locale, and have yet to come.
  if (names.includes("path") || options.debug) return;
  const wishes = options.locale ? [options.locale] : detect(names, options);
  const offer = wishes.map((wish) => offerFor(engine, wish)).find(Boolean);
  if (offer) switching.loadLocale(offer);
}

/** Remembers the visitor's explicit choices, and follows those that they make in other tabs. */
export function followVisitor(page: Page): StartLocale {
  const { runtime, options, signal } = page;
  const { engine, switching } = runtime;
  const { queryName = "lang" } = options;
  const names = detectorNames(options);
  const pinned = canonical(options.locale ?? "");

  /** By those of the `wanted` detectors that are in use. */
  const wishesFrom = (wanted: string[]): string[] =>
    detect(
      names.filter((name) => wanted.includes(name)),
      options,
      page,
    );

  function remember(locale: string): void {
    // A derived locale ends with the feature that makes it, and a stored choice outlives that.
    if (!engine.derivedLocales.get(locale)) storeChoice(options, locale);
    if (!wishesFrom(["query"]).length) return;
    const url = new URL(location.href);
    url.searchParams.set(queryName, locale);
    quietly(() => history.replaceState(history.state, "", url));
  }

  const stopRemembering = engine.on("commit", ({ wish, isExplicit }) => {
    const [inQuery] = wishesFrom(["query"]);
    if (isExplicit || (wish && wish === inQuery)) remember(engine.locale);
  });
  signal.addEventListener("abort", stopRemembering);
  // A script may have chosen before the page was bound.
  if (switching.isChosen) remember(engine.locale);

  function follow(choice = wishesFrom(REMEMBERED)[0]): void {
    if (!choice || wishesFrom(IN_URL).length) return;
    // Another page may offer a locale that this one does not, and then this one stays as it is.
    switching.switches.run(choice, { isExplicit: false }).catch(() => {});
  }

  // The event may outrun the other tab's cookie, so the choice is taken from the event.
  function followOtherTab({ key, newValue }: StorageEvent): void {
    if (key === STORAGE_KEY && names.some((name) => REMEMBERED.includes(name)))
      follow(canonical(newValue ?? "") || undefined);
  }
  if (!pinned) {
    addEventListener("storage", followOtherTab, { signal });
    addEventListener("pageshow", ({ persisted }) => persisted && follow(), { signal });
  }

  return () => {
    const first = page.firstWishes.items.flatMap((wish) => wish() ?? []);
    if (pinned) return switching.startWith([...first, pinned], pinned);
    return switching.startWith([...first, ...wishesFrom(names)], wishesFrom(REMEMBERED)[0]);
  };
}
