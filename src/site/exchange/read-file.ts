import { existsSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { canonical, writingOf } from "../../core/locale.js";
import { withBytes } from "../formats/readers.js";
import type { Refuse } from "../formats/sheet-rows.js";
import type { Table } from "../messages/table.js";
import { UsageError } from "../project/errors.js";
import type { ReturnedRow, ReturnReader } from "./returned.js";

const xliff = async (): Promise<ReturnReader> => (await import("./read/xliff.js")).readXliff;
const csv = async (): Promise<ReturnReader> => (await import("./read/sheet.js")).readCsv;

/** By extension. Each loads its parser only when a file calls for it. */
const READERS = new Map<string, () => Promise<ReturnReader>>([
  [".xlf", xliff],
  [".xliff", xliff],
  [".xlsx", async () => (await import("./read/sheet.js")).readXlsx],
  [".csv", csv],
  [".tsv", csv],
  [".txt", csv],
  [".po", async () => (await import("./read/po.js")).readPo],
  [".json", async () => (await import("./read/json.js")).readJson],
]);

/** What a name such as `de.shop (1).json`, `de/shop.po` or `texts de final.csv` tells. */
function readName(
  path: string,
  { project, shelves }: Table,
): { locale?: string; namespace?: string } {
  const localeNamed = (name: string): string | undefined =>
    [...project.locales].find(([tag, file]) => file === name || tag === canonical(name))?.[0];
  // A browser numbers a download whose name is taken.
  const name = basename(path, extname(path)).replace(/ ?\(\d+\)$/, "");
  const [first, ...rest] = name.split(".");
  const folder = basename(dirname(resolve(path)));
  const words = [first, ...rest, ...name.split(/[\s.]+/), ...name.split(/[\s._]+/), folder];
  // In `en-de.csv`, the language to translate into is the one that is not the source.
  const locales = [...words, ...name.split(/\W+/)].flatMap((word) => localeNamed(word) ?? []);
  const locale =
    localeNamed(first) ?? locales.find((each) => each !== project.source) ?? locales[0];
  const asDownloaded = (namespace: string): string => namespace.replaceAll("/", "_");
  const namespace = [...shelves.keys()].find((each) =>
    [rest.join("."), name].includes(asDownloaded(each)),
  );
  return { locale, namespace };
}

/** A file's rows, each with the best that is known of its locale. Throws if it cannot be read. */
export async function readReturnedFile(
  path: string,
  table: Table,
  refuse: Refuse,
  givenLocale?: string,
): Promise<ReturnedRow[]> {
  if (!existsSync(path)) throw new UsageError(`There is no file ${path}.`);
  const read = await READERS.get(extname(path).toLowerCase())?.();
  if (!read) throw new UsageError(`${path} cannot be read. Save it as XLIFF, XLSX, CSV or PO.`);
  const named = readName(path, table);
  const locale = givenLocale ?? named.locale;
  const rows = withBytes(path, (bytes) =>
    read({ ...named, locale, bytes, path, project: table.project, refuse }),
  );
  const exportedFor = rows.find(({ reference }) => reference)?.reference?.locale;
  // A file for one language may have been copied and filled in for another.
  const stated = rows.find((row) => row.locale)?.locale ?? named.locale;
  const isOtherLanguage = stated && exportedFor && writingOf(stated) !== writingOf(exportedFor);
  if (!givenLocale && isOtherLanguage && stated !== table.project.source)
    throw new UsageError(
      `${path} was exported for ${exportedFor}, but now says ${stated}. Give its language with --locale.`,
    );
  return rows.map((row) => ({
    ...row,
    locale: givenLocale ?? row.reference?.locale ?? row.locale ?? exportedFor ?? locale,
  }));
}
