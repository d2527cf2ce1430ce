import { toList } from "../core/collections.js";
import { canonical } from "../core/locale.js";
import type { Runtime } from "../loading/runtime.js";

const STORAGE_KEY = "idiom.locale";
const YEAR_IN_SECONDS = 31_536_000;

export interface DetectionOptions {
  /** Where to look for the visitor's locale, in order: path, query, cookie, stored, navigator. */
  detect?: string | readonly string[] | false;
  /** The query parameter that names a locale. By default `lang`. */
  queryName?: string;
  /** By default `idiom.locale`. */
  cookieName?: string;
  /** Shares the cookie between subdomains. */
  cookieDomain?: string;
  /** `path` keeps the locale in the URL's first segment. `redirect` also adds a missing one. */
  routing?: "path" | "redirect" | false;
  /** The path that comes before the locale segment. */
  base?: string;
}

/** Storage and cookies throw where the browser forbids them, which costs only the memory. */
export function quietly<T>(action?: () => T): T | undefined {
  try {
    return action?.();
  } catch {
    return undefined;
  }
}

export const detectorNames = ({ detect, routing }: DetectionOptions): string[] => [
  ...(routing ? ["path"] : []),
  ...toList(detect ?? "query stored navigator"),
];

/** Keeps a choice for later visits, unless detection would never read it. */
export const storeChoice = (options: DetectionOptions, locale: string): void =>
  quietly(() => {
    const { cookieName = STORAGE_KEY, cookieDomain = "" } = options;
    const names = String(detectorNames(options));
    const cookie = `${cookieName}=${locale};path=/;max-age=${YEAR_IN_SECONDS};domain=${cookieDomain}`;
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs https.
    if (/cookie/.test(names)) document.cookie = cookie;
    // A cookie raises no event, so other tabs hear of it through storage too.
    if (/stored|cookie/.test(names)) localStorage.setItem(STORAGE_KEY, locale);
  });

export type Detector = () => string | readonly string[] | null | undefined;

/** What detection needs of a page. */
export interface Visited {
  runtime: Runtime;
  options: DetectionOptions & { locale?: string };
  signal: AbortSignal;
  /** Set by the part "routing": the locale in the URL's path. */
  readPath?: Detector;
}

/**
 * Starts in the visitor's locale, remembers their explicit choices, and follows those that they
 * make in other tabs. Resolves once the first locale's text is in.
 */
export function followVisitor({ runtime, options, signal, readPath }: Visited): Promise<void> {
  const { engine, switching } = runtime;
  const { queryName = "lang", cookieName = STORAGE_KEY } = options;
  const names = detectorNames(options);
  const pinned = canonical(options.locale ?? "");
  const detectors: Record<string, Detector | undefined> = {
    path: readPath,
    query: () => new URL(location.href).searchParams.get(queryName),
    cookie: () => `; ${document.cookie}`.split(`; ${cookieName}=`)[1]?.split(";")[0],
    stored: () => localStorage.getItem(STORAGE_KEY),
    navigator: () => navigator.languages,
  };

  /** The visitor's preferences by those of the `wanted` detectors that are in use, in order. */
  const wishes = (wanted: RegExp): string[] =>
    names
      .flatMap((name) => (wanted.test(name) && quietly(detectors[name])) || [])
      .map(canonical)
      .filter(Boolean);

  const remember = (locale: string): void => {
    storeChoice(options, locale);
    const url = new URL(location.href);
    url.searchParams.set(queryName, locale);
    if (wishes(/query/)[0]) quietly(() => history.replaceState(history.state, "", url));
  };

  // The choice may have been made while the page was still waiting for its parts.
  if (switching.isChosen) remember(engine.locale);
  engine.on("commit", ([wish, explicit]) => {
    if (!signal.aborted && (explicit || (wish && wish === wishes(/query/)[0])))
      remember(engine.locale);
  });

  const catchUp = (event: Partial<StorageEvent & PageTransitionEvent>): void => {
    const [choice] = wishes(/stored|cookie/);
    const isNews = event.persisted || event.key === STORAGE_KEY;
    // Another page may offer a locale that this one does not, and then this one stays as it is.
    if (choice && isNews && !pinned && !wishes(/path|query/)[0])
      switching.switchTo(choice).catch(() => {});
  };
  for (const event of ["storage", "pageshow"]) addEventListener(event, catchUp, { signal });

  return switching.startWith(pinned ? [pinned] : wishes(/./), pinned || wishes(/stored|cookie/)[0]);
}
