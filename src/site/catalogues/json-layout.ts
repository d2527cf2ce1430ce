import { createScanner, type Node, parseTree } from "jsonc-parser";

/** A property with every character around it, so that printing it gives back the same text. */
export interface Member {
  name: string;
  /** White space and comments before the name. */
  lead: string;
  /** The name as it is spelled, with its quotes. */
  spelledName: string;
  colon: string;
  /** An object, or any other value as it is spelled. */
  value: JsonObject | string;
  beforeComma: string;
  /** A comment that ends the member's line. */
  remark: string;
}

export interface JsonObject {
  members: Member[];
  trailingComma: boolean;
  /** What stands before the closing brace. */
  tail: string;
}

export interface JsonLayout {
  before: string;
  root: JsonObject;
  after: string;
}

export const emptyObject = (): JsonObject => ({ members: [], trailingComma: false, tail: "" });

export function parseJsonTree(text: string): Node | undefined {
  return parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
}

/** The value that a dotted key names below a node. A name may have dots of its own. */
export function nodeAt(parent: Node | undefined, key: string): Node | undefined {
  for (const [index, child] of (parent?.children ?? []).entries()) {
    const isProperty = child.type === "property";
    const name = isProperty ? child.children?.[0].value : String(index);
    const value = isProperty ? child.children?.[1] : child;
    if (key === name) return value;
    const found = key.startsWith(`${name}.`) && nodeAt(value, key.slice(name.length + 1));
    if (found) return found;
  }
  return undefined;
}

/** Takes text that the decoder has accepted. */
export function readLayout(text: string, root: Node | undefined, lineEnd: string): JsonLayout {
  if (!root) {
    const comments = text.trim() && text.trimEnd() + lineEnd;
    return { before: comments, root: emptyObject(), after: lineEnd };
  }
  return {
    before: text.slice(0, root.offset),
    root: readObject(text, root),
    after: text.slice(end(root)),
  };
}

export function printObject({ members, trailingComma, tail }: JsonObject): string {
  const printed = members.map((member, index) => {
    const { lead, spelledName, colon, value, beforeComma, remark } = member;
    const comma = trailingComma || index < members.length - 1 ? "," : "";
    const content = typeof value === "string" ? value : printObject(value);
    return lead + spelledName + colon + content + beforeComma + comma + remark;
  });
  return `{${printed.join("")}${tail}}`;
}

const end = (node: Node): number => node.offset + node.length;

function readObject(text: string, node: Node): JsonObject {
  const properties = node.children ?? [];
  const gapEnd = (index: number): number => properties[index]?.offset ?? end(node) - 1;
  let lead = text.slice(node.offset + 1, gapEnd(0));
  let trailingComma = false;
  const members = properties.map((property, index): Member => {
    const [name, value] = property.children as [Node, Node];
    const { comma, beforeComma, remark, rest } = splitGap(
      text.slice(end(value), gapEnd(index + 1)),
    );
    const member = {
      name: name.value as string,
      lead,
      spelledName: text.slice(name.offset, end(name)),
      colon: text.slice(end(name), value.offset),
      value:
        value.type === "object" ? readObject(text, value) : text.slice(value.offset, end(value)),
      beforeComma,
      remark,
    };
    lead = rest;
    trailingComma = comma;
    return member;
  });
  return { members, trailingComma, tail: lead };
}

interface Gap extends Pick<Member, "beforeComma" | "remark"> {
  comma: boolean;
  rest: string;
}

/** Divides what lies between two members at its comma, and at the first line break after that. */
function splitGap(gap: string): Gap {
  if (/^,[\r\n]\s*$/.test(gap))
    return { comma: true, beforeComma: "", remark: "", rest: gap.slice(1) };
  const scanner = createScanner(gap);
  let comma = -1;
  let lineBreak = -1;
  while (scanner.getPosition() < gap.length) {
    const start = scanner.getPosition();
    scanner.scan();
    if (gap[start] === ",") [comma, lineBreak] = [start, -1];
    else if (lineBreak < 0 && /[\r\n]/.test(gap[start])) lineBreak = start;
  }
  const split = lineBreak < 0 ? comma + 1 : lineBreak;
  return {
    comma: comma >= 0,
    beforeComma: gap.slice(0, Math.max(comma, 0)),
    remark: gap.slice(comma + 1, split),
    rest: gap.slice(split),
  };
}
