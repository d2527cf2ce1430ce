import { noCatalogues } from "../site/catalogues/store.js";
import { openTranslations } from "../site/messages/saving.js";
import { surveySound } from "../site/messages/table.js";
import { Failure, UsageError } from "../site/project/errors.js";
import { isError, spellProblem } from "../site/project/problems.js";
import { counted } from "../site/project/wording.js";
import { readGlossary } from "../site/translate/glossary.js";
import { charactersOf } from "../site/translate/jobs.js";
import {
  ENGINES_BY_NAME,
  planWork,
  readKey,
  translateSite,
} from "../site/translate/translate-site.js";
import { SITE_FLAGS } from "./site-flags.js";
import { defineVerb } from "./verb.js";

const ENGINES = [...ENGINES_BY_NAME.keys()].join(", ");

export default defineVerb({
  operand: "site folder",
  defaultOperand: ".",
  flags: {
    engine: { value: "NAME", required: true, help: `${ENGINES}; the key is in IDIOM_API_KEY` },
    url: { value: "URL", help: "The engine's server, if not the usual one" },
    model: { value: "NAME", help: "The model, for openai or deepl" },
    glossary: {
      value: "FILE",
      help: "Terms as CSV, a column for each locale, for openai or deepl",
    },
    "dry-run": { help: "Send nothing, and count the characters" },
    ...SITE_FLAGS,
  },

  async run(folder, flags, terminal) {
    const machine = ENGINES_BY_NAME.get(flags.engine);
    if (!machine) throw new UsageError(`Unknown engine "${flags.engine}". Use one of ${ENGINES}.`);
    const table = await surveySound(folder, flags);
    const { project } = table;
    const fault = project.problems.find(isError);
    if (fault) throw new Failure(spellProblem(fault));
    if (!table.catalogues.all.length && !table.hasUses) throw noCatalogues(project);
    const translations = openTranslations(table);
    if (!translations.locales.length)
      throw new Failure(
        `The site has no locale but ${project.source}. Name more, as in --locales "${project.source} es".`,
      );
    if (flags.glossary && !machine.takesContext)
      terminal.warn(`${flags.engine} takes no glossary.`);
    const glossaryFor = flags.glossary ? readGlossary(flags.glossary, project.source) : () => [];

    const works = planWork(table, translations).filter(({ jobs }) => jobs.length);
    if (!works.length) {
      terminal.say("There is nothing to draft.");
      return 0;
    }
    if (flags["dry-run"]) {
      const sizes = works.map(({ jobs }) => charactersOf(jobs));
      for (const [index, { locale, jobs }] of works.entries())
        terminal.say(
          `${locale}: ${counted(jobs.length, "text")}, ${counted(sizes[index], "character")}`,
        );
      terminal.say(
        `${counted(
          sizes.reduce((sum, size) => sum + size),
          "character",
        )} would be sent.`,
      );
      return 0;
    }

    const drafted = new Map<string, number>();
    try {
      const isWhole = await translateSite(table, translations, works, {
        machine,
        settings: { url: flags.url, model: flags.model, key: readKey() },
        glossaryFor,
        onProgress({ locale, jobs }, count) {
          drafted.set(locale, count);
          terminal.note(`${locale}: ${count}/${jobs.length}`);
        },
      });
      return isWhole ? 0 : 1;
    } finally {
      for (const { locale, jobs } of works.filter(({ locale }) => drafted.has(locale)))
        terminal.say(
          `${locale}: ${drafted.get(locale)} of ${counted(jobs.length, "text")} drafted.`,
        );
    }
  },
});
