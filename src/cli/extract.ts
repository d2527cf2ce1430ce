import { saveEdits } from "../site/catalogues/save.js";
import type { StateChange } from "../site/catalogues/state.js";
import { readCatalogues } from "../site/catalogues/store.js";
import type { Revision } from "../site/extract/entries.js";
import { planExtraction, setbackProblem } from "../site/extract/extract.js";
import { type Moves, planMoves } from "../site/extract/moves.js";
import { joinTable, requireSound } from "../site/messages/table.js";
import type { ComputedKey } from "../site/messages/uses.js";
import { Failure } from "../site/project/errors.js";
import { shown } from "../site/project/files.js";
import { groupBy } from "../site/project/grouping.js";
import { isError, type Problem, warning } from "../site/project/problems.js";
import { requireKnownSource } from "../site/project/project.js";
import { counted, quote } from "../site/project/wording.js";
import { openTable } from "./open.js";
import { FROM_FLAG, SITE_FLAGS } from "./site-flags.js";
import { defineVerb } from "./verb.js";

/** A revision without its catalogue, which need not stay in memory. */
type Made = Pick<Revision, "kind" | "key"> & { file: string };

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
    let table = await openTable(folder, flags, terminal);
    const { findings } = table;
    const isDryRun = !!flags.check;
    const faults = table.catalogues.all.flatMap(({ fault }) => fault ?? []);
    terminal.reportAll(faults);
    if (faults.length)
      throw new Failure("Nothing was written. Correct the catalogues and run again.");
    requireSound(table);
    requireKnownSource(table.project);
    const hasErrors = table.problems.some(isError);
    if (flags.prune && !findings.uses.length) {
      throw new Failure(
        `No keys are used in ${folder}, so --prune would delete every entry. Name the folder that holds the pages.`,
      );
    }
    if (!findings.uses.length && !table.catalogues.all.length && !hasErrors) {
      terminal.warn(
        `No keys were found in ${shown(folder)}. Mark the text with data-idiom, give --auto, or name the folder that holds the pages.`,
      );
      return isDryRun ? 1 : 0;
    }

    const save = async (edits: Revision[], state?: StateChange): Promise<Made[]> => {
      const { setbacks } = await saveEdits(table.catalogues, edits, { state, isDryRun });
      terminal.reportAll(edits.flatMap((each) => setbackProblem(each, setbacks.get(each))));
      return edits
        .filter((each) => !setbacks.has(each))
        .map(({ kind, key, catalogue }) => ({ kind, key, file: catalogue.file }));
    };
    const move = ({ revisions, problems }: Moves): Promise<Made[]> => {
      terminal.reportAll(problems);
      return save(revisions);
    };
    const moved = await move(planMoves(table));
    if (moved.length && !isDryRun) table = joinTable(readCatalogues(table.project), findings);

    const doubt = hasErrors ? "the site has errors" : findings.blindSpot;
    const { revisions, state, problems, hasConflicts } = planExtraction(
      table,
      !!flags.prune && !doubt,
    );
    terminal.reportAll([
      ...table.problems.filter(({ code }) => code !== "unbound-text"),
      ...problems,
      ...table.computed.map(computedKey),
    ]);
    if (flags.prune && doubt) terminal.warn(`Nothing is pruned, as ${doubt}.`);

    const made = moved.concat(await save(revisions, state));
    const byFile = groupBy(made, ({ file }) => file);
    for (const [file, own] of byFile) terminal.say(`${file}: ${describe(own, isDryRun)}`);
    const files = counted(byFile.size, "catalogue");
    if (!made.length) terminal.say("The catalogues are up to date.");
    else if (isDryRun) terminal.say(`${files} would change. Run this again without --check.`);
    else terminal.say(`${files} written.`);
    return hasErrors || (isDryRun && (made.length > 0 || hasConflicts)) ? 1 : 0;
  },
});

const computedKey = ({ key, ...place }: ComputedKey): Problem =>
  warning(
    "computed-key",
    place,
    `The key ${quote(key)} is computed. Add its entries yourself; all that it could match are kept. If the script is a library that does not use Idiom, leave it out with --ignore.`,
  );

const TO_DO: Record<Revision["kind"], string> = {
  added: "to add",
  removed: "to remove",
  reworded: "to reword",
  restored: "to restore",
  moved: "to move",
};

function describe(revisions: Made[], isDryRun: boolean): string {
  const lists = Object.entries(TO_DO).flatMap(([done, toDo]) => {
    const keys = revisions.filter(({ kind }) => kind === done).map(({ key }) => key);
    const names = keys.slice(0, 5).map(quote).join(", ") + (keys.length > 5 ? ", ..." : "");
    return keys.length ? `${keys.length} ${isDryRun ? toDo : done} (${names})` : [];
  });
  return lists.join("; ");
}
