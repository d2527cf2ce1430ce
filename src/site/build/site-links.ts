import type { Routes } from "../project/routes.js";
import { resolveAuthored } from "./relocate.js";

/** Close enough for a count, and far cheaper than parsing every page twice. */
const LINK = /<(?:a|area)\s(?:[^<>]*?\s)?href\s*=\s*["']?([^"'\s<>#?]+)/gi;

/** The URLs that a page links to, as they are written. */
export const linksIn = (html: string): string[] =>
  Array.from(html.matchAll(LINK), ([, href]) => href.replaceAll("&amp;", "&"));

/** How a site writes the URLs of its own pages. */
export interface SiteLinks {
  isLinked(page: string): boolean;
  /** `/about` or `/about.html`; `/docs/` or `/docs`. */
  urlOf(page: string): URL;
}

const INDEX = /(^|\/)index\.html?$/;

/** `links` has those of each file. A page that none leads to is spelled as most others are. */
export function countLinks(routes: Routes, links: Map<string, string[]>): SiteLinks {
  /** For each page, how many more links have its short spelling than its full one. */
  const leads = new Map<string, number>();
  const spellingsOf = (page: string): [full: string, short: string] => {
    const full = page.replace(INDEX, "$1");
    return [full, full.replace(/\/$|\.html$/, "")];
  };
  for (const [file, urls] of links) {
    const from = routes.urlOf(file);
    for (const written of urls) {
      const url = resolveAuthored(routes, written, from);
      const page = url && routes.fileAt(url);
      if (!page || !/\.html?$/i.test(page)) continue;
      const [full, short] = spellingsOf(page);
      const vote = full === short ? 0 : routes.pathOf(url) === short ? 1 : -1;
      leads.set(page, (leads.get(page) ?? 0) + vote);
    }
  }
  // A host serves a folder with its slash whatever the links say, so only files follow the custom.
  const custom = [...leads]
    .filter(([page]) => !INDEX.test(page))
    .reduce((sum, [, lead]) => sum + Math.sign(lead), 0);

  return {
    isLinked: (page) => leads.has(page),
    urlOf(page) {
      const [full, short] = spellingsOf(page);
      const lead = leads.get(page) || (leads.has(page) || INDEX.test(page) ? 0 : custom);
      const isShort = lead > 0 && routes.fileAt(routes.urlOf(short)) === page;
      return routes.urlOf(isShort ? short : full);
    },
  };
}
