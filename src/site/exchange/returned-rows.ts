import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { writingOf } from "../../core/locale.js";
import { localeInName } from "../formats/locale-names.js";
import { isSameLanguage, type ReadOptions } from "../formats/reader.js";
import { readerFor, readRows } from "../formats/readers.js";
import type { RowReference } from "../formats/reference.js";
import type { Row } from "../formats/row.js";
import type { Table } from "../messages/table.js";
import { UsageError } from "../project/errors.js";

const RETURNED_FILE = /\.(xlf|xliff|xlsx|csv|tsv|txt|po|json)$/i;

/** A tag with a script or a region, as in `sr@latin`, `zh-Hant` or `pt_PT`. */
const SPECIFIC_TAG =
  /(?<![a-z])[a-z]{2,3}(?=[-_@])([-_]([Ll]atn|[Cc]yrl|[Aa]rab|[Dd]eva|[Hh]an[st]))?([-_]([A-Z]{2}|419))?(@[a-z]+)?(?![A-Za-z])/g;

/** What a name such as `de.shop (1).json`, `de/shop.po` or `texts de final.csv` tells. */
function readName(
  path: string,
  { project, shelves }: Table,
): Pick<ReadOptions, "likelyLocale" | "namespace"> {
  const siteLocale = (name: string): string | undefined =>
    [...project.locales].find(([tag, file]) => file === name || tag === localeInName(name))?.[0];
  // It stands even if the site lacks it, or `sr@latin` would pass for `sr`.
  const specificIn = (text: string): string[] =>
    (text.match(SPECIFIC_TAG) ?? [])
      .filter((tag) => /[-_@]/.test(tag))
      .flatMap((tag) => localeInName(tag) ?? []);
  // A browser numbers a download whose name is taken.
  const name = basename(path, extname(path)).replace(/ ?\(\d+\)$/, "");
  const [first, ...rest] = name.split(".");
  const folder = basename(dirname(resolve(path)));
  const locales = [
    ...[...name.split("."), ...name.split(/[\s.]+/)].flatMap((word) => siteLocale(word) ?? []),
    ...specificIn(name),
    ...[...name.split(/[\s._]+/), folder].flatMap((word) => siteLocale(word) ?? []),
    ...specificIn(folder),
    ...name.split(/\W+/).flatMap((word) => siteLocale(word) ?? []),
  ];
  // In `en-de.csv`, the language to translate into is the one that is not the source.
  const isTarget = (tag: string): boolean =>
    project.locales.has(tag) ? tag !== project.source : !isSameLanguage(tag, project.source);
  const likelyLocale = siteLocale(first) ?? locales.find(isTarget) ?? locales[0];
  const asDownloaded = (namespace: string): string => namespace.replaceAll("/", "_");
  const namespace = [...shelves.keys()].find((each) =>
    [rest.join("."), name].includes(asDownloaded(each)),
  );
  return { likelyLocale, namespace };
}

async function firstReference(rows: AsyncIterable<Row>): Promise<RowReference | undefined> {
  for await (const { reference } of rows) if (reference) return reference;
  return undefined;
}

/** A file's rows, each with the best that is known of its locale. Throws if it cannot be read. */
export async function* returnedRows(
  path: string,
  table: Table,
  { locale, warn }: Pick<ReadOptions, "locale" | "warn">,
): AsyncGenerator<Row> {
  if (!existsSync(path)) throw new UsageError(`There is no file ${path}.`);
  if (!RETURNED_FILE.test(path))
    throw new UsageError(`${path} cannot be read. Save it as XLIFF, XLSX, CSV or PO.`);
  if (!statSync(path).size) warn("it is empty. Have it saved and sent again");
  const read = await readerFor(path);
  const { engine, source } = table.project;
  const options = { ...readName(path, table), path, engine, locale, isReturned: true, warn };
  let exported: { locale?: string } | undefined;

  for await (const row of readRows(read, options)) {
    const stated = row.locale ?? options.likelyLocale;
    // A row that was added above the exported ones is in their language.
    exported ??=
      row.reference ?? (await firstReference(readRows(read, { ...options, warn() {} }))) ?? {};
    // A file for one language may have been copied and filled in for another.
    const isOther = stated && exported.locale && writingOf(stated) !== writingOf(exported.locale);
    if (!locale && isOther && stated !== source)
      throw new UsageError(
        `${path} was exported for ${exported.locale}, but now says ${stated}. Give its language with --locale.`,
      );
    yield {
      ...row,
      locale: locale ?? row.reference?.locale ?? row.locale ?? exported.locale ?? stated,
    };
  }
}
