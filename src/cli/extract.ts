import { refuseUnsafe, saveTogether } from "../site/catalogues/save.js";
import { planUpkeep, type Revision } from "../site/extract/extract.js";
import { surveySite } from "../site/messages/table.js";
import { Failure } from "../site/project/errors.js";
import { shown } from "../site/project/files.js";
import { isError, spellPlace, spellProblem } from "../site/project/problems.js";
import { counted, quote } from "../site/project/wording.js";
import { openWithCrawl } from "./open.js";
import { FROM_FLAG, SITE_FLAGS } from "./site-flags.js";
import { defineVerb } from "./verb.js";

export default defineVerb({
  operand: "site folder",
  defaultOperand: ".",
  flags: {
    check: { help: "Write nothing, and fail if anything would change" },
    prune: { help: "Also delete the entries that nothing in the site can reach" },
    from: FROM_FLAG,
    ...SITE_FLAGS,
  },

  async run(folder, flags, terminal) {
    const table = surveySite(await openWithCrawl(folder, flags, terminal));
    const faults = table.catalogues.all.flatMap(({ fault }) => fault ?? []);
    for (const fault of faults) terminal.complain(spellProblem(fault));
    if (faults.length)
      throw new Failure("Nothing was written. Correct the catalogues and run again.");
    if (flags.prune && !table.hasUses) {
      throw new Failure(
        `No keys are used in ${folder}, so --prune would delete every entry. Name the folder that holds the pages.`,
      );
    }

    if (!table.hasUses && !table.catalogues.all.length && !table.problems.some(isError)) {
      terminal.warn(
        `No keys were found in ${shown(folder)}. Mark the text with data-idiom, give --auto, or name the folder that holds the pages.`,
      );
      return flags.check ? 1 : 0;
    }

    const doubt = table.problems.some(isError) ? "the site has errors" : table.blindSpot;
    const upkeep = planUpkeep(table, !!flags.prune && !doubt);
    const { revisions: changes, remarks, state, changed } = upkeep;
    const problems = [...table.problems.filter(({ code }) => code !== "unbound-text"), ...remarks];
    for (const problem of problems) terminal.report(problem);
    for (const computed of table.computed) {
      terminal.warn(
        `${spellPlace(computed)}: The key ${quote(computed.key)} is computed. Add its entries yourself; all that it could match are kept. If the script is a library that does not use Idiom, leave it out with --ignore.`,
      );
    }

    if (flags.prune && doubt) terminal.warn(`Nothing is pruned, as ${doubt}.`);

    if (flags.check) refuseUnsafe(table.project, state, changes);
    else saveTogether(table.project, state, changed, changes);
    for (const change of changes)
      terminal.say(`${change.catalogue.file}: ${describe(change, !!flags.check)}`);
    const files = counted(changes.length, "catalogue");
    if (!changes.length) terminal.say("The catalogues are up to date.");
    else
      terminal.say(
        flags.check
          ? `${files} would change. Run this again without --check.`
          : `${files} written.`,
      );
    const isBehind = changes.length > 0 || upkeep.hasConflicts;
    return problems.some(isError) || (flags.check && isBehind) ? 1 : 0;
  },
});

function describe({ added, removed, reworded, restored }: Revision, isDryRun: boolean): string {
  const list = (keys: string[], done: string, toDo: string): string[] => {
    const names = keys.slice(0, 5).map(quote).join(", ") + (keys.length > 5 ? ", ..." : "");
    return keys.length ? [`${keys.length} ${isDryRun ? toDo : done} (${names})`] : [];
  };
  return [
    ...list(added, "added", "to add"),
    ...list(removed, "removed", "to remove"),
    ...list(reworded, "reworded", "to reword"),
    ...list(restored, "restored", "to restore"),
  ].join("; ");
}
