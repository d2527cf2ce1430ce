const GAP = 12;

/** Less room than this would show too little of the card to work in. */
const LEAST_HEIGHT = 260;

const clamp = (value: number, most: number): number => Math.max(GAP, Math.min(value, most - GAP));

/** Puts a card under or over an element, whichever has more room, so that the element stays in sight. */
export function placeBeside(card: HTMLElement, element: Element): void {
  const { top, bottom, left, right } = element.getBoundingClientRect();
  const { clientWidth } = document.documentElement;
  const below = innerHeight - bottom - 2 * GAP;
  const above = top - 2 * GAP;
  const room = Math.min(Math.max(below, above, LEAST_HEIGHT), innerHeight - 2 * GAP);
  const offset = `${clamp(innerHeight - GAP - room, innerHeight)}px`;
  const isRightToLeft = getComputedStyle(element).direction === "rtl";
  const start = isRightToLeft ? right - card.offsetWidth : left;
  // Set through the object model, which a Content Security Policy does not count as inline style.
  Object.assign(card.style, {
    left: `${clamp(start, clientWidth - card.offsetWidth)}px`,
    top: below >= above ? offset : "auto",
    bottom: below >= above ? "auto" : offset,
    maxHeight: `${room}px`,
  });
}
