import type { XliffRow } from "../formats/xliff-rows.js";
import type { TranslationState } from "../messages/translations.js";
import { saysDone } from "./returned.js";

/** The attributes that `export` gives a `<target>`. */
export const TARGET_STATES: Record<TranslationState, Record<string, string>> = {
  missing: { state: "needs-translation" },
  outdated: { state: "needs-review-translation" },
  draft: { state: "needs-review-translation", "state-qualifier": "mt-suggestion" },
  translated: { state: "translated" },
};

const UNFINISHED = /^(new|initial|needs-.+)$/;
const MACHINE_MATCH = /^(fuzzy-match|id-match|leveraged-.+|(mt|tm)-suggestion)$/;

/** Whether a row is marked as unfinished, by another mark than `export` gives a unit in `state`. */
export function isMarkedUnfinished(row: XliffRow, state: TranslationState): boolean {
  // On a translated unit the approval is the export's own, which some tools never take back.
  if (saysDone(row.state) || (row.isApproved && state !== "translated")) return false;
  const exported = TARGET_STATES[state];
  return (
    (row.state !== exported.state && UNFINISHED.test(row.state ?? "")) ||
    (row.qualifier !== exported["state-qualifier"] && MACHINE_MATCH.test(row.qualifier ?? ""))
  );
}
