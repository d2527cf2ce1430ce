import { isRecord, isString } from "../../core/collections.js";
import { canonical } from "../../core/locale.js";
import { decodeJson } from "../project/files.js";
import { quote } from "../project/wording.js";
import type { Entries, Reader } from "./reader.js";
import { requireIcu } from "./spelling.js";

/** Plain text to Flutter, where ICU would start a quotation: `l'{name}`. */
const APOSTROPHE = /'(?=\{\s*\w+\s*[,}])|(?<=\})'(?=\})/g;

/** Flutter's Application Resource Bundle: ICU messages, and metadata under keys with an `@`. */
export const readArb: Reader = (reading) => {
  const root = decodeJson(reading.bytes, reading.file);
  if (!isRecord(root)) throw new Error("expected an object of messages");
  reading.engine.prepare(root);
  // Only a project that has turned ICU's quoting on doubles its apostrophes.
  const hasQuoting = Object.values(root).some((text) => isString(text) && text.includes("''"));
  const entries: Entries = new Map();
  for (const [key, text] of Object.entries(root)) {
    if (key.startsWith("@")) continue;
    if (!isString(text))
      throw new Error(`${quote(key)} is not text. In ARB, metadata has a key that starts with @`);
    entries.set(key, hasQuoting ? text : text.replace(APOSTROPHE, "''"));
  }
  requireIcu(entries, reading);
  return { entries, locale: canonical(String(root["@@locale"] ?? "")) || undefined };
};
