// A site's pages repeat their links, and parsing URLs is dear, so each is worked out once.

import { keep, memoize } from "../../core/collections.js";
import { prefixedHref } from "../../features/routing/link-rule.js";
import type { Layout } from "./layout.js";
import { type Move, resolveAuthored, respell } from "./relocate.js";

export interface MovedLink {
  /** As the moved page must write it. */
  href: string;
  /** Its path, if the runtime would take that for a page's and give it a locale, though it is none. */
  foreignRoute?: string;
}

export type MoveLink = (written: string) => MovedLink;

const KEPT_PLACES = 100;
const KEPT_LINKS = 2000;

/** A fragment that no URL parser respells. */
const WITH_PLAIN_FRAGMENT = /^([^\0- #]*)(#[\w.:-]+)$/;
const FROM_ANY_FOLDER = /^(\/|https?:\/\/)/;
const FROM_FOLDER = /^[\w.][^:]*$/;

const moversByPlace = new WeakMap<Layout, Map<string, MoveLink>>();

function moveLink(layout: Layout, { from, to }: Move, locale: string, written: string): MovedLink {
  const target = resolveAuthored(layout, written, from);
  if (!target) return { href: written };
  if (layout.pages.has(layout.fileAt(target) ?? ""))
    return { href: respell(written, layout.versionUrl(target, locale), to) };
  const { engine, options } = layout.project;
  const link = { href: target.href, baseUrl: target.href, element: { hasAttribute: () => false } };
  // Ignoring a route ignores all that is below it.
  const isForeign =
    prefixedHref(engine, { ...options, base: layout.root.pathname }, link, locale) &&
    !layout.hasFolder(new URL(target.pathname.replace(/\/?$/, "/"), target));
  return {
    href: respell(written, target, to),
    foreignRoute: isForeign ? target.pathname : undefined,
  };
}

/** Leads a link to a page to the version in `locale`, and any other to where it led before. */
export function linkMover(layout: Layout, move: Move, locale: string): MoveLink {
  const movers = moversByPlace.get(layout) ?? new Map<string, MoveLink>();
  moversByPlace.set(layout, movers);
  const onPage: MoveLink = (written) => moveLink(layout, move, locale, written);
  const [onHost, inFolder] = ["/", "."].map((reference) => {
    const bases = [move.from, move.to].map((base) => base && URL.parse(reference, base.href));
    const place = [locale, ...bases].join(" ");
    return movers.get(place) ?? keep(movers, place, memoize(onPage, KEPT_LINKS), KEPT_PLACES);
  });

  return (written) => {
    const [, url = written, fragment] = WITH_PLAIN_FRAGMENT.exec(written) ?? [];
    const mover = FROM_ANY_FOLDER.test(url) ? onHost : FROM_FOLDER.test(url) ? inFolder : onPage;
    const moved = mover(url);
    return fragment ? { ...moved, href: moved.href + fragment } : moved;
  };
}
