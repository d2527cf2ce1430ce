import type { Engine } from "../core/engine.js";
import { formsOf, matchLocale } from "../core/locale.js";

/** What the site offers, less a source language such as `en-US` that a listed `en` stands for. */
export function choicesOf({ listed, offered }: Engine): string[] {
  return offered().filter(
    (locale) => !listed || listed.has(locale) || !formsOf(locale).some((form) => listed.has(form)),
  );
}

/** The translator's view shows `en-XA` and `ar-XB`, which stand for no locale of the site. */
export const isPseudo = ({ listed }: Engine, locale: string): boolean =>
  /-X[AB]$/.test(locale) && !listed?.has(locale);

/** The choice that `locale` counts as. With no list, each locale is a choice of its own. */
export const choiceFor = (engine: Engine, locale: string): string =>
  (engine.listed && !isPseudo(engine, locale) && matchLocale(locale, choicesOf(engine))) || locale;
