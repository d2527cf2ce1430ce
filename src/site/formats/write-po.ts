import { existsSync } from "node:fs";
import { type GetTextTranslation, type GetTextTranslationRecord, po } from "gettext-parser";
import type { Engine } from "../../core/engine.js";
import { writingOf } from "../../core/locale.js";
import { shown } from "../project/files.js";
import { warn } from "../project/output.js";
import { counted, quote } from "../project/wording.js";
import { mergePo } from "./merge-po.js";
import { customaryHeader, readPluralForms } from "./plural-forms.js";
import { type PoMessage, poEntries } from "./po-entries.js";
import { decodePo, guarded, parsePo, statedForms, statedLocale } from "./po-syntax.js";
import { withBytes } from "./readers.js";

const headersFor = (locale: string): Record<string, string> => ({
  Language: locale.replaceAll("-", "_"),
  "MIME-Version": "1.0",
  "Content-Type": "text/plain; charset=UTF-8",
  "Content-Transfer-Encoding": "8bit",
  "Plural-Forms": customaryHeader(locale),
});

export function compilePo(
  entries: GetTextTranslation[],
  locale: string,
  moreHeaders: Record<string, string> = {},
): Buffer {
  const translations: GetTextTranslationRecord = Object.create(null);
  for (const entry of entries.map(guarded)) {
    translations[entry.msgctxt ?? ""] ??= Object.create(null);
    translations[entry.msgctxt ?? ""][entry.msgid] = entry;
  }
  const headers = { ...headersFor(locale), ...moreHeaders };
  return po.compile({ charset: "utf-8", headers, translations });
}

function compile(messages: PoMessage[], locale: string, engine: Engine): Buffer {
  const forms = readPluralForms(customaryHeader(locale), locale);
  return compilePo(poEntries(messages, forms, locale, engine), locale);
}

/** The text with a header that says UTF-8 and has a plural rule. Its other fields stay. */
function withHeader(text: string, locale: string, hasForms: boolean): string {
  const header = /^msgid ""\s*msgstr ".*\n(\s*".*\n)*/m;
  if (!header.test(text)) return `${String(compilePo([], locale)).trimEnd()}\n\n${text}`;
  return text.replace(header, (fields) => {
    const inUtf8 = /charset=/i.test(fields)
      ? fields.replace(/charset=(?!utf-8)[\w-]+/i, "charset=UTF-8")
      : `${fields}"Content-Type: text/plain; charset=UTF-8\\n"\n`;
    if (hasForms) return inUtf8;
    const others = inUtf8.replace(/^"Plural-Forms:.*\n/m, "");
    return `${others}"Plural-Forms: ${customaryHeader(locale)}\\n"\n`;
  });
}

/** What the PO file at `path` is to hold: all that it has, if it exists, and these messages. */
export function writePo(
  messages: PoMessage[],
  locale: string,
  engine: Engine,
  path?: string,
): Buffer {
  if (!path || !existsSync(path)) return compile(messages, locale, engine);
  return withBytes(path, (bytes) => {
    const old = decodePo(bytes);
    if (!/^\s*(#|msgid|msgctxt|$)/.test(old)) throw new Error("it is not a PO file. Name another");
    const { headers } = parsePo(old);
    const [stated, rule] = [statedLocale(headers), statedForms(headers)];
    if (stated && writingOf(stated) !== writingOf(locale))
      throw new Error(`its Language is ${stated}, not ${locale}. Name another file`);
    const forms = readPluralForms(rule ?? customaryHeader(locale), locale);
    const entries = poEntries(messages, forms, locale, engine);
    const { text, replaced } = mergePo(old, entries, engine.options.contextSeparator ?? "_");
    if (text.trimEnd() === old.trimEnd()) return bytes;
    if (replaced.length)
      warn(
        `${shown(path)}: the catalogue differs for ${counted(replaced.length, "key")}, such as ` +
          `${quote(replaced[0])}. What the file said is kept in a comment that starts with "Was:".`,
      );
    const lineEnd = bytes.includes("\r\n") ? "\r\n" : "\n";
    return Buffer.from(withHeader(text, locale, !!rule).replaceAll("\n", lineEnd));
  });
}
