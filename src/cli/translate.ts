import { isString } from "../core/collections.js";
import { ENGINES, readKey } from "../site/engines/choice.js";
import {
  FORMALITIES,
  type LanguagePair,
  type TranslationEngine,
} from "../site/engines/contract.js";
import { requireTargets, type Table } from "../site/messages/table.js";
import { Failure, UsageError } from "../site/project/errors.js";
import { isError, type Problem, spellProblem } from "../site/project/problems.js";
import { requireKnownSource } from "../site/project/project.js";
import { counted } from "../site/project/wording.js";
import { readGlossary } from "../site/translate/glossary.js";
import {
  charactersOf,
  type LocaleWork,
  planWork,
  translateSite,
} from "../site/translate/translate.js";
import { type ByLocale, valueFor } from "./by-locale.js";
import { openSoundTable } from "./open.js";
import { SITE_FLAGS } from "./site-flags.js";
import type { Terminal } from "./terminal.js";
import { defineVerb } from "./verb.js";

const NAMES = [...ENGINES.keys()].join(", ");

export default defineVerb({
  operand: "site folder",
  defaultOperand: ".",
  flags: {
    engine: { value: "NAME", required: true, help: `${NAMES}; the key is in IDIOM_API_KEY` },
    url: { value: "URL", help: "The engine's server, if not the usual one" },
    model: { value: "NAME", help: "The model, for openai or deepl" },
    glossary: {
      value: "FILE",
      help: "Terms as CSV, a column for each locale, for openai or deepl",
    },
    formality: { value: "NAME", byLocale: true, help: "formal or informal, for openai or deepl" },
    instructions: { value: "TEXT", byLocale: true, help: "How to translate, for openai or deepl" },
    "dry-run": { help: "Send nothing, and count the characters" },
    ...SITE_FLAGS,
  },

  async run(folder, flags, terminal) {
    const provider = ENGINES.get(flags.engine);
    if (!provider) throw new UsageError(`Unknown engine "${flags.engine}". Use one of ${NAMES}.`);
    requireFormalities(flags.formality);
    const table = await openSoundTable(folder, flags, terminal);
    const { project } = table;
    const fault = project.problems.find(isError);
    if (fault) throw new Failure(spellProblem(fault));
    requireKnownSource(project);
    requireTargets(table);
    for (const name of ["glossary", "formality", "instructions"] as const)
      if (flags[name] && !provider.takesContext) terminal.warn(`${flags.engine} takes no ${name}.`);
    const glossaryFor = flags.glossary ? readGlossary(flags.glossary, project.source) : () => [];

    const { works, leftOut } = planWork(table);
    if (leftOut)
      terminal.warn(
        'Some keys were reworded or have earlier translations, and are left out. Run "idiom extract" first.',
      );
    if (!works.length) terminal.say("There is nothing to draft.");
    else if (flags["dry-run"]) printCost(terminal, table, works, provider);
    if (!works.length || flags["dry-run"]) return 0;

    const drafted = new Map<LocaleWork, number>();
    const problems: Problem[] = [];
    let isWhole = true;
    const { url, model } = flags;
    const key = readKey(terminal.io.env);
    try {
      await translateSite(table, works, {
        provider,
        settings: { url, model, key, onTrouble: (message) => terminal.warn(message) },
        styleFor: (locale) => ({
          glossary: glossaryFor(locale),
          formality: valueFor(locale, flags.formality) as LanguagePair["formality"],
          instructions: valueFor(locale, flags.instructions),
        }),
        onSaved(work, count) {
          drafted.set(work, count);
          terminal.note(`${work.locale}: ${count}/${work.due.length}`);
        },
        onProblem: (problem) => void problems.push(problem),
        onRefusedLocale(locale, reason) {
          terminal.complain(`${locale}: ${reason}`);
          isWhole = false;
        },
      });
      return isWhole && !problems.length ? 0 : 1;
    } finally {
      terminal.reportAll(problems);
      for (const [{ locale, due }, count] of drafted)
        terminal.say(`${locale}: ${count} of ${counted(due.length, "text")} drafted.`);
    }
  },
});

function requireFormalities(given: ByLocale = {}): void {
  for (const value of isString(given) ? [given] : Object.values(given))
    if (!FORMALITIES.some((known) => known === value))
      throw new UsageError(`Unknown formality "${value}". Use ${FORMALITIES.join(" or ")}.`);
}

function printCost(
  terminal: Terminal,
  table: Table,
  works: LocaleWork[],
  provider: TranslationEngine,
): void {
  let total = 0;
  for (const work of works) {
    const size = charactersOf(table, work, provider);
    total += size;
    terminal.say(
      `${work.locale}: ${counted(work.due.length, "text")}, ${counted(size, "character")}`,
    );
  }
  terminal.say(`${counted(total, "character")} would be sent.`);
}
