import type { Stretch } from "../messages/pieces.js";

const SCRIPT_WITHOUT_SPACES = /^(Han[st]|Jpan|Thai|Laoo|Khmr|Mymr|Tibt)$/;

/** Arabic and Hebrew join their shortest words to the next one. */
const JOINED_PREFIX = /(?<!\p{L})(?:(?:[وفبكل]{1,2}|[وفبكل]?ال)ـ?|[ובכלמשה]{1,3})$/u;

/** Korean joins its particles to the word before. */
const JOINED_SUFFIX = /^\p{sc=Hangul}/u;

const OBJECT = "\ufffc";

const shownOf = (parts: Stretch[]): string =>
  parts
    .map(({ kind, text }) =>
      kind === "text" ? text : kind === "open" || kind === "close" ? "" : OBJECT,
    )
    .join("");

/** What a reader sees on each side of a part. */
function around(part: Stretch, parts: Stretch[]): { before: string; after: string } {
  const at = parts.indexOf(part);
  return { before: shownOf(parts.slice(0, at)), after: shownOf(parts.slice(at + 1)) };
}

/** A space just inside a tag would be underlined with its link. */
function moveSpacesOutward(answer: Stretch[], source: Stretch[]): void {
  for (const [at, part] of answer.entries()) {
    if (part.kind !== "open" && part.kind !== "close") continue;
    const [previous, next] = [answer[at - 1], answer[at + 1]];
    const [was, now] = [around(part, source), around(part, answer)];
    if (part.kind === "open" && next.text.startsWith(" ") && !/^\s/.test(was.after)) {
      next.text = next.text.trimStart();
      if (/\S$/.test(now.before)) previous.text += " ";
    } else if (part.kind === "close" && previous.text.endsWith(" ") && !/\s$/.test(was.before)) {
      previous.text = previous.text.trimEnd();
      if (/^\S/.test(now.after)) next.text = ` ${next.text}`;
    }
  }
}

function restoreSpaces(answer: Stretch[], source: Stretch[], marks: Stretch[]): void {
  // Outer tags come first, so that the space lands outside them all.
  for (const part of marks.filter(({ kind }) => kind !== "close")) {
    const { before } = around(part, answer);
    const isGlued = /[\p{L}\p{M}\d,;\ufffc]$|\p{L}[.:!?]$/u.test(before);
    if (isGlued && !JOINED_PREFIX.test(before) && /(^|\s)$/.test(around(part, source).before))
      answer[answer.indexOf(part) - 1].text += " ";
  }
  for (const part of marks.filter(({ kind }) => kind !== "open").reverse()) {
    const { after } = around(part, answer);
    const isGlued = /^[\p{L}\d\ufffc]/u.test(after) && !JOINED_SUFFIX.test(after);
    const next = answer[answer.indexOf(part) + 1];
    if (isGlued && /^[.,;:!?]?(\s|$)/.test(around(part, source).after)) next.text = ` ${next.text}`;
  }
}

/**
 * Mends, in place, the spaces that an engine lost or added at `marks`, and any before a full stop
 * or comma. In `answer`, texts and marks take turns.
 */
export function repairSpaces(
  answer: Stretch[],
  source: Stretch[],
  marks: Stretch[],
  script: string,
): void {
  if (SCRIPT_WITHOUT_SPACES.test(script)) return;
  moveSpacesOutward(answer, source);
  restoreSpaces(answer, source, marks);
  if (/\s[.,]/.test(shownOf(source))) return;
  for (const part of answer)
    if (part.kind === "text") part.text = part.text.replace(/(?<! ) +(?=[.,](\s|$))/g, "");
}
