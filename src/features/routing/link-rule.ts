// Which links gain a locale prefix. It uses no DOM globals, so the prerenderer shares it.
import { toList } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";
import { choiceFor } from "../../dom/choices.js";
import { quietly } from "../../dom/stored-choice.js";
import { basePath, segmentOf, splitPath } from "./locale-segment.js";

export const LINK_SELECTOR = "a[href],area[href]";

/** A link with one of these already says which language, or which file, it means. */
export const EXEMPTING_ATTRIBUTES: string[] = ["hreflang", "download", "data-idiom-switch"];

/** A number, as in `/docs/v1.2`, is no extension. */
const EXTENSION = /\.\d?[a-z][a-z\d]*$/i;
const PAGE_EXTENSION = /\.([sx]?html?|php|aspx?|jsp|cfm)$/i;

interface RouteOptions {
  base?: string;
  ignoreRoutes?: string | readonly string[];
  keepSourceUrls?: boolean;
}

interface PageLink {
  /** As its author wrote it. */
  href: string;
  element: Pick<Element, "hasAttribute">;
  /** The absolute URL that a relative `href` is resolved against. */
  baseUrl: string;
  /** The site's origin, where that is not the one of `baseUrl`. */
  origin?: string;
}

export const lacksPrefix = (engine: Engine, options: RouteOptions, locale: string): boolean =>
  !!options.keepSourceUrls && choiceFor(engine, locale) === choiceFor(engine, engine.sourceLocale);

/** `pathname` under `locale`, in place of any that it has; undefined if it is not routed. */
export function pathIn(
  engine: Engine,
  options: RouteOptions,
  pathname: string,
  locale: string,
): string | undefined {
  const base = basePath(options.base || "");
  const [, path] = splitPath(engine, options, pathname);
  const asFolder = `${path}/`;
  const isIgnored = toList(options.ignoreRoutes).some((written) => {
    const route = basePath(written.replace(/\*+$/, ""));
    return asFolder.startsWith(route) || asFolder.startsWith(base + route.slice(1));
  });
  if (isIgnored || !asFolder.startsWith(base)) return undefined;
  if (lacksPrefix(engine, options, locale)) return base + path.slice(base.length);
  return `${base}${segmentOf(engine, locale)}/${path.slice(base.length)}`;
}

/** A link's `href` on a page in `locale`, from the site's root; undefined to leave it alone. */
export function prefixedHref(
  engine: Engine,
  options: RouteOptions,
  { href, element, baseUrl, origin = new URL(baseUrl).origin }: PageLink,
  locale: string,
): string | undefined {
  if (/^\s*(#|$)/.test(href) || EXEMPTING_ATTRIBUTES.some((name) => element.hasAttribute(name)))
    return undefined;
  if (lacksPrefix(engine, options, locale)) return undefined;
  const url = quietly(() => new URL(href, baseUrl));
  if (url?.origin !== origin || !/^https?:/.test(url.protocol)) return undefined;
  const { pathname, search, hash } = url;
  const isFile = EXTENSION.test(pathname) && !PAGE_EXTENSION.test(pathname);
  if (isFile || splitPath(engine, options, pathname)[0]) return undefined;
  const path = pathIn(engine, options, pathname, locale);
  return path && path + search + hash;
}
