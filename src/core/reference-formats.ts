import { isString } from "./collections.js";
import type { Engine } from "./engine.js";
import type { Part, Reference } from "./message.js";
import { splitAtCommas } from "./parse.js";
import { render } from "./render.js";

/**
 * Takes the formats off `$t(key, uppercase)` and `$t(key, {"count": 2}, uppercase)`. A key may
 * have commas of its own, so after one only the names of known formats count.
 */
export function splitFormats(reference: Reference, engine: Engine): [Reference, string[]] {
  const { key, json } = reference;
  const parts = json ?? key;
  const last = parts.at(-1);
  if (!isString(last) || !last.includes(",")) return [reference, []];
  const isKnown = (written: string): boolean =>
    engine.formats.has(written.split("(")[0].trim().toLowerCase());
  const start = json ? last.lastIndexOf("}") + 1 : 0;
  const pieces = splitAtCommas(` ${last.slice(start)}`);
  const end = json ? 1 : Math.max(pieces.findLastIndex((piece) => !isKnown(piece)) + 1, 1);
  const formats = pieces.splice(end);
  if (!formats.length || (json && !start)) return [reference, []];
  const head = [...parts.slice(0, -1), last.slice(0, start) + pieces.join().slice(1).trimEnd()];
  return [json ? { key, json: head } : { key: head }, formats];
}

/** Makes each nested message that names formats pass its text through them. */
export const withReferenceFormats = (parts: Part[], engine: Engine): Part[] =>
  parts.map((part) => {
    if (isString(part) || !("key" in part)) return part;
    const [reference, formats] = splitFormats(part, engine);
    if (!formats.length) return part;
    return (call) => String(engine.applyFormats(render([reference], call), formats, "", call));
  });
