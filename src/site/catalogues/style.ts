import type { Node } from "jsonc-parser";
import { isPluralObject } from "../../core/catalogue.js";

/** `cart.title` names a place in a tree; `Wait...` and `See example.com` do not. */
export const DOTTED_PATH = /^[\p{L}\p{N}_-]+(\.[\p{L}\p{N}_-]+)+$/u;

/** How a catalogue is laid out. What a file does not tell, it takes from the site's others. */
export interface JsonStyle {
  indent: string;
  lineEnd: string;
  nested: boolean;
}

export const USUAL_STYLE: JsonStyle = { indent: "  ", lineEnd: "\n", nested: true };

/** The indentation after some white space and comments; undefined if no line starts there. */
export const indentAfter = (lead: string): string | undefined =>
  /[\r\n]([ \t]*)[^\r\n]*$/.exec(lead)?.[1];

const nameOf = (property: Node): string => property.children?.[0].value;

/** Whether a value is an object, and not plainly a plural. */
function isBranch(value: Node | undefined): boolean {
  if (value?.type !== "object") return false;
  const names = (value.children ?? []).map(nameOf);
  return !isPluralObject(names) || !names.includes("other");
}

export function styleOf(text: string, root: Node | undefined): Partial<JsonStyle> {
  const members = root?.children ?? [];
  const lineEnd = /\r?\n|\r/.exec(text)?.[0];
  const indent = members.length
    ? indentAfter(text.slice(root?.offset, members[0].offset))
    : undefined;
  const nested = members.some(({ children }) => isBranch(children?.[1]));
  const isTold = nested || members.some((member) => DOTTED_PATH.test(nameOf(member)));
  return {
    ...(lineEnd && { lineEnd }),
    ...(indent !== undefined && { indent }),
    ...(isTold && { nested }),
  };
}
