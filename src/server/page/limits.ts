import { TooLarge } from "../memory.js";

/** The longest real pages, whole specifications, have about 15 MB. */
const MAX_PAGE_MEGABYTES = 25;
export const MAX_PAGE_BYTES: number = MAX_PAGE_MEGABYTES * 2 ** 20;

/** Browsers stop nesting at 512. */
const MAX_PAGE_DEPTH = 1000;

export function limitSize(length: number, file: string): void {
  if (length <= MAX_PAGE_BYTES) return;
  throw new TooLarge(
    `${file} is over the limit of ${MAX_PAGE_MEGABYTES} MB for a page. Split it, or leave it out.`,
  );
}

export function limitDepth(depth: number, file: string): void {
  if (depth <= MAX_PAGE_DEPTH) return;
  throw new TooLarge(
    `${file} is over the limit of ${MAX_PAGE_DEPTH} nested elements. Close the tags that are left open, or leave it out.`,
  );
}

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Whether a page has so many unclosed tags that only a parser can tell how deep it is. */
export function mayBeTooDeep(html: string): boolean {
  const unclosed = new Map<string, number>();
  let total = 0;
  for (const [, slash, written] of html.matchAll(/<(\/?)([a-z][^\s/<>]*)/gi)) {
    const name = written.toLowerCase();
    const count = unclosed.get(name) ?? 0;
    if (VOID.test(name) || (slash && !count)) continue;
    const step = slash ? -1 : 1;
    unclosed.set(name, count + step);
    total += step;
    if (total > MAX_PAGE_DEPTH) return true;
  }
  return false;
}
