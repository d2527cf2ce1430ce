import type { Engine } from "../../core/engine.js";
import { portable, slotDigest, sourceDigest, translationDigest } from "../formats/reference.js";
import type { Row } from "../formats/row.js";
import type { Suggestion } from "../messages/suggestions.js";
import { pagesOf, type Translation } from "../messages/translations.js";
import { notesOn, PAGES_NAMED } from "./notes.js";

/** A unit's key as `t` would take it, with its plural suffix. */
export const labelOf = ({ message: { namespace }, spelled }: Translation, engine: Engine): string =>
  portable(namespace === engine.namespace ? spelled : `${namespace}:${spelled}`);

/** What a translator is told of each unit, in any format. */
export function* exportRows(
  units: Translation[],
  suggestionFor: (unit: Translation) => Suggestion | undefined,
  engine: Engine,
): Generator<Row> {
  const keys = new Set<string>();
  for (const unit of units) {
    const slot = slotDigest(unit);
    const label = labelOf(unit, engine);
    // `shop:buy` may be a key of its own too, and gettext takes no key twice.
    const key = label.trim() && !keys.has(label) ? label : `${label}(${slot})`;
    keys.add(key);
    const suggestion = suggestionFor(unit);
    yield {
      key,
      source: portable(unit.source),
      target: portable(unit.text),
      state: unit.state,
      suggestion: suggestion && {
        ...suggestion,
        source: portable(suggestion.source),
        text: portable(suggestion.text),
      },
      notes: notesOn(unit),
      pages: pagesOf(unit.message).slice(0, PAGES_NAMED).map(portable),
      reference: {
        locale: unit.locale,
        slot,
        source: sourceDigest(unit.source),
        translation: translationDigest(unit.text),
      },
    };
  }
}
