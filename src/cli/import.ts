import { planImport } from "../site/exchange/plan-import.js";
import { SETBACKS, saveProposals } from "../site/messages/saving.js";
import { requireTag } from "../site/project/flags.js";
import { error, isError } from "../site/project/problems.js";
import { counted, quote } from "../site/project/wording.js";
import { openSoundTable } from "./open.js";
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
    const table = await openSoundTable(folder, flags, terminal);
    const { edits, problems } = await planImport(table, paths, locale);
    const { applied, refused: setbacks, files } = await saveProposals(table, [...edits.keys()]);

    for (const [edit, place] of edits) {
      const setback = setbacks.get(edit);
      if (!setback) continue;
      const problem = `${quote(edit.translation.spelled)} ${SETBACKS[setback]}`;
      problems.push(error("refused", place, problem));
    }
    terminal.reportAll(problems);
    for (const file of files) terminal.say(`Wrote ${file}`);
    const outdated = applied.filter(({ translation }) => translation.state === "outdated").length;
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
