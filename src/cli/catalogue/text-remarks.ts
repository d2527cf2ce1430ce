import type { Engine } from "../../core/engine.js";
import { quote } from "../output.js";
import { type Problem, spellPlace, warning } from "../problems.js";
import type { Expected } from "../site/expected.js";
import type { CatalogueFile } from "./file.js";
import { inspect } from "./inspect.js";
import { hasText } from "./messages.js";

const collapsed = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Points out authored text that will not be in the source catalogue, and so will not show. */
export function textRemarks(
  { key, source, wanted }: Expected,
  { file }: CatalogueFile,
  engine: Engine,
): Problem[] {
  const [first, ...others] = wanted?.texts ?? [];
  if (!hasText(source)) {
    return others.map((other) => {
      const message = `${quote(key)} has other text at ${spellPlace(first)}, which was taken. Give each text its own key.`;
      return warning("conflicting-text", other, message);
    });
  }
  const held = source?.forms.size === 1 ? source.forms.get("bare") : undefined;
  if (!first || !held || wanted?.isOwnText) return [];
  // Beside a message with values or tags, the authored text may well be a sample.
  const { placeholders, nested } = inspect(held.text, engine);
  const isPlain = !placeholders.length && !nested.length && !held.text.includes("<");
  if (!isPlain || [first, ...others].some(({ text }) => collapsed(text) === collapsed(held.text)))
    return [];
  const entry = spellPlace({ file, line: held.line });
  const message = `${quote(key)} shows ${quote(held.text)} from ${entry}, not the text written here. Change that entry, or empty it and run again.`;
  return [warning("stale-text", first, message)];
}
