import { join, posix, relative, resolve } from "node:path";
import type { Engine } from "../../core/engine.js";
import { cataloguePath, rootOf } from "../../server/paths.js";
import type { CatalogueFile } from "../catalogues/file.js";
import { noCatalogues } from "../catalogues/store.js";
import { mergeInto, readSound } from "../formats/merge.js";
import type { PoMessage } from "../formats/po-entries.js";
import { readerFor, readWith, SITE_EXTENSIONS } from "../formats/readers.js";
import { upgradePlurals } from "../formats/upgrade-plurals.js";
import { readTable, requireSound, type Table } from "../messages/table.js";
import { findCatalogues, localeNamed } from "../project/catalogue-paths.js";
import { Failure } from "../project/errors.js";
import { confine, decodeJson, shown, writeInside } from "../project/files.js";
import type { SiteFlags } from "../project/flags.js";
import { say, warn } from "../project/output.js";
import { openProject } from "../project/project.js";
import { counted } from "../project/wording.js";

async function soundTable(folder: string, flags: SiteFlags): Promise<Table> {
  const table = await readTable(await openProject(folder, flags), () => {});
  requireSound(table);
  return table;
}

const withExtension = (path: string, extension: string): string =>
  path.replace(/(\.json)?$/, `.${extension}`);

/** Writes all the files or, if one of them may not be written, none. Returns how many changed. */
function writeAll(folder: string, files: Map<string, Uint8Array>, within = folder): number {
  for (const path of files.keys()) confine(within, resolve(folder, path));
  const written = [...files].filter(([path, bytes]) =>
    writeInside(within, resolve(folder, path), bytes),
  );
  for (const [path] of written) say(`Wrote ${shown(join(folder, path))}`);
  return written.length;
}

/** Nobody named the file, which may be left over from before the catalogue was last edited. */
function warnOfReplaced(
  catalogue: CatalogueFile,
  merged: string,
  file: string,
  engine: Engine,
): void {
  const { entries } = engine.prepare(decodeJson(Buffer.from(merged), catalogue.file));
  for (const { key, text, line } of catalogue.entries)
    if (text && entries.get(key)?.bare !== text)
      warn(`${catalogue.file}:${line}: ${file} replaces ${JSON.stringify(text)}.`);
}

/** Brings a site's files of other formats into the catalogues beside them, and updates old plural keys. */
export async function convertToJson(
  folder: string,
  flags: SiteFlags,
  keepFuzzy: boolean,
): Promise<void> {
  const { project } = await soundTable(folder, flags);
  const { engine, pattern = "" } = project;
  const imported = new Map<string, Uint8Array>();
  for (const extension of SITE_EXTENSIONS) {
    for (const { path, name, namespace = engine.namespace } of findCatalogues(
      folder,
      withExtension(pattern, extension),
    )) {
      const locale =
        [...project.locales].find(([, spelled]) => spelled === name)?.[0] ?? localeNamed(name);
      if (!locale) continue;
      const target = cataloguePath(pattern, name, namespace);
      if (imported.has(target))
        throw new Failure(
          `${shown(join(folder, path))} is the second file for ${target}. Keep one.`,
        );
      const catalogue = readSound(join(folder, target), engine);
      const reader = await readerFor(path);
      const read = readWith(reader, join(folder, path), { engine, locale, keepFuzzy });
      const text = mergeInto(catalogue, read, engine);
      imported.set(target, catalogue.encode(text));
      warnOfReplaced(catalogue, text, shown(join(folder, path)), engine);
    }
  }
  let written = writeAll(folder, imported, project.catalogueFolder);

  const table = await soundTable(folder, flags);
  if (!table.catalogues.all.length && !imported.size) throw noCatalogues(project);
  const upgraded = new Map<string, Uint8Array>();
  for (const { path, locale, namespace } of table.catalogues.all) {
    const catalogue = readSound(path, engine);
    const messages = [...(table.shelves.get(namespace)?.values() ?? [])];
    const groups = messages.flatMap(({ entries }) => entries[locale] ?? []);
    const text = upgradePlurals(catalogue, new Map(groups.map((each) => [each.key, each])), locale);
    if (catalogue.entries.length && text !== catalogue.text)
      upgraded.set(relative(folder, catalogue.path), catalogue.encode(text));
  }
  written += writeAll(folder, upgraded, project.catalogueFolder);
  if (!written) say("There was nothing to convert.");
}

/** Writes a PO file for each locale and namespace, with every key that the language should have. */
export async function convertToPo(folder: string, flags: SiteFlags, out: string): Promise<void> {
  const table = await soundTable(folder, flags);
  const { project } = table;
  const namespaces = [...table.shelves.keys()];
  const { pattern = "" } = project;
  if (!namespaces.length) throw noCatalogues(project);
  const { writePo } = await import("../formats/write-po.js");
  const files = new Map<string, Uint8Array>();
  for (const [locale, name] of project.locales) {
    for (const namespace of namespaces) {
      const path = posix.relative(
        rootOf(pattern),
        withExtension(cataloguePath(pattern, name, namespace), "po"),
      );
      const messages = poMessages(table, locale, namespace);
      files.set(path, writePo(messages, locale, project.engine, join(out, path)));
    }
  }
  say(`${counted(writeAll(out, files), "PO file")} written.`);
}

function poMessages(table: Table, locale: string, namespace: string): PoMessage[] {
  return [...(table.shelves.get(namespace)?.values() ?? [])]
    .filter(({ isExpected, entries }) => isExpected || entries[locale])
    .map(({ spelled, cardinal, entries, source, isExpected }) => {
      const original = (isExpected && Object.values(source).join("\n")) || undefined;
      return { spelled, cardinal, ...entries[locale], message: entries[locale], original };
    });
}
