import type { Engine } from "../../core/engine.js";
import {
  type Limits,
  TooLong,
  type TranslationEngine,
  type Translator,
} from "../engines/contract.js";
import type { Edit, Translations } from "../messages/saving.js";
import type { Translation } from "../messages/translations.js";
import { contextReader, pageOf } from "./context.js";
import { type Job, jobFor } from "./jobs.js";
import { Refusal } from "./segment.js";

/** A shorter key, such as a local server's "none", may be an ordinary word. */
const SHORTEST_SECRET = 8;

export interface Drafting {
  machine: TranslationEngine;
  translator: Translator;
  translations: Translations;
  engine: Engine;
  /** The API key, which must reach no catalogue even if a server gives it back. */
  key?: string;
  onSaved(units: Translation[]): void;
  /** `reason` ends a sentence that begins with the unit's key. */
  onRefused(unit: Translation, reason: string): void;
}

/** Drafts one locale's jobs, and saves after every request. */
export async function draftJobs(jobs: Job[], locale: string, drafting: Drafting): Promise<void> {
  const { machine, translator, translations, engine, key = "", onSaved, onRefused } = drafting;
  const contextOf = contextReader(translations.unitsOf(locale), engine);
  const limits = { ...machine.limits };
  const answers = new Map<string, string | Refusal>();
  let waiting = machine.takesContext ? inPageOrder(jobs) : jobs;

  const answerTo = (text: string): string => {
    const answer = answers.get(text) ?? "";
    if (answer instanceof Refusal) throw answer;
    if (key.length >= SHORTEST_SECRET && answer.includes(key) && !text.includes(key))
      throw new Refusal("came back with the API key in it");
    return answer;
  };

  const ask = async (texts: string[], context: string): Promise<void> => {
    try {
      const given = await translator.translate(texts, context);
      for (const [index, text] of texts.entries())
        answers.set(text, given[index] ?? new Refusal("was left out of the answer"));
    } catch (cause) {
      if (!(cause instanceof TooLong)) throw cause;
      if (texts.length > 1) limits.texts = Math.ceil(texts.length / 2);
      else answers.set(texts[0], new Refusal(cause.message));
    }
  };

  /** Saves every job that has all its answers, wherever in the queue it stands. */
  const saveAnswered = (): void => {
    const edits: Edit[] = [];
    waiting = waiting.flatMap((job) => {
      const { unit } = job;
      if (!job.texts.every((text) => answers.has(text))) return job;
      try {
        edits.push({ unit, text: job.finish(answerTo), origin: "machine" });
      } catch (cause) {
        if (!(cause instanceof Refusal)) throw cause;
        const isAnswered = job.texts.every((text) => !(answers.get(text) instanceof Refusal));
        if (job.hasSamples && isAnswered) return jobFor(unit, engine, false);
        onRefused(unit, cause.message);
      }
      return [];
    });
    const { applied, blocked } = translations.apply(edits);
    for (const { unit } of blocked) onRefused(unit, "names an object or an array in its catalogue");
    if (applied.length) onSaved(applied.map(({ unit }) => unit));
  };

  while (waiting.length) {
    const batch = nextBatch(waiting, answers, limits, machine.takesContext);
    if (batch.length) await ask(batch, machine.takesContext ? contextOf(waiting[0].unit) : "");
    saveAnswered();
  }
}

function inPageOrder(jobs: Job[]): Job[] {
  const ranks = new Map(
    [...new Set(jobs.map(({ unit }) => pageOf(unit)))].map((page, rank) => [page, rank]),
  );
  const rankOf = ({ unit }: Job): number => ranks.get(pageOf(unit)) ?? 0;
  return jobs.toSorted((one, other) => rankOf(one) - rankOf(other));
}

/** The unanswered texts of as many whole jobs as fit, or what fits of one large job. */
function nextBatch(
  waiting: Job[],
  answers: Map<string, unknown>,
  limits: Limits,
  isOnePage: boolean,
): string[] {
  const fits = (texts: string[]): boolean =>
    texts.length <= limits.texts &&
    texts.reduce((sum, { length }) => sum + length, 0) <= limits.characters;
  let batch: string[] = [];
  for (const { unit, texts } of waiting) {
    if (isOnePage && pageOf(unit) !== pageOf(waiting[0].unit)) break;
    const larger = [...new Set([...batch, ...texts.filter((text) => !answers.has(text))])];
    if (!fits(larger))
      return batch.length
        ? batch
        : larger.filter((_, index) => !index || fits(larger.slice(0, index + 1)));
    batch = larger;
  }
  return batch;
}
