import { posix } from "node:path";
import type { Routes } from "../project/routes.js";

/** The URLs that a document's relative ones were, and now are, resolved against. */
export interface Move {
  from: URL;
  /** Undefined for a document that is served at any URL. */
  to: URL | undefined;
}

const isFromRoot = (written: string): boolean => /^\s*\/(?![/\\])/.test(written);

/**
 * What a URL meant in the authored site. Under a sub-path, `/logo.png` and `/shop/logo.png` both
 * mean the site's own file, if it has one. Undefined for another host, or the document itself.
 */
export function resolveAuthored(routes: Routes, written: string, from: URL): URL | undefined {
  const { root, fileAt } = routes;
  const url = /^\s*(#|$)/.test(written) ? null : URL.parse(written, from.href);
  if (url?.origin !== root.origin || url.protocol !== root.protocol) return undefined;
  if (root.pathname === "/" || !isFromRoot(written) || fileAt(url)) return url;
  const inside = new URL(`.${url.pathname}${url.search}${url.hash}`, root);
  return fileAt(inside) || routes.hasFolder(inside) ? inside : url;
}

/** Spells `target` from the base `to`, in the style of `written`, which stays if it still serves. */
export function respell(written: string, target: URL, to: Move["to"]): string {
  if (URL.parse(written, to?.href)?.href === target.href) return written;
  const { pathname, search, hash } = target;
  if (isFromRoot(written)) return pathname + search + hash;
  if (/^\s*([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(written)) return target.href;
  if (!to) return pathname + search + hash;
  // The marks keep a final slash. A module's path must start with a dot, and any other may.
  const way = posix.relative(posix.dirname(`${to.pathname}_`), `${pathname}_`).slice(0, -1);
  return (way.startsWith("../") ? way : `./${way}`) + search + hash;
}

/** Keeps the URL of a file leading to that file. */
export function relocate(routes: Routes, written: string, { from, to }: Move): string {
  const target = resolveAuthored(routes, written, from);
  return target ? respell(written, target, to) : written;
}
