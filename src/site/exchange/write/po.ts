import type { GetTextTranslation } from "gettext-parser";
import { EXPORT_HEADER } from "../../formats/po-syntax.js";
import { compilePo } from "../../formats/write-po.js";
import type { HandoutRow, HandoutWriter } from "../handout.js";

/** Each plural form is an entry of its own, as gettext has no place for fractions or ordinals. */
function entryFor(row: HandoutRow): GetTextTranslation {
  const { key, source, translation, state, suggestion, notes, pages, reference } = row;
  const remarks = [
    ...(state === "draft" ? ["A machine's draft"] : []),
    ...notes,
    ...(suggestion ? [`Suggestion: ${suggestion.text}`] : []),
    `ref: ${reference}`,
  ];
  return {
    msgctxt: key,
    msgid: source,
    msgstr: [translation],
    comments: {
      extracted: remarks.join("\n"),
      reference: pages.join("\n"),
      flag: state === "draft" || state === "outdated" ? "fuzzy" : "",
    },
  };
}

export const writePo: HandoutWriter = ({ project, locale, rows }) =>
  compilePo(rows.map(entryFor), locale, { [EXPORT_HEADER]: project.source.replaceAll("-", "_") });
