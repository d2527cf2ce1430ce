import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { enforce, MAX_BUNDLE_BYTES, MAX_DEPTH } from "../../core/limits.js";
import { explain, Failure, UsageError } from "../project/errors.js";
import { shown } from "../project/files.js";
import type { Imported, Reader, Reading } from "./reader.js";

type Loader = () => Promise<Reader>;

const po: Loader = async () => (await import("./read-po.js")).readPo;
const yaml: Loader = async () => (await import("./read-yaml.js")).readYaml;
const xliff: Loader = async () => (await import("./read-xliff.js")).readXliff;
const csv: Loader = async () => (await import("./read-csv.js")).readCsv;

/** By extension. Each loads its parser only when a file calls for it. */
const READERS = new Map<string, Loader>([
  ["po", po],
  ["pot", po],
  ["yml", yaml],
  ["yaml", yaml],
  ["toml", async () => (await import("./read-toml.js")).readToml],
  ["arb", async () => (await import("./read-arb.js")).readArb],
  ["xlf", xliff],
  ["xliff", xliff],
  ["xml", xliff],
  ["csv", csv],
  ["tsv", csv],
]);

const EXPORT_IT = "Export it as XLIFF, PO or CSV";

const UNREADABLE = new Map<string, [name: string, cure: string]>([
  ["mo", ["a compiled gettext file", "Convert its .po file, which msgunfmt can make"]],
  ["xlsx", ["an Excel workbook", "Save it as CSV"]],
  ["xls", ["an Excel workbook", "Save it as CSV"]],
  ["ods", ["an OpenDocument spreadsheet", "Save it as CSV"]],
  ["properties", ["a Java properties file", EXPORT_IT]],
  ["strings", ["an Apple strings file", EXPORT_IT]],
  ["stringsdict", ["an Apple stringsdict file", EXPORT_IT]],
  ["xcstrings", ["an Apple string catalogue", EXPORT_IT]],
  ["resx", ["a .NET resource file", EXPORT_IT]],
  ["ftl", ["a Fluent file", EXPORT_IT]],
  ["tmx", ["a TMX translation memory", EXPORT_IT]],
  ["ts", ["a Qt Linguist or TypeScript file", EXPORT_IT]],
  ["php", ["a PHP file", EXPORT_IT]],
]);

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

export const PO_FILE = /\.pot?$/i;
export const JSON_FILE = /\.jsonc?$/i;

/** Those of files that may stand where a site's catalogue would, and hold its translations. */
export const SITE_EXTENSIONS: string[] = [...READERS.keys()].filter(
  (extension) => extension !== "pot" && extension !== "xml",
);

export const isOtherFormat = (path: string): boolean =>
  READERS.has(extensionOf(path)) || UNREADABLE.has(extensionOf(path));

/** The reader for a file that is not JSON. Throws if there is none. */
export function readerFor(path: string): Promise<Reader> {
  const load = READERS.get(extensionOf(path));
  if (load) return load();
  const [name, cure] = UNREADABLE.get(extensionOf(path)) ?? [];
  if (name) throw new UsageError(`${path} is ${name}, which cannot be read. ${cure}.`);
  const known = [...READERS.keys()].map((extension) => `.${extension}`).join(", ");
  throw new UsageError(`${path} is not a ${known} or .json file.`);
}

/** Gives `read` a file's bytes, within the limits, and names the file in whatever goes wrong. */
export function withBytes<Result>(path: string, read: (bytes: Buffer) => Result): Result {
  try {
    enforce(statSync(path).size, MAX_BUNDLE_BYTES, "bytes");
    return read(readFileSync(path));
  } catch (cause) {
    if (cause instanceof Failure) throw cause;
    const file = shown(path);
    const reason = explain(cause)
      .replace(`${file}: `, "")
      .replace(/Maximum call stack size exceeded.*/s, `over the limit of ${MAX_DEPTH} levels`)
      .replace(/\.$/, "");
    throw new Failure(`${file}: ${reason}. Nothing was written.`);
  }
}

export type ReadOptions = Omit<Reading, "bytes" | "file">;

export const readWith = (reader: Reader, path: string, options: ReadOptions): Imported =>
  withBytes(path, (bytes) => reader({ ...options, bytes, file: shown(path) }));
