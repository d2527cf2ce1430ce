import { type GetTextTranslation, type GetTextTranslations, po } from "gettext-parser";
import type { TranslationState } from "../messages/translations.js";
import { explain } from "../project/errors.js";
import { enforceRowLength } from "./file-limits.js";
import { formCountOf } from "./plural-forms.js";
import { countLineBreaks, type FindEncoding, readLines } from "./text-stream.js";

export type PoHeaders = Record<string, string | undefined>;

/** An entry with the comments and empty lines before it. The last of a file may be only those. */
export interface PoBlock {
  text: string;
  /** Where its first statement is. */
  line: number;
  /** Empty if it is obsolete. There are several where they share a line. */
  entries: GetTextTranslation[];
  /** Those of the file, once they have been read. */
  headers: PoHeaders;
}

/** The context of a key's text for no count, where it also has a plural entry. */
export const NO_COUNT = "idiom:no-count";

/** Marks a file from `export`, where the context is the key and the msgid is the source text. */
export const EXPORT_HEADER = "X-Idiom-Source-Language";

/** The word joiner, which has no width. */
const GUARD = "\u2060";

/** The states that `export` marks as fuzzy. */
export const FUZZY_STATES: TranslationState[] = ["draft", "outdated"];

const declaredCharset: FindEncoding = (start) => {
  const charset = /Content-Type:.*?charset=([\w-]+)/i.exec(start)?.[1] ?? "utf-8";
  if (/^(utf-?(8|16.*)|charset)$/i.test(charset)) return undefined;
  return charset.replace(/^cp932$/i, "shift_jis").replace(/^cp(874|949)$/i, "windows-$1");
};

export const entriesIn = ({ translations }: GetTextTranslations): GetTextTranslation[] =>
  Object.values(translations).flatMap((context) => Object.values(context));

function parseEntries(text: string, firstLine: number): GetTextTranslations {
  try {
    return po.parse(text, { validation: true });
  } catch (cause) {
    // One entry has no header to count its forms by, and `constructor` passes for a duplicate.
    if (cause instanceof RangeError || explain(cause).startsWith("Duplicate"))
      return po.parse(text);
    throw new Error(explain(cause).replace(/(?<=at line )\d+/, (at) => `${+at + firstLine - 1}`));
  }
}

function parseBlock(text: string, firstLine: number, known: PoHeaders): PoBlock {
  const table = parseEntries(text, firstLine);
  const headers = table.headers ?? known;
  const line = firstLine + countLineBreaks(commentsOf(text));
  const entries = entriesIn(table).filter(({ msgctxt, msgid }) => msgctxt || msgid);
  for (const { msgid_plural, msgstr = [] } of entries) {
    const rule = statedForms(headers);
    const needed = msgid_plural === undefined ? 1 : rule && formCountOf(rule);
    if (needed && msgstr.length !== needed)
      throw new Error(`line ${line}: the entry has ${msgstr.length} msgstr, and needs ${needed}`);
  }
  return { text, line, entries, headers };
}

/** The comments and empty lines that a block starts with. */
export const commentsOf = (block: string): string =>
  /^(?:[ \t]*(?:#[^\n]*)?\n)*/.exec(block)?.[0] ?? "";

/** A file entry by entry, as the parser holds all that it is given. Throws if it is not valid. */
export async function* readBlocks(path: string): AsyncGenerator<PoBlock> {
  let headers: PoHeaders = {};
  let [text, firstLine] = ["", 1];
  let isComplete = false;
  for await (const line of readLines(path, declaredCharset)) {
    const statement = line.replace(/^#~/, "").trim();
    if (firstLine === 1 && !text.trim() && !/^(#|msg|$)/.test(line.trim()))
      throw new Error("it is not a PO file");
    if (isComplete && /^(#|\||msgctxt|msgid)/.test(statement)) {
      const end = text.indexOf("\n", text.trimEnd().length) + 1;
      const block = parseBlock(text.slice(0, end), firstLine, headers);
      yield block;
      headers = block.headers;
      firstLine += countLineBreaks(block.text);
      text = text.slice(end);
      isComplete = false;
    }
    isComplete ||= statement.startsWith("msgstr");
    text += line;
    enforceRowLength(text.length);
  }
  yield parseBlock(text, firstLine, headers);
}

/** A template's header is `nplurals=INTEGER`, which states nothing. */
export const statedForms = (headers: PoHeaders): string | undefined =>
  /nplurals\s*=\s*\d/.test(headers["Plural-Forms"] ?? "") ? headers["Plural-Forms"] : undefined;

export const keyOf = ({ msgid, msgctxt }: GetTextTranslation, separator: string): string =>
  unguarded(msgid) + (msgctxt && msgctxt !== NO_COUNT ? separator + msgctxt : "");

/** Gettext refuses an entry in which only some texts start, or end, with a line break. */
export function guarded(entry: GetTextTranslation): GetTextTranslation {
  const { msgid, msgid_plural, msgstr } = entry;
  const texts = [msgid, ...msgstr];
  const edges = [/^(?=\n)/, /(?<=\n)$/].filter((edge) => !texts.every((text) => edge.test(text)));
  const guard = (text: string): string =>
    edges.reduce((result, edge) => result.replace(edge, GUARD), text);
  if (!msgstr.some(Boolean)) return entry;
  return {
    ...entry,
    msgid: guard(msgid),
    msgid_plural: msgid_plural && guard(msgid_plural),
    msgstr: msgstr.map(guard),
  };
}

export const unguarded = (text = ""): string => text.replace(/^\u2060(?=\n)|(?<=\n)\u2060$/g, "");
