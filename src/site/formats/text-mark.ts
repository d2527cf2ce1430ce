// CSV has no types, so a spreadsheet guesses. An apostrophe before a cell says that it is text.

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
const DIGITS = "[\\s\\d.,:/%()+\\p{Sc}e-]*";
const FORMULA = /^\s*[=+\-@]|^['\t]/;
const NUMBER_OR_DATE = new RegExp(`^${DIGITS}(?:[ap]m|${MONTH})?${DIGITS}$`, "iu");
const OTHER_VALUE = /^\s*(true|false|#[A-Z/\d]+[!?]?)\s*$/i;

/** No number or date is longer. */
const LONGEST_VALUE = 40;

const needsMark = (text: string): boolean =>
  FORMULA.test(text) ||
  OTHER_VALUE.test(text) ||
  (text.length <= LONGEST_VALUE && /\d/.test(text) && NUMBER_OR_DATE.test(text));

export const asText = (text: string): string => (needsMark(text) ? `'${text}` : text);

export const withoutTextMark = (cell: string): string =>
  cell.startsWith("'") && needsMark(cell.slice(1)) ? cell.slice(1) : cell;
