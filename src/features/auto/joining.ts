// When elements with no words between them are one sentence.
import { isElement } from "../../dom/nodes.js";
import { RECORD_ATTRIBUTE } from "../../dom/records/format.js";
import { INLINE } from "./tags.js";

const EMPHASIS = /^(span|em|strong|b|i|u|mark|font)$/;

/** What stands beside a sentence, and is no part of it. */
const SET_APART = /badge|label|chip|pill|caption|\btag\b|float-|pull-|sr-only|hidden|screen-reader/;

/** What scripts call the spans that they put around each word or letter. */
const SPLIT = /(^|\s)(word|char|letter)(\s|$)/;

const classOf = (element: Element): string => element.getAttribute("class") ?? "";

/** Whether a container is a heading or a paragraph, or an inline element in one. */
export function holdsSentences(container: Node | null): boolean {
  if (!container || !isElement(container)) return false;
  const tag = container.localName;
  return /^(p|h[1-6])$/.test(tag) || (INLINE.has(tag) && holdsSentences(container.parentNode));
}

/** As in `<span>Green tea</span><span>New</span>`, which only a style keeps apart. */
const startsAnew = (element: Element, index: number, worded: Element[]): boolean =>
  element.previousSibling === worded[index - 1] &&
  /^\S\p{Lu}/u.test(`${worded[index - 1].textContent?.at(-1)}${element.textContent}`);

/** `worded` are the elements of a run that have words. */
export const areOneSentence = (worded: Element[]): boolean =>
  worded.length > 1 &&
  ((holdsSentences(worded[0].parentNode) && !worded.some(startsAnew)) ||
    worded.every((each) => SPLIT.test(classOf(each)))) &&
  worded.every(
    (each) =>
      EMPHASIS.test(each.localName) &&
      !SET_APART.test(classOf(each)) &&
      !each.querySelector("a") &&
      // A server has translated it by itself.
      !each.hasAttribute(RECORD_ATTRIBUTE),
  );
