import { TextDecoder } from "@exodus/bytes/encoding.js";
import { type GetTextTranslation, type GetTextTranslations, po } from "gettext-parser";
import { canonical } from "../../core/locale.js";
import { encodingOf } from "../../loading/decode.js";
import { textOf } from "./reader.js";

type Headers = Record<string, string>;

/** The context of a key's text for no count, where it also has a plural entry. */
export const NO_COUNT = "idiom:no-count";

/** Marks a file from `export`, where the context is the key and the msgid is the source text. */
export const EXPORT_HEADER = "X-Idiom-Source-Language";

/** The word joiner, which has no width. */
const GUARD = "\u2060";

/** In its own charset, and with plain line ends: to the parser, a comment runs on past a lone CR. */
export function decodePo(bytes: Buffer): string {
  const charset = /Content-Type:.*charset=([\w-]+)/i.exec(bytes.toString("latin1"))?.[1] ?? "utf-8";
  if (/^(utf-?8|charset)$/i.test(charset) || bytes[0] === 0xef || encodingOf(bytes) !== "utf-8")
    return textOf(bytes);
  const label = charset.replace(/^cp932$/i, "shift_jis").replace(/^cp(874|949)$/i, "windows-$1");
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    throw new Error(`it cannot be read as ${charset}, which it declares. Save it as UTF-8`);
  }
}

/** Throws if the text is not a valid PO file. */
export function parsePo(text: string): GetTextTranslations {
  try {
    return po.parse(text, { validation: true });
  } catch (cause) {
    // With no header, the parser expects one plural form whatever the language.
    const table = cause instanceof RangeError && po.parse(text);
    if (table && !statedForms(table.headers)) return table;
    throw cause;
  }
}

/** A template's header is `nplurals=INTEGER`, which states nothing. */
export const statedForms = (headers: Headers = {}): string | undefined =>
  /nplurals\s*=\s*\d/.test(headers["Plural-Forms"] ?? "") ? headers["Plural-Forms"] : undefined;

/** Gettext names a script after an `@`, where it also has `@euro` and the like. */
const SCRIPTS = new Map([
  ["latin", "Latn"],
  ["latn", "Latn"],
  ["iqtelif", "Latn"],
  ["cyrillic", "Cyrl"],
  ["cyrl", "Cyrl"],
  ["devanagari", "Deva"],
  ["arabic", "Arab"],
  ["shaw", "Shaw"],
]);

/** The tag for a header such as `Language: sr_RS.UTF-8@latin`. */
export function statedLocale(headers: Headers = {}): string | undefined {
  const [name, modifier = ""] = (headers.Language ?? "").split("@");
  const tag = canonical(name.replace(/\..*/, ""));
  const script = SCRIPTS.get(modifier.trim().toLowerCase());
  return tag ? String(new Intl.Locale(tag, { script })) : undefined;
}

export const entriesIn = ({ translations }: GetTextTranslations): GetTextTranslation[] =>
  Object.values(translations).flatMap((context) => Object.values(context));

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
