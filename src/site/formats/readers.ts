import { statSync } from "node:fs";
import { extname } from "node:path";
import { enforce, MAX_DEPTH } from "../../core/limits.js";
import { explain, Failure, UsageError } from "../project/errors.js";
import { MAX_FILE_BYTES, shown } from "../project/files.js";
import type { Reader, ReadOptions } from "./reader.js";
import type { Row } from "./row.js";

type ReaderLoader = () => Promise<Reader>;

const po: ReaderLoader = async () => (await import("./read-po.js")).readPo;
const yaml: ReaderLoader = async () => (await import("./read-yaml.js")).readYaml;
const xliff: ReaderLoader = async () => (await import("./read-xliff.js")).readXliff;
const csv: ReaderLoader = async () => (await import("./read-csv.js")).readCsv;
const json: ReaderLoader = async () => (await import("./read-json.js")).readJson;

/** By extension. Each loads its parser only when a file calls for it. */
const READERS = new Map<string, ReaderLoader>([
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
  ["txt", csv],
  ["xlsx", async () => (await import("./read-xlsx.js")).readXlsx],
  ["json", json],
]);

const EXPORT_IT = "Export it as XLIFF, PO or CSV";

const UNREADABLE = new Map<string, [name: string, cure: string]>([
  ["mo", ["a compiled gettext file", "Convert its .po file, which msgunfmt can make"]],
  ["xls", ["an old Excel workbook", "Save it as XLSX or CSV"]],
  ["ods", ["an OpenDocument spreadsheet", "Save it as XLSX or CSV"]],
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

export const isOtherFormat = (path: string): boolean =>
  !JSON_FILE.test(path) && (READERS.has(extensionOf(path)) || UNREADABLE.has(extensionOf(path)));

/** Throws if there is none. */
export function readerFor(path: string): Promise<Reader> {
  const load = READERS.get(extensionOf(path));
  if (load) return load();
  const [name, cure] = UNREADABLE.get(extensionOf(path)) ?? [];
  if (name) throw new UsageError(`${path} is ${name}, which cannot be read. ${cure}.`);
  const known = [...READERS.keys()].map((extension) => `.${extension}`).join(", ");
  throw new UsageError(`${path} is not a ${known} file.`);
}

/** What went wrong with a file, as an error that names it. */
export function unreadable(path: string, cause: unknown): Failure {
  if (cause instanceof Failure) return cause;
  const file = shown(path);
  const reason = explain(cause)
    .replace(`${file}: `, "")
    .replace(/Maximum call stack size exceeded.*/s, `over the limit of ${MAX_DEPTH} levels`)
    .replace(/\.$/, "");
  return new Failure(`${file}: ${reason}. Nothing was written.`);
}

/** A file's rows, one at a time and within the limits. */
export async function* readRows(read: Reader, options: ReadOptions): AsyncGenerator<Row> {
  try {
    enforce(statSync(options.path).size, MAX_FILE_BYTES, "bytes");
    yield* read(options);
  } catch (cause) {
    throw unreadable(options.path, cause);
  }
}
