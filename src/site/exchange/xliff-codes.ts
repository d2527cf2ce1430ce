// A message's tags and placeholders as XLIFF's codes, which a translator's tool protects.
import type { Engine } from "../../core/engine.js";
import { closingOf } from "../formats/xliff-codes.js";
import { splitMessage } from "../messages/pieces.js";

export interface MessageCode {
  /** `open` and `close` share an id. */
  role: "open" | "close" | "alone";
  id: string;
  text: string;
}

/**
 * A message as words and codes. A translation takes the ids of the `model` codes that it shares with
 * its source. The frame of a choice stays words, as a language may need further branches.
 */
export function codesIn(
  message: string,
  engine: Engine,
  model: (string | MessageCode)[] = [],
): (string | MessageCode)[] {
  const unused = model
    .filter((each) => typeof each !== "string")
    .filter(({ role }) => role !== "close");
  let lastId = unused.length;
  const codeFor = (role: MessageCode["role"], text: string): MessageCode => {
    const index = unused.findIndex((code) => code.role === role && code.text === text);
    return { role, text, id: index < 0 ? String(++lastId) : unused.splice(index, 1)[0].id };
  };

  const open: MessageCode[] = [];
  return splitMessage(message, engine).map(({ kind, text }) => {
    if (kind === "text" || kind === "syntax") return text;
    const opening = kind === "close" ? open.pop() : undefined;
    if (opening && closingOf(opening.text) === text) return { ...opening, role: "close", text };
    // `<g>` has no place for an end tag that is spelled in a way of its own.
    if (opening) opening.role = "alone";
    const code = codeFor(kind === "open" ? "open" : "alone", text);
    if (kind === "open") open.push(code);
    return code;
  });
}
