import {
  LanguageRefused,
  type Limits,
  type PairTranslator,
  RequestRefused,
  TextRefused,
  TooLong,
} from "../engines/contract.js";
import { Refusal } from "./segment.js";

/** The texts of one request. */
export interface TextBatch {
  texts: string[];
  context: string;
  onAnswer(text: string, answer: string | Refusal): void;
}

/** No engine that serves a language refuses this. */
const HARMLESS_TEXT = "Hello";

/** Sends batches, and halves one that fails until only the text at fault is left. */
export class Asker {
  /** What is left of failed batches, to be sent from the end before any other. */
  readonly retries: TextBatch[] = [];
  /** The engine's, or less if that has proved too much. */
  limits: Limits;
  readonly #translator: PairTranslator;
  readonly #usualLimits: Limits;
  #isServed = false;

  constructor(translator: PairTranslator, limits: Limits) {
    this.#translator = translator;
    this.limits = this.#usualLimits = limits;
  }

  async ask(batch: TextBatch): Promise<void> {
    const { texts, context, onAnswer } = batch;
    try {
      const answers = await this.#translator.translate(texts, context);
      this.#isServed = true;
      const leftOut = texts.filter((_, index) => answers[index] === undefined);
      if (leftOut.length === texts.length) throw new TextRefused("was left out of the answer");
      if (leftOut.length) this.retries.push({ ...batch, texts: leftOut });
      for (const [index, answer] of answers.entries())
        if (answer !== undefined) onAnswer(texts[index], answer);
    } catch (cause) {
      if (cause instanceof RequestRefused) {
        await this.#requireServed();
        this.#narrow(batch, new TextRefused(`was refused (${cause.message})`));
      } else if (cause instanceof TextRefused) this.#narrow(batch, cause);
      else throw cause;
    }
  }

  /** Tells a bad text from a language or a setting that would fail every text. */
  async #requireServed(): Promise<void> {
    if (this.#isServed) return;
    await this.#translator.translate([HARMLESS_TEXT], "").catch((cause) => {
      if (cause instanceof RequestRefused) throw new LanguageRefused(`${cause.message}.`);
      if (!(cause instanceof TextRefused)) throw cause;
    });
    this.#isServed = true;
  }

  #narrow(batch: TextBatch, cause: TextRefused): void {
    const { texts, context, onAnswer } = batch;
    if (texts.length > 1) {
      const half = Math.ceil(texts.length / 2);
      for (const some of [texts.slice(half), texts.slice(0, half)])
        this.retries.push({ ...batch, texts: some });
      if (cause instanceof TooLong) this.limits = { ...this.limits, texts: half };
    } else if (context) this.retries.push({ ...batch, context: "" });
    else {
      onAnswer(texts[0], new Refusal(cause.message));
      this.limits = this.#usualLimits;
      // The engine may have begun to refuse everything.
      this.#isServed = false;
    }
  }
}
