// What an element says of its authored text, on a live page and on a built one. Built pages outlive
// releases, so this format only grows.
import { isString } from "../../core/collections.js";
import { OWN_PREFIX } from "../describe.js";
import { isTextNode, writeAttribute } from "../nodes.js";

/** On an element whose text is not what its author wrote. It goes wherever a copy goes. */
export const RECORD_ATTRIBUTE = `${OWN_PREFIX}authored`;

/** The locale that an element is labelled with, and its authored `lang` and `dir`. */
export type Label = [locale: string, lang: string | null, dir: string | null];

/** What one holder's author wrote. */
export interface HolderRecord {
  /** Left out for an element whose inside is never written. */
  content?: ContentRecord;
  /** For text that is its own key, the `checksumOf` what was written in its place. */
  checksum?: number;
}

/** The way to one of the author's elements. */
export interface Pointer {
  /** On a built page: its `data-idiom-slot`. */
  slot?: string;
  /** Set if that slot is the author's own, and was not added to find the element by. */
  own?: true;
  /** On a live page: its tag name, and its index among the elements at each level down to it. */
  tag?: string;
  at?: number[];
  /** For one that the message left out: the number of its spare copy, and where it led. */
  spare?: number;
  href?: string;
}

export interface ChildRecord extends HolderRecord, Pointer {
  /** Set if its inside differs from `content`. */
  differs?: true;
}

/** Null stands for a comment. */
export type ContentRecord = (string | ChildRecord | null)[];

export interface ElementRecord extends HolderRecord {
  /** The units of unmarked text in it, by how many blocks come before each. */
  units?: Record<number, HolderRecord>;
  /** Null for one that the author did not write. */
  attributes?: Record<string, string | null>;
  /** For each attribute that is its own key, the `checksum` of what was written in its place. */
  checksums?: Record<string, number>;
  /** What was put beside the children: texts, and null for each element. */
  prepend?: (string | null)[];
  append?: (string | null)[];
  label?: Label;
  /** For each key that a build made from authored text, a `checksum` of target and key. */
  keyless?: number[];
}

/** Most elements held one text and nothing more, and their record is just that. None is "". */
export function spellRecord(record: ElementRecord): string {
  const json = JSON.stringify(record);
  const text = record.content?.[0];
  const isTextAlone =
    isString(text) && /^[^{]/.test(text) && json === JSON.stringify({ content: [text] });
  return isTextAlone ? text : json === "{}" ? "" : json;
}

/** With a damaged record, what the element shows is all that is known of it. */
export function parseRecord(written: string | null): ElementRecord {
  if (written === null) return {};
  try {
    return written.startsWith("{") ? JSON.parse(written) : { content: [written] };
  } catch {
    return {};
  }
}

/** The attribute as Idiom last read or wrote it. Kept on the element, as its binding is. */
const LAST_SEEN = Symbol.for("idiom.record");

type Recorded = Element & { [LAST_SEEN]?: string | null };

/** Whether something else, such as a morph, has changed or removed the element's record. */
export const isDisturbed = (element: Recorded): boolean =>
  element.getAttribute(RECORD_ATTRIBUTE) !== (element[LAST_SEEN] ?? null);

export const hadRecord = (element: Recorded): boolean => !!element[LAST_SEEN];

/** An element's record, if it has one. */
export function recordOn(element: Recorded): ElementRecord | undefined {
  const written = element.getAttribute(RECORD_ATTRIBUTE);
  if (written !== null || element[LAST_SEEN]) element[LAST_SEEN] = written;
  return written === null ? undefined : parseRecord(written);
}

export function putRecord(element: Recorded, record: ElementRecord): void {
  element[LAST_SEEN] = spellRecord(record) || null;
  writeAttribute(element, RECORD_ATTRIBUTE, element[LAST_SEEN]);
}

/** Enough to tell whether a script has changed a text. Spaces do not count. */
export function checksum(text: string): number {
  let sum = 0;
  for (const letter of text.replace(/[\s\0]/g, ""))
    sum = (sum * 31 + (letter.codePointAt(0) ?? 0)) % 1_000_003;
  return sum;
}

/** The checksum of the text nodes among some siblings. */
export const checksumOf = (nodes: ChildNode[]): number =>
  checksum(nodes.map((node) => (isTextNode(node) ? node.data : "")).join(""));

/** The author's elements in a record, at any depth. */
export const childRecords = (content: ContentRecord = []): ChildRecord[] =>
  content.flatMap((item) => (item && !isString(item) ? [item, ...childRecords(item.content)] : []));
