import { readState } from "../catalogues/state.js";
import { apertium } from "../engines/apertium.js";
import {
  type LanguagePair,
  LanguageRefused,
  type Settings,
  type TranslationEngine,
} from "../engines/contract.js";
import { deepl } from "../engines/deepl.js";
import { libretranslate } from "../engines/libretranslate.js";
import { openai } from "../engines/openai.js";
import { findReturns } from "../messages/memory.js";
import { findRewordings } from "../messages/rewording.js";
import type { Translations } from "../messages/saving.js";
import type { Table } from "../messages/table.js";
import type { Translation } from "../messages/translations.js";
import { explain, Failure } from "../project/errors.js";
import { complain, warn } from "../project/output.js";
import { spellPlace } from "../project/problems.js";
import { quote } from "../project/wording.js";
import { draftJobs } from "./draft.js";
import { type Job, jobFor, needsDraft } from "./jobs.js";

export const ENGINES_BY_NAME = new Map<string, TranslationEngine>(
  Object.entries({ deepl, libretranslate, openai, apertium }),
);

/** One locale's share of the work. */
export interface Work {
  locale: string;
  jobs: Job[];
}

export interface Order {
  machine: TranslationEngine;
  settings: Settings;
  glossaryFor(locale: string): LanguagePair["glossary"];
  /** Called after each batch is saved. */
  onProgress(work: Work, drafted: number): void;
}

export function readKey(): string | undefined {
  const key = process.env.IDIOM_API_KEY?.trim();
  // The error for an invalid header would print it.
  if (key && /[^\x21-\x7e]/.test(key))
    throw new Failure("IDIOM_API_KEY has a space or a character that no key has. Copy it again.");
  return key || undefined;
}

/** What there is to draft. It leaves out the keys that `extract` is about to reword or restore. */
export function planWork(table: Table, translations: Translations): Work[] {
  const state = readState(table.project);
  const pending = new Set([
    ...findRewordings(table, state).flatMap(({ namespace, key, forms }) =>
      forms.length ? `${namespace}\0${key}` : [],
    ),
    ...findReturns(table, state).map(({ namespace, expected }) => `${namespace}\0${expected.key}`),
  ]);
  if (pending.size)
    warn(
      'Some keys were reworded or have earlier translations, and are left out. Run "idiom extract" first.',
    );
  const isDue = (unit: Translation): boolean =>
    needsDraft(unit) && !pending.has(`${unit.namespace}\0${unit.key}`);
  return translations.locales.map((locale) => ({
    locale,
    jobs: translations
      .unitsOf(locale)
      .filter(isDue)
      .map((unit) => jobFor(unit, table.project.engine)),
  }));
}

/** Drafts each locale in turn. Resolves to whether everything was drafted. */
export async function translateSite(
  table: Table,
  translations: Translations,
  works: Work[],
  { machine, settings, glossaryFor, onProgress }: Order,
): Promise<boolean> {
  const { project, catalogues } = table;
  const open = machine.connect(settings);
  let isWhole = true;

  const onRefused = (
    { locale, namespace, spelled, translation }: Translation,
    reason: string,
  ): void => {
    const fate = translation ? "keeps its old draft" : "stays empty";
    warn(
      `${spellPlace(catalogues.get(locale, namespace))}: ${quote(spelled)} ${reason}, and ${fate}.`,
    );
    isWhole = false;
  };

  for (const work of works.filter(({ jobs }) => jobs.length)) {
    const { locale, jobs } = work;
    // Nothing is paid for that could not then be saved.
    translations.refuseUnwritable(jobs.map(({ unit }) => unit));
    let drafted = 0;
    const onSaved = (units: Translation[]): void => {
      drafted += units.length;
      onProgress(work, drafted);
    };
    try {
      const translator = await open({
        from: project.source,
        to: locale,
        glossary: glossaryFor(locale),
      });
      const drafting = {
        machine,
        translator,
        translations,
        engine: project.engine,
        key: settings.key,
      };
      await draftJobs(jobs, locale, { ...drafting, onSaved, onRefused }).finally(() =>
        translator.close?.().catch((cause) => warn(explain(cause))),
      );
    } catch (cause) {
      if (!(cause instanceof LanguageRefused)) throw cause;
      complain(`${locale}: ${cause.message}`);
      isWhole = false;
    }
  }
  return isWhole;
}
