import { Failure } from "../project/errors.js";
import { apertium } from "./apertium.js";
import type { TranslationEngine } from "./contract.js";
import { deepl } from "./deepl.js";
import { libretranslate } from "./libretranslate.js";
import { openai } from "./openai.js";

export const ENGINES: Map<string, TranslationEngine> = new Map(
  Object.entries({ deepl, libretranslate, openai, apertium }),
);

export function readKey(env: Record<string, string | undefined>): string | undefined {
  const key = env.IDIOM_API_KEY?.trim();
  // The error for an invalid header would print it.
  if (key && /[^\x21-\x7e]/.test(key))
    throw new Failure("IDIOM_API_KEY has a space or a character that no key has. Copy it again.");
  return key || undefined;
}
