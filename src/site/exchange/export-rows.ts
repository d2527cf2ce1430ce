import type { Engine } from "../../core/engine.js";
import { portable, slotDigest, sourceDigest, translationDigest } from "../formats/reference.js";
import type { Row } from "../formats/row.js";
import type { Suggestion } from "../messages/suggestions.js";
import { pagesOf, type Translation } from "../messages/translations.js";
import { notesOn, PAGES_NAMED } from "./notes.js";

/** A translation's key as `t` would take it, with its plural suffix. */
export const labelOf = ({ message: { namespace }, spelled }: Translation, engine: Engine): string =>
  portable(namespace === engine.namespace ? spelled : `${namespace}:${spelled}`);

/** What a translator is told of each translation, in any format. */
export function* exportRows(
  translations: Translation[],
  suggestionFor: (translation: Translation) => Suggestion | undefined,
  engine: Engine,
): Generator<Row> {
  const keys = new Set<string>();
  for (const translation of translations) {
    const slot = slotDigest(translation);
    const label = labelOf(translation, engine);
    // `shop:buy` may be a key of its own too, and gettext takes no key twice.
    const key = label.trim() && !keys.has(label) ? label : `${label}(${slot})`;
    keys.add(key);
    const suggestion = suggestionFor(translation);
    yield {
      key,
      source: portable(translation.source),
      target: portable(translation.text),
      state: translation.state,
      suggestion: suggestion && {
        ...suggestion,
        source: portable(suggestion.source),
        text: portable(suggestion.text),
      },
      notes: notesOn(translation),
      pages: pagesOf(translation.message).slice(0, PAGES_NAMED).map(portable),
      reference: {
        locale: translation.locale,
        slot,
        source: sourceDigest(translation.source),
        translation: translationDigest(translation.text),
      },
    };
  }
}
