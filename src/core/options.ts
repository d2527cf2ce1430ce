import type { Engine } from "./engine.js";
import { failure } from "./errors.js";

/** Every option of an instance or a page, the optional parts' included. */
export const OPTION_NAMES: string[] = `locales locale sourceLocale fallback namespace namespaces
fallbackNamespace path sources resources cache syntax interpolation namespaceSeparator
contextSeparator keepEmpty currency formats unknownFormat pluralRules keyHash postProcess
postProcessors saveMissing detect queryName cookieName cookieDomain attribute routing base
ignoreRoutes debug`.split(/\s/);

/** The share of letters and letter pairs that two names have in common. */
function likeness(name: string, known: string): number {
  const [typed, target] = [name, known].map((text) => `^${text.toLowerCase()}$`);
  const shared = [...typed]
    .flatMap((letter, index) => [letter, letter + typed[index + 1]])
    .filter((piece) => target.includes(piece));
  return shared.length / (typed.length + target.length);
}

export function checkOptionNames(engine: Engine, options: object): void {
  for (const name of Object.keys(options)) {
    if (OPTION_NAMES.includes(name)) continue;
    const nearest = OPTION_NAMES.reduce((best, known) =>
      likeness(name, known) > likeness(name, best) ? known : best,
    );
    engine.reportSoon(
      failure("unknown-option", `Unknown option "${name}"; did you mean "${nearest}"?`),
    );
  }
}
