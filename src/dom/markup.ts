import { isString, memoize } from "../core/collections.js";
import { enforce, MAX_DEPTH } from "../core/limits.js";

/** A tag in a message. Its attributes are never used. */
export interface Tag {
  name: string;
  /** The opening or lone tag as written. */
  written: string;
  /** What a pair encloses; undefined for a lone tag. */
  inner?: Piece[];
  /** Whether it is a closing tag that nothing opened. */
  isStray: boolean;
}

export type Piece = string | Tag;

/** Plain inline formatting, which a message may create. */
export const FORMATTING =
  /^(b|strong|i|em|u|s|small|mark|code|kbd|samp|var|sub|sup|abbr|cite|dfn|q|del|ins|bdi|ruby|r[tp]|w?br)$/i;

/** An unbound `<<name>>` is matched first so that it is passed over. */
const TAG = /<<[^<>]+>>|<(\/?)(\w[\w-]*)(?:\s[^<>]*|\/)?>/g;

/** Pairs the tags in a message, in one pass. */
export function parseMarkup(text: string): Piece[] {
  const pieces: Piece[] = [];
  /** For each name, its unclosed tags and where in `pieces` they were put. */
  const unclosed = memoize((): [Tag, number][] => []);
  let end = 0;
  for (const found of text.matchAll(TAG)) {
    const [written, closes, name] = found;
    if (!name) continue;
    if (found.index > end) pieces.push(text.slice(end, found.index));
    end = found.index + written.length;
    const tag: Tag = { name, written, isStray: !!closes };
    const opened = unclosed(name.toLowerCase());
    const [opener, index = 0] = (closes && opened.pop()) || [];
    // A tag that an outer pair has since enclosed can no longer be closed.
    if (opener && pieces[index] === opener) opener.inner = pieces.splice(index + 1);
    else {
      if (!/^<\/|\/>$|^<w?br\b/i.test(written)) opened.push([tag, pieces.length]);
      pieces.push(tag);
    }
  }
  return [...pieces, text.slice(end)];
}

/** Every tag but the stray closing ones, in the order written. Throws if they nest too deep. */
export function tagsIn(pieces: Piece[], depth = 0, tags: Tag[] = []): Tag[] {
  enforce(depth, MAX_DEPTH, "levels of markup");
  for (const piece of pieces) {
    if (isString(piece) || piece.isStray) continue;
    tags.push(piece);
    if (piece.inner) tagsIn(piece.inner, depth + 1, tags);
  }
  return tags;
}
