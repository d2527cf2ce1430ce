// Each exported row carries a reference, which says what the row was when it left.
import { createHash } from "node:crypto";
import { collapsed, type Translation } from "../messages/translations.js";

/** Every field but the locale is a digest. */
export interface RowReference {
  locale: string;
  slot: string;
  source: string;
  translation: string;
}

const REFERENCE = /\b([a-z]{2,3}(?:-\w+)*)\/([\da-f]{12})\/([\da-f]{6})\/([\da-f]{6})\b/;

const UNWRITABLE = /[^\P{Cc}\t\n]|[\p{Cs}\p{Noncharacter_Code_Point}\uFFFD]/gu;

/** A text as every format can carry it: with plain line ends, and no control characters. */
export const portable = (text: string): string =>
  text.replace(/\r\n?/g, "\n").replace(UNWRITABLE, "");

const digest = (text: string, length: number): string =>
  createHash("sha256").update(text).digest("hex").slice(0, length);

export const slotDigest = ({ locale, message, form }: Translation): string =>
  digest([locale, message.namespace, message.key, form].join("\0"), 12);
export const sourceDigest = (text: string): string => digest(collapsed(portable(text)), 6);
export const translationDigest = (text: string): string => digest(portable(text), 6);

export function spellReference({ reference }: { reference?: RowReference }): string {
  if (!reference) return "";
  return [reference.locale, reference.slot, reference.source, reference.translation].join("/");
}

/** The first reference in a text. */
export function findReference(text = ""): RowReference | undefined {
  const [, locale, slot, source, translation] = REFERENCE.exec(text) ?? [];
  return locale ? { locale, slot, source, translation } : undefined;
}
