import { isString } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";
import type { CatalogueFile } from "../catalogues/file.js";
import type { Expected } from "../messages/expected.js";
import { type EntryGroup, hasText, textsOf } from "../messages/groups.js";
import { inspect } from "../messages/inspect.js";
import type { Wanted } from "../messages/wanted.js";
import { type Problem, spellPlace, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";

const collapsed = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Points out authored text that will not be in the source catalogue, and so will not show. */
export function textRemarks(
  { key, source, wanted }: Expected,
  { file }: CatalogueFile,
  engine: Engine,
): Problem[] {
  if (wanted?.isUnit) return [];
  const [first, ...others] = wanted?.texts ?? [];
  if (!hasText(source)) {
    return others.map((other) => {
      const message = `${quote(key)} has other text at ${spellPlace(first)}, which was taken. Give each text its own key.`;
      return warning("conflicting-text", other, message);
    });
  }
  if (!source || !wanted || wanted.isOwnText) return [];
  const entry = spellPlace({ file, line: source.line });
  const held = source.forms.size === 1 ? source.forms.get("bare") : undefined;
  const stale =
    held && isPlain(held.text, engine)
      ? stalePlain(wanted, held.text)
      : staleCounted(wanted, source, engine);
  const shownText = quote(source.forms.get("other")?.text || Object.values(textsOf(source))[0]);
  const cure = held ? "that entry, or empty it" : "its plural forms, or empty them all";
  const message = `${quote(key)} shows ${shownText} from ${entry}, not the text written here. Change ${cure} and run again.`;
  return stale.map((place) =>
    warning("stale-text", { ...place, namespace: wanted.namespace, key }, message),
  );
}

/** Beside a message with values or tags, the authored text may well be a sample. */
function isPlain(text: string, engine: Engine): boolean {
  const { placeholders, nested } = inspect(text, engine);
  return !placeholders.length && !nested.length && !text.includes("<");
}

const stalePlain = ({ texts }: Wanted, held: string): Wanted["texts"] =>
  texts.some(({ text }) => collapsed(text) === collapsed(held)) ? [] : texts.slice(0, 1);

/** Text with the count's placeholder is no sample, so it should be one of the forms. */
function staleCounted({ texts }: Wanted, source: EntryGroup, engine: Engine): Wanted["texts"] {
  const counted = texts.filter(({ text }) =>
    inspect(text, engine).placeholders.some(({ name }) => name === "count"),
  );
  const forms = Object.values(textsOf(source));
  // A message that branches or nests may come to the authored words without spelling them.
  const isComposed = (form: string): boolean => {
    const { plurals, wordings, nested } = inspect(form, engine);
    return !!plurals?.length || wordings.length !== 1 || nested.length > 0;
  };
  if (!counted.length || forms.some(isComposed)) return [];
  const held = forms.map((form) => wordingOf(form, engine));
  return counted.filter(({ text }) => !held.includes(wordingOf(text, engine)));
}

/** The same for `{{count}}`, `{{ count }}`, `<<count>>` and `{{count, number}}`. */
const wordingOf = (text: string, engine: Engine): string =>
  collapsed(
    engine
      .parse(text)
      .map((part) => (isString(part) ? part : `{{${"name" in part ? part.name : "$t"}}}`))
      .join(""),
  );
