import { type GetTextTranslation, po } from "gettext-parser";
import { customaryHeader } from "./plural-forms.js";
import { EXPORT_HEADER, FUZZY_STATES, guarded } from "./po-syntax.js";
import { spellReference } from "./reference.js";
import type { Row, Writer } from "./row.js";

export function printHeader(locale: string, more: Record<string, string> = {}): string {
  const headers = {
    Language: locale.replaceAll("-", "_"),
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
    "Plural-Forms": customaryHeader(locale),
    ...more,
  };
  return String(po.compile({ charset: "utf-8", headers, translations: {} }));
}

/** The library prints only whole files, so the header is cut from one that has this entry alone. */
export function printEntry(entry: GetTextTranslation): string {
  const translations = { "": { entry: guarded(entry) } };
  const text = String(po.compile({ charset: "utf-8", headers: {}, translations }));
  return text.slice(text.indexOf("\n\n") + 2);
}

/** Each plural form is an entry of its own, as gettext has no place for fractions or ordinals. */
function entryFor(row: Row): GetTextTranslation {
  const { key, source = "", target, state = "missing", suggestion, notes = [], pages = [] } = row;
  const remarks = [
    ...(state === "draft" ? ["A machine's draft"] : []),
    ...notes,
    ...(suggestion ? [`Suggestion: ${suggestion.text}`] : []),
    `ref: ${spellReference(row)}`,
  ];
  return {
    msgctxt: key,
    msgid: source,
    msgstr: [target],
    comments: {
      extracted: remarks.join("\n"),
      reference: pages.join("\n"),
      flag: FUZZY_STATES.includes(state) ? "fuzzy" : "",
    },
  };
}

export const writePo: Writer = function* (rows, { sourceLocale, locale }) {
  yield printHeader(locale, { [EXPORT_HEADER]: sourceLocale.replaceAll("-", "_") });
  for (const row of rows) yield `\n${printEntry(entryFor(row))}`;
};
