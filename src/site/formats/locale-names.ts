import { canonical } from "../../core/locale.js";
import { localeNamed } from "../project/catalogue-paths.js";

/** Gettext names a script after an `@`, where it also has `@euro` and the like. */
const SCRIPTS = new Map([
  ["latin", "Latn"],
  ["latn", "Latn"],
  ["iqtelif", "Latn"],
  ["cyrillic", "Cyrl"],
  ["cyrl", "Cyrl"],
  ["devanagari", "Deva"],
  ["arabic", "Arab"],
  ["shaw", "Shaw"],
]);

function toLocale(written: string, toTag: (name: string) => string): string | undefined {
  const [name, modifier = ""] = written.split("@");
  const tag = toTag(name);
  const script = SCRIPTS.get(modifier.trim().toLowerCase());
  return tag ? String(new Intl.Locale(tag, { script })) : undefined;
}

/** The tag for what a file states as its language, such as `sr_RS.UTF-8@latin`. */
export const statedLocale = (written = ""): string | undefined =>
  toLocale(written.replace(/\.[^@]*/, ""), canonical);

/** The locale that a file, a folder or a column is named for, if it is named for one. */
export const localeInName = (name: string): string | undefined => toLocale(name, localeNamed);
