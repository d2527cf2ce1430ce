// Finds the numbers that a translation has lost, however its language spells the ones it has kept.

import { memoize, unique } from "../../core/collections.js";

/** Digits after a letter are part of a name, as in `mp3`, and "24/7" is a saying. */
const SOURCE_NUMBER = /24\/7|(?<![\p{LC}\d_])(\d+(?:[.,:'’٫٬]\d+|\s\d{3}(?!\d))*)/gu;
const DIGIT_GROUPS = /\d+(?:[.,:'’٫٬\s]\d+)*/g;

/** Chinese, Japanese and Korean count in tens of thousands, and may do so with no digits. */
const MYRIADS = /[\d一二两三四五六七八九][十百千万萬億亿]|十[一二三四五六七八九]|\d[천만억]/;

/** Up to this, a number may well be written as a word. */
const LARGEST_WORD = 12;

const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCodePoint(code));

/** Unicode has each script's digits in a row, from zero. */
const asciiDigit = memoize((digit): string => {
  let place = 0;
  while (isDigit((digit.codePointAt(0) ?? 0) - place - 1)) place++;
  return String(place % 10);
});

const inAscii = (text: string): string => text.replace(/[^\P{Nd}0-9]/gu, asciiDigit);

const groupsOf = (written: string): string[] => written.split(/\D/);

const withoutPadding = (digits: string): string => digits.replace(/^0+(?=\d)/, "");

/** The digits that may stand for a number: 4.50 is also 4.5, 9:00 is 9, and 20,000 is "20 mil". */
function spellingsOf(written: string): string[] {
  const whole = groupsOf(written).join("");
  const short = written.replace(/[.,:]00?$/, "").replace(/(?<=[.,]\d)0$/, "");
  return [whole, groupsOf(short).join(""), whole.replace(/(?<=[1-9]0*)(000)+$/, "")].map(
    withoutPadding,
  );
}

/** The hour on the other clock: 17 for 5 pm, and 5 for 17:00. */
function otherHours(written: string, after: string): string[] {
  if (!written.includes(":") && !/^(\s*(-|–|to)\s*[\d:]+)?\s*([ap]\.?m\b|h\b|Uhr)/i.test(after))
    return [];
  const hour = Number.parseInt(written, 10);
  return [(hour + 12) % 24, hour + 12].map((other) => written.replace(/^\d+/, String(other)));
}

/** Both texts are prose, with no tags or placeholders. */
export function lostNumbers(source: string, translation: string): string[] {
  const [model, text] = [source, translation].map(inAscii);
  if (MYRIADS.test(text) || MYRIADS.test(model)) return [];
  const [modelRuns, runs] = [model, text].map((each): string[] => each.match(DIGIT_GROUPS) ?? []);
  // A space may part two numbers, or the thousands of one.
  const readings = runs.flatMap((run) => [run, ...run.split(/\s/), ...groupsOf(run)]);
  const present = new Set(readings.flatMap(spellingsOf));
  const has = (written: string): boolean =>
    spellingsOf(written).some((digits) => present.has(digits)) ||
    groupsOf(written).every((group) => present.has(withoutPadding(group)));

  const numbers = [...model.matchAll(SOURCE_NUMBER)].filter(([, written]) => written);
  const lost = numbers.filter(({ 1: written, index }) => {
    const after = model.slice(index + written.length);
    if ([written, ...otherHours(written, after)].some(has)) return false;
    const isAmount = /\p{Sc}\s?$/u.test(model.slice(0, index)) || /^\s?[%\p{Sc}]/u.test(after);
    const mayBeWord = /^\d+$/.test(written) && Number(written) <= LARGEST_WORD && !isAmount;
    // It was not spelled out if another number has taken its place.
    return !mayBeWord || (Number(written) > 1 && runs.length >= modelRuns.length);
  });
  return unique(lost.map(([, written]) => written));
}
