// Finds the numbers, prices and dates in a key, so that one entry serves them all.

import { isString } from "../../core/collections.js";
import { countedForm } from "./counts.js";
import { splitAtDates, type WrittenTime } from "./dates.js";
import { hasLetter, withoutTags } from "./tags.js";
import { TEX } from "./tex.js";

/** How an entry refers to a value. */
export const NUMBERED_VALUE = /\{\{\s*(\d+)\s*\}\}/;

/** No entry is shared by texts as long as this. */
const LONGEST = 1000;

const NOT_IN_A_NAME = String.raw`(?<![\w\p{Sc}</]|\w[-.]|\d[,:])`;
const PREFIX = String.raw`(?:[A-Z]{0,2}\p{Sc} ?|v(?=\d+\.\d))?`;
const SUFFIX = String.raw`(?:[kKM]|°[CF]|\s?[AP]M|\s?\p{Sc}(?!\s?\d))?`;
const NUMBER = new RegExp(
  String.raw`${NOT_IN_A_NAME}(${PREFIX}\d+(?:[.,:/-]\d+)*${SUFFIX})(?!\w|[.,:/-]\d)`,
  "u",
);

export interface UnitValue {
  written: string;
  /** Set for a date that Intl can spell. */
  time?: WrittenTime;
}

export interface Pattern {
  /** With `{{1}}`, `{{2}}` and so on in the places of the values. */
  key: string;
  values: UnitValue[];
  /** With none, it needs no entry. */
  hasWords: boolean;
}

const splitAtNumbers = (text: string): (string | UnitValue)[] =>
  text.split(NUMBER).map((written, index) => (index % 2 ? { written } : written));

export function patternOf(key: string, sourceLocale: string): Pattern | undefined {
  if (!/\d/.test(key) || key.length > LONGEST || /\{\{|<</.test(key)) return undefined;
  const pieces = key
    .split(TEX)
    .flatMap((text, index) =>
      index % 2
        ? text
        : splitAtDates(text, sourceLocale).flatMap((piece) =>
            isString(piece) ? splitAtNumbers(piece) : piece,
          ),
    );
  const values: UnitValue[] = [];
  const pattern = pieces
    .map((piece) => (isString(piece) ? piece : `{{${values.push(piece)}}}`))
    .join("");
  return values.length
    ? { key: pattern, values, hasWords: hasLetter(withoutTags(pattern)) }
    : undefined;
}

/** The keys of the entries that could serve a text. */
export const servingKeys = (key: string, sourceLocale: string): string[] =>
  [key, countedForm(key)?.key, patternOf(key, sourceLocale)?.key].filter(isString);
