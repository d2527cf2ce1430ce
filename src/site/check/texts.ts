import { createCall } from "../../core/call.js";
import { unique } from "../../core/collections.js";
import type { Engine } from "../../core/engine.js";
import { render } from "../../core/render.js";
import type { StoredCatalogue } from "../catalogues/store.js";
import { type EntryGroup, textsOf } from "../messages/groups.js";
import { type Inspection, inspect, type Nested } from "../messages/inspect.js";
import { deepPlaceholders, type Origin, targetsOf } from "../messages/nesting.js";
import {
  comparePlaceholders,
  hintAtLoss,
  isForOneCount,
  namesIn,
  type Offer,
} from "../messages/placeholders.js";
import type { Table } from "../messages/table.js";
import { emptiedTags, pairedTags, unbalancedTags } from "../messages/tags.js";
import { explain } from "../project/errors.js";
import { isComputed } from "../project/holes.js";
import { error, type Problem, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";
import { checkUnitTexts } from "./unit-texts.js";
import { FORMAT_CURE, literalEntities, unknownFormats } from "./wording.js";

/** Checks each text of a catalogue by itself, and against the source language's. */
export function checkTexts(table: Table, catalogue: StoredCatalogue): Problem[] {
  const { engine, source } = table.project;
  const { locale, namespace, file } = catalogue;
  const problems: Problem[] = [];
  for (const message of table.groupsOf(locale, namespace).values()) {
    const wanted = table.wanted.get(namespace)?.get(message.key);
    // An entry that nothing asks for is judged as the unit that it may once have been.
    if (wanted ? wanted.isUnit : table.project.options.auto && /\s/.test(message.key)) {
      problems.push(
        ...checkUnitTexts(catalogue, message, wanted?.texts[0]?.text ?? message.spelled),
      );
      continue;
    }
    const original = locale === source ? undefined : originalOf(table, namespace, message);
    const offer = original && offerOf(original, { locale: source, namespace }, engine);
    const sourceWordings = Object.values(original?.texts ?? {}).flatMap(
      (text) => inspect(text, engine).wordings,
    );
    const paired = sourceWordings.flatMap(pairedTags);
    for (const [form, entry] of message.forms) {
      if (!entry.text) continue;
      const subject = { file, line: entry.line, locale, namespace, key: entry.key };
      const report = (make: typeof error, code: string, text: string): number =>
        problems.push(make(code, subject, `${quote(entry.key)} ${text}.`));
      const inspection = inspect(entry.text, engine);
      const { fault, nested, wordings } = inspection;
      const invalid = fault ?? limitFault(inspection, catalogue, engine);
      if (invalid) {
        report(error, "invalid-message", `is invalid: ${invalid}`);
        continue;
      }
      const unbalanced = unique(wordings.flatMap((text) => unbalancedTags(text, paired)));
      if (unbalanced.length)
        report(error, "unbalanced-tags", `has unbalanced tags: ${unbalanced.join(", ")}`);
      for (const { key } of nested.filter((each) => isDangling(each, catalogue, table))) {
        report(
          error,
          "missing-reference",
          `nests $t(${key}), which does not exist. Add it, or correct the name`,
        );
      }
      for (const name of unknownFormats(inspection, table))
        report(warning, "unknown-format", `has the unknown format ${quote(name)}. ${FORMAT_CURE}`);
      const entities = literalEntities(entry.text, wanted).join(", ");
      if (entities) {
        const cure = "Write the character itself, or bind it as [html]";
        report(warning, "literal-entity", `shows ${entities} as it is written. ${cure}`);
      }
      for (const name of unique(wordings.flatMap((text) => emptiedTags(text, sourceWordings)))) {
        const effect = "so the source language's words show there. Translate them";
        report(warning, "empty-tag", `has nothing in <${name}>, ${effect}`);
      }
      if (!offer) continue;
      const needsCount = form === "bare" ? !message.cardinal : !isForOneCount(form, locale);
      const placeholders = deepPlaceholders(entry.text, catalogue, engine);
      const { unknown, dropped } = comparePlaceholders(placeholders, offer, needsCount);
      const [extra, lost] = [unknown, dropped].map((names) => names.map(quote).join(", "));
      if (extra)
        report(
          error,
          "unknown-placeholder",
          `has the placeholder ${extra}, which the source text lacks${lost && `. The source has ${lost}`}`,
        );
      else if (lost) {
        const hint = hintAtLoss(dropped, entry.text, form, locale);
        report(
          warning,
          "dropped-placeholder",
          `leaves out the source text's placeholder ${lost}${hint}`,
        );
      }
    }
  }
  return problems;
}

interface Original {
  texts: Record<string, string>;
  isCounted: boolean;
}

/** The source text of a message. A context that only the translation has goes by its plain key. */
function originalOf(table: Table, namespace: string, message: EntryGroup): Original | undefined {
  const { source, options } = table.project;
  const contextStart = message.key.lastIndexOf(options.contextSeparator ?? "_");
  for (const key of contextStart > 0
    ? [message.key, message.key.slice(0, contextStart)]
    : [message.key]) {
    const held = table.groupsOf(source, namespace).get(key);
    const wanted = table.wanted.get(namespace)?.get(key);
    const isCounted = [held, wanted, message].some((each) => each?.cardinal || each?.ordinal);
    const texts = held ? textsOf(held) : {};
    if (Object.keys(texts).length) return { texts, isCounted };
    if (wanted?.texts.length) return { texts: { bare: wanted.texts[0].text }, isCounted };
    if (held || wanted) return undefined;
  }
  // With no source catalogue, a key that is a sentence is its own source text.
  return /\s/.test(message.key) && !table.hasUses
    ? { texts: { bare: message.key }, isCounted: message.cardinal }
    : undefined;
}

/** Undefined if the source text is itself invalid, and so no measure for others. */
export function offerOf(
  { texts, isCounted }: Original,
  origin: Origin,
  engine: Engine,
): Offer | undefined {
  if (Object.values(texts).some((text) => inspect(text, engine).fault)) return undefined;
  const taken = Object.values(texts).map((text) => deepPlaceholders(text, origin, engine));
  const forms = taken.map((form) => namesIn(form.filter(({ isSelector }) => !isSelector)));
  return {
    allowed: new Set([...taken.flatMap(namesIn), ...(isCounted ? ["count"] : [])]),
    needed: forms[0].filter(
      (name) => forms.every((form) => form.includes(name)) && !(isCounted && name === "count"),
    ),
    showsCount: isCounted && forms.flat().includes("count"),
  };
}

/** A key that exists only with contexts is found when the call gives one. */
function isDangling(reference: Nested, origin: Origin, { project, groupsOf }: Table): boolean {
  if (isComputed(reference.key) || targetsOf(reference, origin, project.engine).length)
    return false;
  const start = reference.key + (project.options.contextSeparator ?? "_");
  return ![...groupsOf(project.source, origin.namespace).keys()].some((key) =>
    key.startsWith(start),
  );
}

/** Renders a message once, which shows a `$t` cycle or markup that is too deep. */
function limitFault(
  { wordings, nested }: Inspection,
  { locale, namespace }: Origin,
  engine: Engine,
): string | undefined {
  try {
    for (const text of wordings) {
      unbalancedTags(text, []);
      if (!nested.length) continue;
      const call = createCall(engine, {}, { to: locale, inherited: namespace });
      render(engine.compile(text, "i18next") ?? [], call);
    }
    return undefined;
  } catch (cause) {
    return explain(cause);
  }
}
