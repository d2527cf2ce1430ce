import { checkSite } from "../site/check/report.js";
import { error } from "../site/project/problems.js";
import { openTable } from "./open.js";
import { distinctTexts, printLeftOut } from "./print-left-out.js";
import {
  printComputed,
  printCoverage,
  printJson,
  printProblems,
  printProgress,
  printTotals,
} from "./print-report.js";
import { FROM_FLAG, SITE_FLAGS } from "./site-flags.js";
import { defineVerb } from "./verb.js";

export default defineVerb({
  operand: "site folder",
  defaultOperand: ".",
  flags: {
    strict: { help: "Fail on warnings too" },
    "approved-only": { help: "Fail on drafts that no person has approved" },
    json: { help: "Print the whole report as JSON" },
    "left-out": { help: "List the unmarked text that is taken for no prose" },
    from: FROM_FLAG,
    ...SITE_FLAGS,
  },

  async run(folder, flags, terminal) {
    const table = await openTable(folder, flags, terminal);
    const leftOut = flags["left-out"] && distinctTexts(table.findings.leftOut);
    const report = Object.assign(checkSite(table, flags["approved-only"] && error), { leftOut });
    if (flags.json) printJson(terminal, report);
    else {
      if (leftOut) printLeftOut(terminal, leftOut);
      printCoverage(terminal, report);
      printProgress(terminal, report);
      printComputed(terminal, report);
      printProblems(terminal, report.problems);
      printTotals(terminal, report);
    }
    return report.errors || (flags.strict && report.warnings) ? 1 : 0;
  },
});
