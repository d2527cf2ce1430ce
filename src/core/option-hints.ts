import type { Engine } from "./engine.js";
import { failure } from "./errors.js";
import { COMMON_OPTIONS } from "./options.js";

/** The other options, each with the part that acts on it. */
export const PART_FOR_OPTION: Record<string, string> = {
  unknownFormat: "messages",
  keyHash: "hash",
  saveMissing: "missing",
  postProcess: "process",
  postProcessors: "process",
};

export const OPTION_NAMES: string[] = [...COMMON_OPTIONS, ...Object.keys(PART_FOR_OPTION)];

const unknownOptions = (options: object): string[] =>
  Object.keys(options).filter((name) => !OPTION_NAMES.includes(name));

/** Attributes that hosts, consent tools and other libraries put on any script tag. */
const FOREIGN_ATTRIBUTES =
  /^(cf|turbo|astro|wp|no[A-Z]|cookie(consent|script|category)|rocket|testid)/;

/** The share of letters and letter pairs that two names have in common. */
function likeness(name: string, known: string): number {
  const [typed, target] = [name, known].map((text) => `^${text.toLowerCase()}$`);
  const shared = [...typed]
    .flatMap((letter, index) => [letter, letter + typed[index + 1]])
    .filter((piece) => target.includes(piece));
  return shared.length / (typed.length + target.length);
}

export function reportUnknownOptions(engine: Engine, options: object): void {
  for (const name of unknownOptions(options)) {
    if (FOREIGN_ATTRIBUTES.test(name)) continue;
    const nearest = OPTION_NAMES.reduce((best, known) =>
      likeness(name, known) > likeness(name, best) ? known : best,
    );
    engine.reportSoon(
      failure("unknown-option", `Unknown option "${name}"; did you mean "${nearest}"?`),
    );
  }
}
