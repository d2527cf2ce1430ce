import { isRecord, isString } from "./collections.js";
import { failure } from "./errors.js";
import { enforce, MAX_BUNDLE_BYTES, MAX_DEPTH } from "./limits.js";

/** One key's texts by plural suffix (`one`, `ordinal_two`, `plural`, `0`), and its `bare` text. */
export type Forms = Record<string, string | undefined>;

export interface Catalogue {
  /** By dotted key. `n_one` is both the bare text of `n_one` and the form `one` of `n`. */
  entries: Map<string, Forms>;
  /** The length of each array, by its key. */
  arrays: Map<string, number>;
}

export const FORM_SUFFIX =
  /_((?:ordinal_)?(?:zero|one|two|few|many|other)|(?:plural_)?(?:\d+|indefinite)|plural)$/;

/** Validates `messages` and flattens it, into `catalogue` if one is given. */
export function flatten(
  messages: unknown,
  normalizeKey: (key: string) => string,
  keepEmpty?: boolean,
  catalogue: Catalogue = { entries: new Map(), arrays: new Map() },
): Catalogue {
  if (!isRecord(messages)) throw failure("invalid-catalogue", "expected an object of messages");
  const { entries, arrays } = catalogue;
  let keyCharacters = 0;

  const put = (key: string, form: string, text: string): void => {
    const forms = entries.get(key) ?? {};
    forms[form] = text;
    entries.set(key, forms);
  };

  const visit = (group: object, prefix: string, depth: number): void => {
    enforce(depth, MAX_DEPTH, "levels of JSON");
    for (const name of Object.keys(group)) {
      const key = prefix + normalizeKey(name);
      let value = (group as Record<string, unknown>)[name];
      // Every child repeats its parent's key, so a small file could flatten to a huge one.
      keyCharacters += key.length;
      enforce(keyCharacters, MAX_BUNDLE_BYTES * 4, "characters of keys");
      if (value && typeof value === "object") {
        visit(value, `${key}.`, depth + 1);
        if (!Array.isArray(value)) continue;
        arrays.set(key, value.length);
        value =
          value.every(isString) && (keepEmpty || value.some(Boolean)) ? value.join("\n") : null;
      }
      if (value == null || (value === "" && !keepEmpty)) continue;
      put(key, "bare", String(value));
      const suffix = FORM_SUFFIX.exec(key);
      if (suffix) put(key.slice(0, suffix.index), suffix[1], String(value));
    }
  };

  visit(messages, "", 1);
  return catalogue;
}
