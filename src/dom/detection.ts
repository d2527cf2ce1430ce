import { offerFor } from "../core/choice.js";
import { toList } from "../core/collections.js";
import type { Engine } from "../core/engine.js";
import { failure } from "../core/errors.js";
import { canonical } from "../core/locale.js";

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
  /** `path` keeps the locale in the URL's first segment. */
  routing?: "path" | false;
  /** The path that comes before the locale segment. */
  base?: string;
}

/** Storage and cookies throw where the browser forbids them, which costs only the memory. */
function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const detectorNames = ({ detect, routing }: DetectionOptions): string[] => [
  ...(routing ? ["path"] : []),
  ...toList(detect ?? "query stored navigator"),
];

/** The locale segment of `pathname` if it has one, and the path without it. */
export function splitPath(
  engine: Engine,
  options: DetectionOptions,
  pathname: string,
): [segment: string | undefined, rest: string] {
  const base = `/${options.base ?? ""}/`.replace(/\/+/g, "/");
  const [segment] = pathname.slice(base.length).split("/");
  const tag = pathname.startsWith(base) && canonical(segment);
  // Many a folder, such as /api, is also a valid tag. With no list, only two letters count.
  const isLocale = engine.files
    ? (tag && offerFor(engine, tag)) || [...engine.files].find(([, file]) => file === segment)
    : tag && /^..(-|$)/.test(tag) && Intl.PluralRules.supportedLocalesOf(tag).length;
  return isLocale
    ? [segment, base + pathname.slice(base.length + segment.length + 1)]
    : [undefined, pathname];
}

export interface Detection {
  /** The visitor's preferences by the named detectors that are in use, in the author's order. */
  wishes(only?: RegExp): string[];
  /** Stores an explicit choice, and keeps a query that names a locale true. */
  remember(locale: string): void;
}

export function createDetection(engine: Engine, options: DetectionOptions): Detection {
  const { queryName = "lang", cookieName = STORAGE_KEY, cookieDomain } = options;
  const names = detectorNames(options);
  const detectors: Record<
    string,
    (() => string | readonly string[] | null | undefined) | undefined
  > = {
    path: () => splitPath(engine, options, location.pathname)[0],
    query: () => new URLSearchParams(location.search).get(queryName),
    cookie: () => `; ${document.cookie}`.split(`; ${cookieName}=`)[1]?.split(";")[0],
    stored: () => localStorage.getItem(STORAGE_KEY),
    navigator: () => (navigator.languages?.length ? navigator.languages : navigator.language),
  };
  for (const name of names.filter((each) => !detectors[each])) {
    engine.reportSoon(
      failure("invalid-option", `"detect" has "${name}"; use ${Object.keys(detectors).join(", ")}`),
    );
  }
  const tagOf = (written: string): string =>
    [...(engine.files ?? [])].find(([, file]) => file === written)?.[0] ?? canonical(written);

  return {
    wishes: (only = /./) =>
      names
        .flatMap((name) => (only.test(name) && quietly(() => detectors[name]?.())) || [])
        .map(tagOf)
        .filter(Boolean),

    remember(locale) {
      if (names.includes("cookie")) {
        const domain = cookieDomain ? `;domain=${cookieDomain}` : "";
        quietly(() => {
          // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs https.
          document.cookie = `${cookieName}=${locale};path=/;max-age=${YEAR_IN_SECONDS};samesite=lax${domain}`;
        });
      }
      quietly(() => localStorage.setItem(STORAGE_KEY, locale));
      const url = new URL(location.href);
      if (
        names.includes("query") &&
        url.searchParams.has(queryName) &&
        url.searchParams.get(queryName) !== locale
      ) {
        url.searchParams.set(queryName, locale);
        quietly(() => history.replaceState(history.state, "", url));
      }
    },
  };
}

/** What a relative `path` is resolved against: the page's URL less any locale segment. */
export function baseUrl(engine: Engine, options: DetectionOptions): string {
  const url = new URL(document.baseURI);
  if (detectorNames(options).includes("path"))
    url.pathname = splitPath(engine, options, url.pathname)[1];
  return url.href;
}
