import { hasMemory, requireMemory, TooLarge } from "../memory.js";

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

/** The most bytes of heap that any verb was measured to take, with a margin. */
const MEMORY = { start: 64 * 2 ** 20, character: 60, element: 3500, codeCharacter: 400 };

const START_TAG = /<[a-z]/gi;
const INLINE_CODE = /<(script|style)\b(?![^<>]*json).*?(<\/\1|$)/gis;

function measure(html: string, pattern: RegExp, sizeOf: (found: string) => number): number {
  let total = 0;
  for (const [found] of html.matchAll(pattern)) total += sizeOf(found);
  return total;
}

/** Refuses, before it is parsed, a page that is too long for any heap or for this one. */
export function limitPage(html: string, file: string): void {
  limitSize(html.length, file);
  // Most pages would fit even if they were nothing but tags.
  if (hasMemory(MEMORY.start + html.length * MEMORY.element)) return;
  const elements = measure(html, START_TAG, () => MEMORY.element);
  const code = measure(html, INLINE_CODE, ({ length }) => length * MEMORY.codeCharacter);
  requireMemory(MEMORY.start + html.length * MEMORY.character + elements + code, file);
}

/** A parser opens unclosed formatting anew in each block, so elements may far outnumber tags. */
export function limitElements(count: number, file: string): void {
  if (count % 10_000 === 0) requireMemory(MEMORY.start + count * MEMORY.element, file);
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
