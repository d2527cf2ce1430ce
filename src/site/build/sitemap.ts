import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { shown } from "../project/files.js";
import { type Problem, warning } from "../project/problems.js";
import { alternatesOf, type PageAddress } from "./alternates.js";
import type { Layout } from "./layout.js";
import type { OutputFolder } from "./output-folder.js";

export const SITEMAP = "sitemap.xml";
const ZIPPED_SITEMAP = "sitemap.xml.gz";

/** The protocol's limits for one file. A URL is ASCII, so a character is a byte. */
const MAX_URLS = 50_000;
const MAX_CHARACTERS = 50_000_000;

const SCHEMA = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';

const escapeXml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const xml = (tag: string, namespaces: string, entries: string[]): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<${tag} ${namespaces}>\n${entries.join("")}</${tag}>\n`;

function* entriesOf(layout: Layout, addresses: PageAddress[]): Generator<string> {
  for (const { url, hasVersions } of addresses.filter(({ isListed }) => isListed)) {
    const versions = (hasVersions ? alternatesOf(layout, url) : [])
      .map(
        ([tag, href]) =>
          `<xhtml:link rel="alternate" hreflang="${tag}" href="${escapeXml(href)}"/>`,
      )
      .join("");
    for (const locale of hasVersions ? layout.locales : [layout.source])
      yield `<url><loc>${escapeXml(layout.versionUrl(url, locale).href)}</loc>${versions}</url>\n`;
  }
}

/** Writes sitemap.xml, as an index of numbered files if one would be over the limits. */
export function writeSitemap(
  layout: Layout,
  output: OutputFolder,
  addresses: PageAddress[],
): Problem[] {
  const index: string[] = [];
  let entries: string[] = [];
  let characters = 0;
  const save = (name: string, text: string): void => {
    output.claim([[name]]);
    output.write(name, text);
    // Some generators write both, and the old one would list URLs that are now root pages.
    if (name === SITEMAP && layout.files.has(ZIPPED_SITEMAP))
      output.write(ZIPPED_SITEMAP, gzipSync(text));
  };
  const write = (name: string): void => {
    save(name, xml("urlset", `${SCHEMA} xmlns:xhtml="http://www.w3.org/1999/xhtml"`, entries));
    [entries, characters] = [[], 0];
  };
  const writePart = (): void => {
    const name = `sitemap-${index.length + 1}.xml`;
    index.push(`<sitemap><loc>${escapeXml(layout.urlOf(name).href)}</loc></sitemap>\n`);
    write(name);
  };
  for (const entry of entriesOf(layout, addresses)) {
    if (entries.length === MAX_URLS || characters + entry.length > MAX_CHARACTERS) writePart();
    entries.push(entry);
    characters += entry.length;
  }
  if (index.length) {
    writePart();
    save(SITEMAP, xml("sitemapindex", SCHEMA, index));
  } else write(SITEMAP);
  if (!layout.files.has(SITEMAP)) return [];
  const file = shown(join(layout.project.folder, SITEMAP));
  return [
    warning("replaced-sitemap", { file }, `${file} is left out; the built site has a new one.`),
  ];
}
