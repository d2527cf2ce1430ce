import { type Slot, type StateFile, slotId } from "../catalogues/state.js";
import { type Problem, spellPlace, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";
import { expectedIn } from "./expected.js";
import { hasText, textsOf } from "./groups.js";
import { inspect } from "./inspect.js";
import type { Table } from "./table.js";
import { isSameText } from "./translations.js";

/** A key whose words in the page are no longer those that the source catalogue last shared. */
export interface Rewording extends Slot {
  text: string;
  /** The source catalogue's forms that still have the old words. None if it has changed too. */
  forms: string[];
  /** What `check` says of it. */
  problem: Problem;
}

/** The slot whose record holds the words on which a page and the source catalogue last agreed. */
export const agreedSlot = ({ project }: Table, namespace: string, key: string): Slot => ({
  locale: project.source,
  namespace,
  key,
  form: "bare",
});

export function findRewordings(table: Table, state: StateFile): Rewording[] {
  const { project, catalogues, namespaces } = table;
  if (!state.records.size) return [];
  return namespaces.flatMap((namespace) =>
    expectedIn(table, namespace).flatMap(({ key, source, wanted }): Rewording[] => {
      const [written, ...others] = wanted?.texts ?? [];
      if (!written || others.length || wanted?.isOwnText || !source || !hasText(source)) return [];
      const slot = agreedSlot(table, namespace, key);
      const agreed = (state.records.get(slotId(slot)) ?? []).filter(({ removed }) => !removed);
      const isAgreed = (text: string): boolean => agreed.some((old) => isSameText(old.text, text));
      const held = Object.entries(textsOf(source));
      if (!agreed.length || held.some(([, text]) => isSameText(text, written.text))) return [];

      const forms = held.filter(([, text]) => isAgreed(text)).map(([form]) => form);
      const isSample = held.some(([, text]) => isSampleOf(text, written.text, table));
      if (!forms.length && (isAgreed(written.text) || isSample)) return [];
      const subject = { ...written, ...slot };
      const entry = spellPlace({ ...catalogues.get(project.source, namespace), line: source.line });
      const problem = forms.length
        ? warning(
            "reworded-text",
            subject,
            `${quote(key)} was reworded here, but ${entry} still has the old words, which show. Run "idiom extract".`,
          )
        : warning(
            "conflicting-change",
            subject,
            `${quote(key)} was changed both here and in ${entry}, whose text shows. Neither is overwritten; give both the same words.`,
          );
      return [{ ...slot, text: written.text, forms, problem }];
    }),
  );
}

/** Whether a message has values or nesting that the page's text only stands in for. */
function isSampleOf(message: string, written: string, { project: { engine } }: Table): boolean {
  const [held, shown] = [message, written].map((text) => inspect(text, engine));
  return (
    held.nested.length > shown.nested.length || held.placeholders.length > shown.placeholders.length
  );
}
