import { planImport } from "../site/exchange/plan-import.js";
import { openTranslations } from "../site/messages/saving.js";
import { surveySound } from "../site/messages/table.js";
import { requireTag } from "../site/project/flags.js";
import { error, isError } from "../site/project/problems.js";
import { counted, quote } from "../site/project/wording.js";
import { SITE_FLAGS } from "./site-flags.js";
import { defineVerb } from "./verb.js";

export default defineVerb({
  operand: "site folder",
  defaultOperand: ".",
  takesFiles: true,
  flags: {
    locale: { value: "TAG", help: "The files' language, where neither they nor their names tell" },
    ...SITE_FLAGS,
  },

  async run(folder, flags, terminal, paths) {
    const locale = flags.locale ? requireTag(flags.locale, "locale") : undefined;
    const table = await surveySound(folder, flags);
    const translations = openTranslations(table);
    const { edits, problems } = await planImport(table, translations, paths, locale);
    const { applied, blocked, files } = translations.apply([...edits.keys()]);

    for (const [edit, place] of edits) {
      if (!blocked.includes(edit)) continue;
      const problem = `${quote(edit.unit.spelled)} names an object or an array in its catalogue`;
      problems.push(error("refused", place, problem));
    }
    for (const problem of problems) terminal.report(problem);
    for (const file of files) terminal.say(`Wrote ${file}`);
    const outdated = applied.filter(({ unit }) => unit.state === "outdated").length;
    const refused = problems.filter(isError).length;
    const totals = [
      `${counted(applied.length, "text")} imported`,
      outdated && `${outdated} of them outdated`,
      refused && `${counted(refused, "row")} refused`,
    ];
    terminal.say(`${totals.filter(Boolean).join(", ")}.`);
    return refused ? 1 : 0;
  },
});
