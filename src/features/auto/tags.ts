// What each tag is to a sentence. It goes by names alone, so a browser and a server agree.

const tags = (list: string): Set<string> => new Set(list.split(" "));

/** Elements whose words belong to the sentence around them. The last three are older HTML's. */
export const INLINE = tags(
  "a abbr b bdi bdo big cite data del dfn em font i ins mark q ruby rb rt rp rtc s small span strong sub sup u acronym nobr strike",
);

/** Opaque elements that a sentence may speak of, as it does of a word. */
const QUOTED = tags("code kbd samp var tt math");

/** Opaque elements that are something to see or to use. */
const EMBEDDED = tags("time br wbr img picture input select textarea button svg");

/** Elements that show nothing, and so neither end a sentence nor stand in it. */
export const UNSEEN = tags("script style template noscript");

const CLOSED = tags("pre textarea iframe object code kbd samp var tt math idiom-picker");

export const isQuote = (node: Node): boolean => QUOTED.has((node as Element).localName);

export const isCustom = ({ localName }: Element): boolean => localName.includes("-");

/** Whether an element stands in a sentence as one piece, whatever is inside it. */
export const isOpaque = (element: Element): boolean =>
  QUOTED.has(element.localName) || EMBEDDED.has(element.localName) || isCustom(element);

/** Whether an element's inside is never read, though its attributes may be. */
export const isClosed = (element: Element): boolean =>
  CLOSED.has(element.localName) ||
  UNSEEN.has(element.localName) ||
  (element.getAttribute("contenteditable") ?? "false") !== "false";

const LETTER = /\p{L}/u;

export const hasLetter = (text: string): boolean => LETTER.test(text);

export const withoutTags = (text: string): string => text.replace(/<\/?\w+\/?>/g, "");
