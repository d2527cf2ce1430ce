import type { Node } from "jsonc-parser";
import { isPluralObject, PLURAL_FORM } from "../../core/catalogue.js";
import { isRecord } from "../../core/collections.js";
import {
  emptyObject,
  type JsonLayout,
  type JsonObject,
  type Member,
  nodeAt,
  parseJsonTree,
  printObject,
  readLayout,
} from "./json-layout.js";
import { DOTTED_PATH, indentAfter, type JsonStyle, styleOf, USUAL_STYLE } from "./style.js";

const SUFFIXED_FORM = /_((?:ordinal_)?(?:zero|one|two|few|many|other))$/;

/** An empty text, `null`, or an array of nothing else. */
const BLANK = /^(?:""|null|[[\],\s])*$/;

interface MemberSlot {
  member: Member;
  object: JsonObject;
  /** The keys of the enclosing objects, each followed by a dot. */
  prefix: string;
}

/**
 * Changes a catalogue's entries and no other character of its text. Keys are flat and spelled as
 * the file spells them. Edits cost the same in a file of any size.
 */
export class CatalogueEditor {
  readonly #style: JsonStyle;
  readonly #layout: JsonLayout;
  readonly #slots = new Map<string, MemberSlot[]>();

  constructor(text: string, model: Partial<JsonStyle> = {}) {
    const root = parseJsonTree(text);
    this.#style = { ...USUAL_STYLE, ...model, ...styleOf(text, root) };
    this.#layout = readLayout(text, root, this.#style.lineEnd);
    this.#index(this.#layout.root, "");
  }

  toString(): string {
    const { before, root, after } = this.#layout;
    return before + printObject(root) + after;
  }

  /**
   * Sets an entry. `cups_one` goes into the object `cups`, if that holds the plural's forms.
   * Returns false where an object, or an array of them, stands under the key.
   */
  set(given: string, text: string | null | unknown[], placement: Placement = {}): boolean {
    const { within } = placement;
    if (within && !this.#slots.has(within.key)) this.#addContainer(within, placement);
    const key = this.#spellingOf(given);
    const slots = this.#slots.get(key);
    if (slots) {
      const entries = slots.filter(
        ({ member: { value } }) =>
          typeof value === "string" && (Array.isArray(text) || !isList(value)),
      );
      for (const { member } of entries) member.value = this.#spell(text, member);
      return entries.length > 0;
    }
    const item = this.#itemAt(key);
    if (item) {
      const isLines = item.node.children?.every(({ type }) => type === "string");
      if (item.node.children && !(isLines && Array.isArray(text))) return false;
      const { member, array, node } = item;
      member.value =
        array.slice(0, node.offset) + JSON.stringify(text) + array.slice(node.offset + node.length);
      return true;
    }
    const neighbour = this.#neighbourIn(placement);
    const isSibling = neighbour && this.#isSibling(neighbour, key);
    this.#insert(isSibling ? neighbour : this.#homeFor(key, placement), key, "null", placement);
    return this.set(key, text);
  }

  /** Like `set`, but returns false where that would write over anything. */
  add(key: string, text: string | null | unknown[], placement?: Placement): boolean {
    const isBlank = ({ member: { value } }: MemberSlot): boolean =>
      typeof value === "string" && BLANK.test(value);
    const slots = this.#slots.get(this.#spellingOf(key)) ?? [];
    return slots.every(isBlank) && !this.#itemAt(key) && this.set(key, text, placement);
  }

  #addContainer({ key, items }: Required<Placement>["within"], placement: Placement): void {
    if (items) this.add(key, items, { ...placement, within: undefined });
    else this.#insert(this.#homeFor(key, placement), key, emptyObject(), placement);
  }

  #neighbourIn({ after, before }: Placement): MemberSlot | undefined {
    const key = after ?? before;
    return key === undefined ? undefined : this.#slots.get(this.#spellingOf(key))?.at(-1);
  }

  #ownerOf({ prefix }: Home): MemberSlot | undefined {
    return prefix ? this.#slots.get(prefix.slice(0, -1))?.at(-1) : undefined;
  }

  /** Beside the member that is, or holds, the neighbour. Else last. */
  #indexIn(object: JsonObject, placement: Placement): number {
    let slot = this.#neighbourIn(placement);
    while (slot && slot.object !== object) slot = this.#ownerOf(slot);
    if (!slot) return object.members.length;
    // A large file grows at its end.
    return object.members.lastIndexOf(slot.member) + (placement.after === undefined ? 0 : 1);
  }

  /** Where a key such as `faq.0.question` leads inside an array. */
  #itemAt(key: string): { member: Member; array: string; node: Node } | undefined {
    for (const { index } of key.matchAll(/\.(?=\d)/g)) {
      const member = this.#slots.get(key.slice(0, index))?.at(-1)?.member;
      if (typeof member?.value !== "string") continue;
      const node = nodeAt(parseJsonTree(member.value), key.slice(index + 1));
      if (node) return { member, array: member.value, node };
    }
    return undefined;
  }

  #holdsForms(key: string): boolean {
    const value = this.#slots.get(key)?.at(-1)?.member.value;
    return typeof value === "object" && isPluralObject(namesIn(value));
  }

  /** Whether an object is a plural. Without `other` it may be some steps, and with it some labels. */
  #isCounted(key: string, isEntry: Placement["isEntry"] = () => false): boolean {
    if (!this.#holdsForms(key)) return false;
    if (isEntry(key) || isEntry(`${key}_one`)) return true;
    return this.#slots.has(`${key}.other`) && !isEntry(`${key}.other`);
  }

  /** Whether a key belongs in its neighbour's object. A plural's takes its forms, and nothing else. */
  #isSibling({ prefix, member }: MemberSlot, key: string): boolean {
    const stem = stemOf(key);
    if (stem !== stemOf(prefix + member.name)) return false;
    if (stem && this.#holdsForms(stem) && PLURAL_FORM.test(key.slice(stem.length + 1)))
      return prefix === `${stem}.`;
    return !prefix || !this.#holdsForms(prefix.slice(0, -1));
  }

  #spellingOf(key: string): string {
    const suffix = !this.#slots.has(key) && SUFFIXED_FORM.exec(key);
    if (!suffix) return key;
    const stem = key.slice(0, suffix.index);
    return this.#isCounted(stem) ? `${stem}.${suffix[1]}` : key;
  }

  /** An array of objects takes several lines, where its member starts one. */
  #spell(value: unknown, member: Member): string {
    const margin = indentOf(member);
    const { indent, lineEnd } = this.#style;
    return margin !== undefined && Array.isArray(value) && value.some(isRecord)
      ? JSON.stringify(value, null, indent).replaceAll("\n", lineEnd + margin)
      : JSON.stringify(value);
  }

  /** Removes an entry, and the objects that this leaves empty. Returns whether there was one. */
  remove(key: string): boolean {
    const all = this.#slots.get(key) ?? [];
    // `"a.b"` may be a text in one place and an object, with entries of its own, in another.
    const kept = all.filter(
      ({ member: { value } }) => typeof value === "object" && value.members.length,
    );
    const slots = all.filter((slot) => !kept.includes(slot));
    if (kept.length) this.#slots.set(key, kept);
    else this.#slots.delete(key);
    for (const { member, object, prefix } of slots) {
      const index = object.members.indexOf(member);
      object.members.splice(index, 1);
      const next = object.members[index];
      if (next && indentOf(next) === undefined) next.lead = member.lead;
      if (object.members.length) continue;
      object.tail = object.tail.trim() && object.tail;
      const parents = this.#slots.get(prefix.slice(0, -1));
      if (parents?.length === 1) this.remove(prefix.slice(0, -1));
    }
    return slots.length > 0;
  }

  #index(object: JsonObject, prefix: string): void {
    for (const member of object.members) {
      const key = prefix + member.name;
      this.#slots.set(key, [...(this.#slots.get(key) ?? []), { member, object, prefix }]);
      if (typeof member.value !== "string") this.#index(member.value, `${key}.`);
    }
  }

  /** The deepest object on the way to a key, made where the file's style calls for it. */
  #homeFor(key: string, placement: Placement): Home {
    const { isEntry } = placement;
    let home: Home = { object: this.#layout.root, prefix: "" };
    let mayNest = this.#style.nested && DOTTED_PATH.test(key);
    for (const { index } of key.matchAll(/\./g)) {
      const branch = key.slice(0, index);
      let value = this.#slots.get(branch)?.at(-1)?.member.value;
      if (typeof value === "string" || (!value && isEntry?.(branch))) mayNest = false;
      // Any other member would make a plural an ordinary object, whose forms no count finds.
      if (this.#isCounted(branch, isEntry) && !PLURAL_FORM.test(key.slice(index + 1))) break;
      if (!value && mayNest) {
        value = emptyObject();
        this.#insert(home, branch, value, placement);
      }
      if (typeof value === "object") home = { object: value, prefix: `${branch}.` };
    }
    return home;
  }

  #insert(home: Home, key: string, value: Member["value"], placement: Placement): void {
    const { object, prefix } = home;
    const index = this.#indexIn(object, placement);
    const { indent, lineEnd } = this.#style;
    const sibling = object.members.at(-1);
    const model = sibling ?? this.#ownerOf(home)?.member;
    const margin = model ? indentOf(model) : "";
    const colon = model && /^\s*:[ \t]*$/.test(model.colon) ? model.colon : ": ";
    const lead =
      margin === undefined
        ? sibling && colon.endsWith(" ")
          ? " "
          : ""
        : lineEnd + margin + (sibling ? "" : indent);
    if (!sibling && margin !== undefined) object.tail = object.tail.trimEnd() + lineEnd + margin;
    const name = key.slice(prefix.length);
    const member = {
      name,
      lead,
      spelledName: JSON.stringify(name),
      colon,
      value,
      beforeComma: "",
      remark: "",
    };
    // On one line, the member that was first now follows a comma.
    const [first] = object.members;
    if (!index && first && margin === undefined)
      [member.lead, first.lead] = [first.lead, colon.endsWith(" ") ? " " : ""];
    object.members.splice(index, 0, member);
    this.#slots.set(key, [{ member, object, prefix }]);
  }
}

/** An array that holds entries of its own, and not the lines of one text. */
const isList = (spelled: string): boolean =>
  spelled.startsWith("[") && !!parseJsonTree(spelled)?.children?.some(({ children }) => children);

const namesIn = ({ members }: JsonObject): string[] => members.map(({ name }) => name);

const stemOf = (key: string): string => key.slice(0, Math.max(key.lastIndexOf("."), 0));

type Home = Omit<MemberSlot, "member">;

/** Where an entry goes if it is new. */
export interface Placement {
  /** The key of a neighbour. With none, it goes last in its object. */
  after?: string;
  before?: string;
  /** Tells which keys will hold text, and so cannot become objects. */
  isEntry?: (key: string) => boolean;
  /** The array, or with no `items` the plural's object, to make for it if that is not there. */
  within?: { key: string; items?: unknown[] };
}

/** Undefined for a member that does not start a line. */
const indentOf = (member: Member): string | undefined => indentAfter(member.lead);
