// What a sentence may have said before a script wrapped some of its words or added to it.

import { isString, unique } from "../../core/collections.js";
import { type Authored, type Child, type Content, holdersOf } from "../../dom/authored.js";
import { outlineOf, type Spelling } from "./outline.js";
import type { Outline } from "./sentence.js";

/** A link is no wrapper: one that lost its words could not be followed. */
const WRAPPER = /^(mark|span|font|abbr|dfn|em|b|strong|u)$/;

/** A sentence with more makes of element is its author's. */
const MOST_MAKES = 4;

const attributeOf = ({ node }: Child, name: string): string =>
  (node as Element).getAttribute(name) ?? "";

/** What one script adds is of one make. */
const makeOf = (child: Child): string => `${child.tag} ${attributeOf(child, "class")}`;

const isNote = (child: Child): boolean =>
  /^(span|small|sup)$/.test(child.tag) || attributeOf(child, "href").startsWith("#");

/** An icon, or a note at the end of the sentence or of a link. */
function additionsIn(content: Content): Child[] {
  const isSaid = (item: Authored): boolean => !isString(item) || /\S/.test(item);
  return holdersOf(content).flatMap((holder) => {
    const items = holder.content.filter(isSaid);
    const last = items.findLastIndex((item) => isString(item) || item.isPhrase);
    return items.filter(
      (item, index): item is Child =>
        !isString(item) && index > 0 && (!item.isPhrase || (index === last && isNote(item))),
    );
  });
}

/** The likeliest first. */
export function* undecorated(content: Content, spelling: Spelling): Generator<Outline> {
  const wrappers = content.elements.filter(
    (child) => WRAPPER.test(child.tag) && !child.stays && !spelling.kindOf(child),
  );
  const additions = additionsIn(content).filter(({ tag }) => tag && tag !== "br");
  const makes = unique([...wrappers, ...additions].map(makeOf));
  const read = (unwrapped: Child[], omitted: Child[]): Outline =>
    outlineOf(content, { ...spelling, unwrapped, omitted });

  for (const make of makes.slice(0, MOST_MAKES)) {
    const [wrapping, added] = [wrappers, additions].map((all) =>
      all.filter((child) => makeOf(child) === make),
    );
    if (wrapping.length) yield read(wrapping, []);
    if (added.length) yield read([], added);
  }
  if (makes.length < 2) return;
  const [marks, spans] = [/^mark$/, /^(mark|span)$/].map((tags) =>
    wrappers.filter(({ tag }) => tags.test(tag)),
  );
  if (spans.length) yield read(spans, []);
  if (additions.length) yield read(marks, additions);
}
