// Updates a PO file entry by entry, so that every other line of it stays as its translator left it.

import { existsSync, readFileSync } from "node:fs";
import { type GetTextTranslation, po } from "gettext-parser";
import { writingOf } from "../../core/locale.js";
import { textKeeper } from "./file-limits.js";
import { statedLocale } from "./locale-names.js";
import { customaryHeader, readPluralForms } from "./plural-forms.js";
import { type PoMessage, poEntries } from "./po-entries.js";
import {
  commentsOf,
  entriesIn,
  keyOf,
  NO_COUNT,
  readBlocks,
  statedForms,
  unguarded,
} from "./po-syntax.js";
import type { WriteOptions } from "./row.js";
import { printEntry, printHeader } from "./write-po.js";

const asComments = (mark: string, text: string): string =>
  text.replace(/\n?$/, "\n").replace(/.*\n/g, (line) => `${mark} ${line}`);

/** An entry's block with the catalogue's texts. Those that they replace are kept as comments. */
function update(
  block: string,
  held: GetTextTranslation,
  given: GetTextTranslation,
): { block: string; isReplaced: boolean } {
  const old = held.msgstr.map(unguarded);
  const isSameKind = (held.msgid_plural === undefined) === (given.msgid_plural === undefined);
  const msgstr = given.msgstr.map((text, index) => text || (isSameKind && old[index]) || "");
  const isNews = isSameKind
    ? msgstr.some((text, index) => text !== old[index])
    : msgstr.some(Boolean) || !old.some(Boolean);

  let comments = commentsOf(block);
  const statements = block.slice(comments.length);
  const [gap] = /^\s*/.exec(comments) ?? [""];
  comments = comments.slice(gap.length);
  const original = given.comments?.extracted;
  if (original && original.trim() !== held.comments?.extracted) {
    const others = comments.replace(/^#\..*\n/gm, "");
    const at = /^#[:,|]/m.exec(others)?.index ?? others.length;
    comments = others.slice(0, at) + asComments("#.", original) + others.slice(at);
  }
  if (!isNews) return { block: gap + comments + statements, isReplaced: false };

  const replaced = old.filter((text) => text && !msgstr.includes(text));
  const history = replaced.map((text) => `# Was: ${JSON.stringify(text)}\n`).join("");
  if (given.msgstr.every(Boolean))
    comments = comments.replace(/^#,\s*fuzzy\s*\n|(?<=^#.*), fuzzy\b/gm, "");
  const { msgctxt, msgid } = held;
  const msgid_plural = isSameKind ? held.msgid_plural : given.msgid_plural;
  const entry = printEntry({ msgctxt, msgid, msgid_plural, msgstr });
  return { block: gap + history + comments + entry, isReplaced: replaced.length > 0 };
}

/** The text with a header that says UTF-8 and has a plural rule. Its other fields stay. */
function withHeader(text: string, locale: string, hasForms: boolean): string {
  const header = /^msgid ""\s*msgstr ".*\n(\s*".*\n)*/m;
  if (!header.test(text)) return `${printHeader(locale)}\n${text.trimStart()}`;
  return text.replace(header, (fields) => {
    const inUtf8 = /charset=/i.test(fields)
      ? fields.replace(/charset=(?!utf-8)[\w-]+/i, "charset=UTF-8")
      : `${fields}"Content-Type: text/plain; charset=UTF-8\\n"\n`;
    if (hasForms) return inUtf8;
    const others = inUtf8.replace(/^"Plural-Forms:.*\n/m, "");
    return `${others}"Plural-Forms: ${customaryHeader(locale)}\\n"\n`;
  });
}

/** The parser passes over an entry that is commented out with `#~`. */
const obsoleteEntryIn = (block: string): GetTextTranslation | undefined =>
  entriesIn(po.parse(block.replace(/^#~(?!\|)/gm, "")))[0];

/** The plural rule that a file states. Throws if it is in another language. */
async function statedRule(path: string, locale: string): Promise<string | undefined> {
  for await (const { headers, entries } of readBlocks(path)) {
    const stated = statedLocale(headers.Language);
    if (stated && writingOf(stated) !== writingOf(locale))
      throw new Error(`its Language is ${stated}, not ${locale}. Name another file`);
    if (Object.keys(headers).length || entries.length) return statedForms(headers);
  }
  return undefined;
}

export interface MergedPo {
  content: Buffer;
  /** The keys whose translation the file had, and has lost to a comment. */
  replaced: string[];
}

/** What the PO file at `path` is to hold: all that it has, if it exists, and these messages. */
export async function mergePo(
  messages: PoMessage[],
  { locale, engine }: Omit<WriteOptions, "sourceLocale">,
  path = "",
): Promise<MergedPo> {
  const exists = existsSync(path);
  const rule = exists ? await statedRule(path, locale) : undefined;
  const forms = readPluralForms(rule ?? customaryHeader(locale), locale);
  const separator = engine.options.contextSeparator ?? "_";
  const idOf = (entry: GetTextTranslation): string =>
    `${entry.msgctxt === NO_COUNT} ${keyOf(entry, separator)}`;
  const entries = poEntries(messages, forms, locale, engine);
  const pending = new Map(entries.map((entry) => [idOf(entry), entry]));
  const replaced: string[] = [];

  const merge = (block: string, [live]: GetTextTranslation[]): string => {
    const held = live ?? obsoleteEntryIn(block);
    const given = held?.msgid && pending.get(idOf(held));
    if (!given) return block;
    // Gettext counts an obsolete entry as a second definition, so it becomes a plain comment.
    if (!live) return block.replace(/^#(?=[~,|])/gm, "# ");
    pending.delete(idOf(held));
    const updated = update(block, held, given);
    if (updated.isReplaced) replaced.push(keyOf(held, separator));
    return updated.block;
  };

  const keep = textKeeper(path);
  const blocks: string[] = [];
  let isChanged = !exists;
  for await (const { text, entries } of exists ? readBlocks(path) : []) {
    const merged = merge(text.replace(/(?<=[^\n])$/, "\n"), entries);
    isChanged ||= merged.trimEnd() !== text.trimEnd();
    blocks.push(keep(merged));
  }
  const old = exists ? readFileSync(path) : Buffer.alloc(0);
  if (!isChanged && !pending.size) return { content: old, replaced };
  for (const entry of pending.values()) blocks.push(`\n${printEntry(entry)}`);
  const text = withHeader(blocks.join(""), locale, !!rule);
  return {
    content: Buffer.from(old.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text),
    replaced,
  };
}
