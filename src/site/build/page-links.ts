// A site's pages repeat their links, and parsing URLs is dear, so each is worked out once.

import { MEMO_SIZE } from "../../core/collections.js";
import type { Layout } from "./layout.js";
import { type Move, resolveAuthored, respell } from "./relocate.js";

/** Gives a URL as a moved page must write it, if that leads to a page; else undefined. */
export type MovePageLink = (written: string) => string | undefined;

const remembered = new WeakMap<Layout, Map<string, string | undefined>>();

/** The parts of a page's old and new URL that a link can depend on, widest first. */
function contextsOf({ from, to }: Move, locale: string): string[] {
  const cut = (reference: string): string =>
    [from, to].map((base) => base && URL.parse(reference, base.href)?.href).join(" ");
  return ["/", ".", ""].map((reference) => `${locale} ${cut(reference)} `);
}

export function pageLinkMover(layout: Layout, move: Move, locale: string): MovePageLink {
  const known = remembered.get(layout) ?? new Map<string, string | undefined>();
  remembered.set(layout, known);
  const [host, folder, page] = contextsOf(move, locale);

  const moveLink: MovePageLink = (written) => {
    const target = resolveAuthored(layout, written, move.from);
    if (!target || !layout.pages.has(layout.fileAt(target) ?? "")) return undefined;
    return respell(written, layout.inLocale(target, locale), move.to);
  };

  return (written) => {
    const isPath = /^[\w.][^:]*$/.test(written);
    const key = (written.startsWith("/") ? host : isPath ? folder : page) + written;
    if (!known.has(key)) {
      if (known.size >= MEMO_SIZE) known.clear();
      known.set(key, moveLink(written));
    }
    return known.get(key);
  };
}
