// XLIFF that another framework wrote, with keys, placeholders and plurals of its own.

import { isString } from "../../core/collections.js";
import { isSameLanguage, leftUntranslated, type ReadOptions } from "./reader.js";
import type { Row } from "./row.js";
import { placeholder, requireIcu, spell, type TextPiece } from "./spelling.js";
import { symfonyForms, symfonyPieces } from "./symfony.js";
import { pieceFor } from "./xliff-codes.js";
import type { Inline } from "./xliff-inline.js";
import { isUnstarted, marksOf } from "./xliff-states.js";
import type { XliffFile, XliffUnit } from "./xliff-units.js";

const ICU_CHOICE = /\{\s*\w+\s*,\s*(plural|select|selectordinal)\s*,/;

/** Symfony names a catalogue of ICU messages so. */
const isIntl = ({ path }: ReadOptions): boolean => path.includes("+intl-icu");

const isAngular = ({ original, id }: XliffFile): boolean =>
  /^ng2?\.template$/.test(original) || id === "ngi18n";

const isSymfony = ({ original, tool, id }: XliffFile): boolean =>
  original === "file.ext" || tool === "symfony" || /^[\w+-]+\.[a-z]{2,3}([-_]\w+)*$/.test(id);

const piecesIn = (inlines: Inline[]): TextPiece[] =>
  inlines.map((inline) => (isString(inline) ? inline : pieceFor(inline)));

/** With placeholders in the site's syntax, and nothing else changed. */
const joined = (pieces: TextPiece[], { engine }: ReadOptions): string =>
  pieces.map((piece) => (isString(piece) ? piece : placeholder(piece.name, engine))).join("");

/** The texts that a unit makes, by the suffix that each adds to its key. */
function formsOf(
  { key, source, locale }: Pick<Row, "key" | "source" | "locale">,
  pieces: TextPiece[],
  file: XliffFile,
  options: ReadOptions,
): [suffix: string, text: string][] {
  const { engine } = options;
  const written = joined(pieces, options);
  const refuse = (reason: string): [string, string][] => [
    ["", leftUntranslated(options, key, reason)],
  ];
  if (isIntl(options)) return [["", written]];
  if (ICU_CHOICE.test(written))
    return engine.options.syntax === "icu" ? [["", written]] : refuse("it needs --syntax icu");
  if (isAngular(file) || !pieces.every(isString)) return [["", spell(pieces, engine)]];

  const isCounted =
    /%count%|^\{\d+\}/.test(written) || (isSymfony(file) && /\{\{.*\|/.test(source ?? ""));
  if (!isCounted || !written.includes("|")) return [["", spell(symfonyPieces(written), engine)]];
  if (!locale) throw new Error("it has plurals but names no language. Give it with --locale");
  const forms = symfonyForms(written, locale);
  if (!forms) return refuse(`its ranges of counts are not the plural forms of ${locale}`);
  return [...forms].map(([form, text]) => [`_${form}`, spell(symfonyPieces(text), engine)]);
}

/** The rows of one `<file>`, whose units are all needed to tell how it is keyed. */
export function dialectRows(file: XliffFile, units: XliffUnit[], options: ReadOptions): Row[] {
  const { sourceLocale = "en", targetLocale } = file;
  const hasTargets = units.some(({ target }) => target.length);
  const locale =
    options.locale ??
    targetLocale ??
    options.likelyLocale ??
    (hasTargets ? undefined : sourceLocale);
  const isSource = !!locale && isSameLanguage(locale, sourceLocale);
  // Symfony looks a unit up by its source, and an id that only counts the units is no key.
  const isCounted = units.every(({ name, id }) => /^\d{0,6}$/.test(name || id));
  const isBySource = !isAngular(file) && (isSymfony(file) || isCounted);

  const rows = units.flatMap((unit): Row[] => {
    const { name, id, line } = unit;
    const [original, translated] = [piecesIn(unit.source), piecesIn(unit.target)];
    const source = joined(original, options);
    const isCopy = isUnstarted(unit) && joined(translated, options) === source;
    const hasText = translated.length > 0 && !isCopy;
    const fallback = isSource && (isCopy || !hasTargets || !isBySource) ? original : [];
    const key = name || (isBySource ? source : id);
    if (!key) throw new Error(`line ${line}: the unit has no key. Give it an id`);
    const texts = formsOf({ key, source, locale }, hasText ? translated : fallback, file, options);
    return texts.map(([suffix, target]) => ({
      ...(hasText && marksOf(unit)),
      key: key + suffix,
      target,
      line,
      locale: targetLocale,
    }));
  });
  if (isIntl(options)) requireIcu(rows, options);
  return rows;
}
