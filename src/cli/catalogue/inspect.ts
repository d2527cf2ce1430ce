import { isString } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";
import type { Part } from "../../core/message.js";
import { HOLE } from "../scan/usage.js";

export interface Placeholder {
  name: string;
  /** The first format that it is given, such as `number`. */
  format?: string;
  /** Written `<<name>>`, which may as well be a quotation. */
  mayBeQuote?: boolean;
}

/** A `$t(…)`. Its key has a hole for each placeholder. */
export interface Nested {
  key: string;
  /** The values that it gives the nested message. */
  values: Record<string, unknown>;
}

export interface Inspection {
  placeholders: Placeholder[];
  nested: Nested[];
  /** What is wrong with the message's syntax. */
  fault?: string;
}

/** What a message takes and refers to, as the runtime's parser for the site's syntax reads it. */
export function inspect(text: string, engine: Engine): Inspection {
  const found: Inspection = { placeholders: [], nested: [] };
  const { prefix = "{{", suffix = "}}" } = engine.options.interpolation ?? {};

  const spell = (parts: Part[], hole: string): string => {
    collect(parts);
    return parts.map((part) => (isString(part) ? part : hole)).join("");
  };

  const readValues = (json: Part[]): Nested["values"] => {
    const written = spell(json, "0");
    try {
      return JSON.parse(written.includes('"') ? written : written.replaceAll("'", '"'));
    } catch {
      found.fault = `the values of a $t() must be JSON such as {"count": 2}`;
      return {};
    }
  };

  const collect = (parts: Part[]): void => {
    for (const part of parts) {
      if (isString(part) || typeof part === "function") continue;
      if ("key" in part) {
        found.nested.push({
          key: spell(part.key, HOLE),
          values: part.json ? readValues(part.json) : {},
        });
      } else if (part.name) {
        const format = part.formats[0]?.split("(")[0].trim().toLowerCase();
        found.placeholders.push({
          name: part.name,
          format,
          mayBeQuote: part.unbound !== part.name,
        });
      }
    }
  };

  const leftOver = spell(engine.parse(text), " ");
  // Where one mark both opens and closes, as `__` does, a lone one is ordinary text.
  if (prefix !== suffix && leftOver.includes(prefix))
    found.fault = `${prefix} is never closed with ${suffix}`;
  if (leftOver.includes("$t(")) found.fault = "$t( is never closed";
  return found;
}
