import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { matchLocale } from "../../core/locale.js";
import type { LanguagePair } from "../engines/contract.js";
import { textOf } from "../formats/reader.js";
import { localeNamed } from "../project/catalogue-paths.js";
import { explain, Failure } from "../project/errors.js";
import { shown } from "../project/files.js";

/** A header holds only tags, so whatever else it has is the separator. */
const SEPARATOR = /[\t;,|]/;

const tagsIn = (line: string): string[] =>
  line.split(SEPARATOR).map((cell) => localeNamed(cell.replace(/["\s]/g, "")));

function columnOf(locale: string, tags: string[]): number {
  const tag = matchLocale(locale, tags.filter(Boolean));
  return tag ? tags.indexOf(tag) : -1;
}

function readTable(text: string, source: string): { tags: string[]; rows: string[][] } {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => {
    const tags = tagsIn(line);
    return tags.filter(Boolean).length > 1 && columnOf(source, tags) >= 0;
  });
  if (start < 0)
    throw new Error(`a header must name each column's locale, as in "${source},de,es"`);
  const rows = parse(lines.slice(start + 1).join("\n"), {
    delimiter: SEPARATOR.exec(lines[start])?.[0],
    trim: true,
    relax_column_count: true,
    relax_quotes: true,
  });
  return {
    tags: tagsIn(lines[start]),
    rows: rows.map((cells) => cells.map((cell) => cell.replace(/\s+/g, " ").trim())),
  };
}

/** Reads a CSV file with a column for each locale. Gives the terms for a target locale. */
export function readGlossary(
  path: string,
  source: string,
): (locale: string) => LanguagePair["glossary"] {
  const bytes = readFileSync(path);
  try {
    const { tags, rows } = readTable(textOf(bytes).normalize(), source);
    return (locale) => {
      const [from, to] = [source, locale].map((tag) => columnOf(tag, tags));
      const filled = rows.filter((cells) => from !== to && cells[from] && cells[to]);
      return [...new Map(filled.map((cells) => [cells[from], cells[to]]))];
    };
  } catch (cause) {
    throw new Failure(`${shown(path)}: ${explain(cause)}.`);
  }
}
