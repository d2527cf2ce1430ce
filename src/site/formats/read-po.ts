import { commonCategories } from "../messages/plurals.js";
import { UsageError } from "../project/errors.js";
import { warn } from "../project/output.js";
import { counted } from "../project/wording.js";
import { customaryHeader, type PluralForms, readPluralForms } from "./plural-forms.js";
import {
  decodePo,
  EXPORT_HEADER,
  entriesIn,
  keyOf,
  parsePo,
  statedForms,
  statedLocale,
  unguarded,
} from "./po-syntax.js";
import type { Entries, Reader } from "./reader.js";

export const readPo: Reader = (reading) => {
  const { bytes, file, engine, keepFuzzy } = reading;
  const table = parsePo(decodePo(bytes));
  const stated = statedLocale(table.headers);
  const locale = reading.locale ?? stated ?? reading.likelyLocale;
  const entries: Entries = new Map();
  const borrowed = new Map<string, string>();
  let pluralForms: PluralForms | undefined;
  let fuzzy = 0;

  for (const entry of entriesIn(table)) {
    const { msgid, msgid_plural, msgstr = [], comments } = entry;
    if (!msgid) continue;
    const exportedKey = table.headers?.[EXPORT_HEADER] && entry.msgctxt;
    const key = exportedKey || keyOf(entry, engine.options.contextSeparator ?? "_");
    const isDoubtful = !keepFuzzy && /\bfuzzy\b/.test(comments?.flag ?? "") && msgstr.some(Boolean);
    const texts = isDoubtful ? [] : msgstr;
    fuzzy += +isDoubtful;
    if (msgid_plural === undefined) {
      entries.set(key, unguarded(texts[0]));
      borrowed.delete(key);
      continue;
    }
    if (!locale)
      throw new UsageError(`${file} has plurals but names no language. Give it with --locale.`);
    pluralForms ??= readPluralForms(statedForms(table.headers) ?? customaryHeader(locale), locale);
    const { indexes } = pluralForms;
    const common = commonCategories(locale);
    for (const [form, index] of indexes) {
      // An entry for the form itself says more than the header can.
      if (entries.has(`${key}_${form}`)) continue;
      entries.set(`${key}_${form}`, unguarded(texts[index]));
      const model = common.find((each) => indexes.get(each) === index) ?? form;
      if (model !== form) borrowed.set(`${key}_${form}`, `${key}_${model}`);
    }
  }
  if (fuzzy) {
    const some = counted(fuzzy, "fuzzy entry", "fuzzy entries");
    warn(`${file}: left ${some} untranslated; --fuzzy takes them.`);
  }
  return { entries, borrowed, locale: stated };
};
