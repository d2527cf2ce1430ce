import { unique } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";
import { FORMATTING } from "../../dom/markup.js";
import { offerOf } from "../check/texts.js";
import { COUNT } from "../check/unit-texts.js";
import { explain } from "../project/errors.js";
import { quote } from "../project/wording.js";
import { inspect } from "./inspect.js";
import { deepPlaceholders } from "./nesting.js";
import { comparePlaceholders, isForOneCount } from "./placeholders.js";
import { emptiedTags, isElement, pairedTags, tagsOf, unbalancedTags } from "./tags.js";
import type { Translation } from "./translations.js";

/** What a translation is measured against. */
export type Measure = Pick<
  Translation,
  "locale" | "namespace" | "form" | "source" | "sourceForms" | "isLiteral"
>;

/**
 * Why a text cannot be a unit's translation, as the end of a sentence that begins with its key.
 * Undefined if its tags and placeholders fit. Formatting such as `<em>` may come and go.
 */
export function misfit(text: string, unit: Measure, engine: Engine): string | undefined {
  const fault = !unit.isLiteral && inspect(text, engine).fault;
  // A source text that is itself invalid is no measure.
  if (fault && !inspect(unit.source, engine).fault) return `is invalid: ${fault}`;
  try {
    const valueMisfit = unit.isLiteral ? countMisfit : placeholderMisfit;
    return tagMisfit(text, unit, engine) ?? valueMisfit(text, unit, engine);
  } catch (cause) {
    return `is invalid: ${explain(cause)}`;
  }
}

function tagMisfit(text: string, unit: Measure, engine: Engine): string | undefined {
  const wordingsOf = (message: string): string[] => {
    const wordings = unit.isLiteral ? [] : inspect(message, engine).wordings;
    return wordings.length ? wordings : [message];
  };
  const [own, model] = [text, unit.source].map(wordingsOf);
  const anyForm = [unit.source, ...Object.values(unit.sourceForms)].flatMap(wordingsOf);
  const paired = anyForm.flatMap(pairedTags);
  const faultsIn = (wordings: string[]): string[] =>
    unique(wordings.flatMap((wording) => unbalancedTags(wording, paired)));
  const unbalanced = faultsIn(own).filter((each) => !faultsIn(model).includes(each));
  if (unbalanced.length) return `has unbalanced tags: ${unbalanced.join(", ")}`;

  const surplus = (one: string[], other: string[]): string | undefined => {
    const allowed = elementCounts(other);
    return [...elementCounts(one)].find(([name, count]) => count > (allowed.get(name) ?? 0))?.[0];
  };
  const unknown = [...elementCounts(own).keys()].find((name) => !elementCounts(anyForm).has(name));
  if (unknown) return `has the tag <${unknown}>, which the source text lacks`;
  const lost = surplus(model, own);
  if (lost) return `leaves out the source text's tag <${lost}>`;
  const [emptied] = own.flatMap((wording) => emptiedTags(wording, model));
  return emptied && `has nothing in <${emptied}>`;
}

/** How often, at most, a wording has each tag that stands for one of the page's own elements. */
function elementCounts(wordings: string[]): Map<string, number> {
  const most = new Map<string, number>();
  for (const wording of wordings) {
    const names = tagsOf(wording)
      .filter((tag) => isElement(tag) && !/^w?br$/i.test(tag.name))
      .filter(({ name, inner }) => !inner || !FORMATTING.test(name))
      .map(({ name }) => name.toLowerCase());
    for (const name of unique(names)) {
      const count = names.filter((each) => each === name).length;
      most.set(name, Math.max(most.get(name) ?? 0, count));
    }
  }
  return most;
}

function countMisfit(text: string, { form, locale, source }: Measure): string | undefined {
  const isNeeded = form !== "bare" && COUNT.test(source) && !isForOneCount(form, locale);
  return isNeeded && !COUNT.test(text)
    ? `leaves out the source text's placeholder "count"`
    : undefined;
}

function placeholderMisfit(text: string, unit: Measure, engine: Engine): string | undefined {
  const { locale, namespace, form, source, sourceForms } = unit;
  const isCounted = form !== "bare" || Object.keys(sourceForms).some((name) => name !== "bare");
  const origin = { locale: engine.sourceLocale, namespace };
  const offer = offerOf({ texts: { ...sourceForms, source }, isCounted }, origin, engine);
  if (!offer) return undefined;
  const showsCount = inspect(source, engine).placeholders.some(({ name }) => name === "count");
  const needsCount = showsCount && (form === "bare" || !isForOneCount(form, locale));
  const placeholders = deepPlaceholders(text, unit, engine);
  const { unknown, dropped } = comparePlaceholders(placeholders, offer, needsCount);
  if (unknown.length)
    return `has the placeholder ${quote(unknown[0])}, which the source text lacks`;
  return dropped[0] && `leaves out the source text's placeholder ${quote(dropped[0])}`;
}
