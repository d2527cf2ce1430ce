import type { Engine } from "../../core/engine.js";
import { inspect } from "../messages/inspect.js";
import type { Translation } from "../messages/translations.js";
import { misfit } from "../messages/validate.js";
import type { Blueprint } from "./blueprint.js";
import { icuBlueprint } from "./icu-blueprint.js";
import { mf2Blueprint } from "./mf2-blueprint.js";
import { plainBlueprint } from "./plain-blueprint.js";
import { Refusal, segmentOf } from "./segment.js";

/** The drafting of one unit. */
export interface Job {
  unit: Translation;
  /** What the engine must translate for it. */
  texts: string[];
  /** Whether a number stands in for its count, which an engine may spell out or drop. */
  hasSamples: boolean;
  /** The draft, from the engine's answers. Throws a `Refusal`. */
  finish(answerTo: (text: string) => string): string;
}

/** A person's text is never a machine's to change, however old. */
export const needsDraft = ({ state, isByMachine }: Translation): boolean =>
  state === "missing" || (state === "outdated" && isByMachine);

function blueprintOf(unit: Translation, engine: Engine): Blueprint {
  const { syntax } = engine.options;
  if (unit.isLiteral || inspect(unit.source, engine).fault) return plainBlueprint(unit, engine);
  if (syntax === "icu") return icuBlueprint(unit, engine);
  return syntax === "mf2" ? mf2Blueprint(unit, engine) : plainBlueprint(unit, engine);
}

export function jobFor(unit: Translation, engine: Engine, useSamples = true): Job {
  try {
    const { sentences, assemble } = blueprintOf(unit, engine);
    const segments = sentences.map((parts) => segmentOf(parts, useSamples, engine));
    return {
      unit,
      texts: segments.flatMap(({ xml }) => xml ?? []),
      hasSamples: segments.some(({ hasSamples }) => hasSamples),
      finish(answerTo) {
        const draft = assemble(segments.map(({ xml, read }) => read(xml ? answerTo(xml) : "")));
        const fault = misfit(draft, unit, engine);
        if (fault) throw new Refusal(`came back so that it ${fault}`);
        return draft;
      },
    };
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    const finish = (): never => {
      throw cause;
    };
    return { unit, texts: [], hasSamples: false, finish };
  }
}

/** The characters that an engine would be sent. A text that occurs twice is sent once. */
export const charactersOf = (jobs: Job[]): number =>
  [...new Set(jobs.flatMap(({ texts }) => texts))].reduce((sum, text) => sum + [...text].length, 0);
