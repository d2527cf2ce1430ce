import type { TranslationState } from "../messages/translations.js";
import { ROW_STATES, type Row, saysDone } from "./row.js";
import type { XliffUnit } from "./xliff-units.js";

/** The attributes that `export` gives a `<target>`. */
export const TARGET_STATES: Record<TranslationState, Record<string, string>> = {
  missing: { state: "needs-translation" },
  outdated: { state: "needs-review-translation" },
  draft: { state: "needs-review-translation", "state-qualifier": "mt-suggestion" },
  translated: { state: "translated" },
};

const UNFINISHED = /^(new|initial|needs-.+)$/;
const MACHINE_MATCH = /^(fuzzy-match|id-match|leveraged-.+|(mt|tm)-suggestion)$/;

/** The states that a tool gives a target which it starts as a copy of the source. */
const UNTRANSLATED = ["new", "needs-translation", "initial"];

export const isUnstarted = ({ state = "", isApproved }: XliffUnit): boolean =>
  UNTRANSLATED.includes(state) && !isApproved;

/** Whether a unit is marked as unfinished, by another mark than `export` gives a text in `state`. */
function isUnfinished(unit: XliffUnit, state: TranslationState): boolean {
  // On a translated text the approval is the export's own, which some tools never take back.
  if (saysDone(unit.state) || (unit.isApproved && state !== "translated")) return false;
  const exported = TARGET_STATES[state];
  return (
    (unit.state !== exported.state && UNFINISHED.test(unit.state ?? "")) ||
    (unit.qualifier !== exported["state-qualifier"] && MACHINE_MATCH.test(unit.qualifier ?? ""))
  );
}

export const marksOf = (unit: XliffUnit): Pick<Row, "state" | "unfinishedIn"> => ({
  state: unit.isApproved || saysDone(unit.state) ? "translated" : undefined,
  unfinishedIn: ROW_STATES.filter((state) => isUnfinished(unit, state)),
});
