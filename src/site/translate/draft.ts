import { gather } from "../../core/collections.js";
import {
  type Limits,
  type PairTranslator,
  TooLong,
  type TranslationEngine,
} from "../engines/contract.js";
import type { Proposal } from "../messages/saving.js";
import type { Table } from "../messages/table.js";
import type { Translation } from "../messages/translations.js";
import { groupBy } from "../project/grouping.js";
import { contextReader, pageOf } from "./context.js";
import { type Job, jobFor } from "./jobs.js";
import { Refusal } from "./segment.js";

/** A shorter key, such as a local server's "none", may be an ordinary word. */
const SHORTEST_SECRET = 8;

/** How many requests' worth of jobs are ready at a time. A whole site's would fill the memory. */
const BATCHES_AHEAD = 4;

export interface Drafting {
  table: Table;
  provider: TranslationEngine;
  translator: PairTranslator;
  /** The API key, which must reach no catalogue even if a server gives it back. */
  key?: string;
  /** `reason` ends a sentence that begins with the key. */
  onRefused(translation: Translation, reason: string): void;
}

/** Drafts some of one locale's translations, and gives what is finished after every request. */
export async function* draftAll(
  due: Translation[],
  drafting: Drafting,
): AsyncGenerator<Proposal[]> {
  const { table, provider, translator, key = "", onRefused } = drafting;
  const { engine } = table.project;
  const { takesContext } = provider;
  const contextOf = takesContext ? contextReader(table) : () => "";
  const limits = { ...provider.limits };
  const answers = new Map<string, string | Refusal>();
  const byPage = groupBy(due, ({ message }) => (takesContext ? pageOf(message) : ""));
  const queue = gather([...byPage.values()], (page) => page).reverse();
  let waiting: Job[] = [];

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

  const finishAnswered = (): Proposal[] => {
    const proposals: Proposal[] = [];
    waiting = waiting.flatMap((job) => {
      const { translation } = job;
      if (!job.texts.every((text) => answers.has(text))) return job;
      try {
        proposals.push({ translation, text: job.finish(answerTo), origin: "machine" });
      } catch (cause) {
        if (!(cause instanceof Refusal)) throw cause;
        const isAnswered = job.texts.every((text) => !(answers.get(text) instanceof Refusal));
        if (job.hasSamples && isAnswered) return jobFor(translation, engine, false);
        onRefused(translation, cause.message);
      }
      return [];
    });
    return proposals;
  };

  while (waiting.length || queue.length) {
    while (queue.length && waiting.length < BATCHES_AHEAD * provider.limits.texts)
      waiting.push(jobFor(queue.pop() as Translation, engine));
    const batch = nextBatch(waiting, answers, limits, takesContext);
    if (batch.length) await ask(batch, contextOf(waiting[0].translation.message));
    yield finishAnswered();
  }
}

/** The unanswered texts of as many whole jobs as fit, or what fits of one large job. */
function nextBatch(
  waiting: Job[],
  answers: Map<string, unknown>,
  limits: Limits,
  isOnePage: boolean,
): string[] {
  const batch = new Set<string>();
  let characters = 0;
  for (const { translation, texts } of waiting) {
    if (isOnePage && pageOf(translation.message) !== pageOf(waiting[0].translation.message)) break;
    const wholeJobs = batch.size;
    for (const text of texts) {
      if (answers.has(text) || batch.has(text)) continue;
      characters += text.length;
      const isFull = batch.size >= limits.texts || characters > limits.characters;
      if (isFull && batch.size) return [...batch].slice(0, wholeJobs || undefined);
      batch.add(text);
    }
  }
  return [...batch];
}
