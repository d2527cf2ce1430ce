import { foldName } from "../../core/call.js";
import { unique } from "../../core/collections.js";
import { hasText, textsOf } from "../messages/groups.js";
import { inspect } from "../messages/inspect.js";
import { deepPlaceholders } from "../messages/nesting.js";
import { namesIn } from "../messages/placeholders.js";
import type { Table } from "../messages/table.js";
import { filledTags } from "../messages/tags.js";
import type { Wanted } from "../messages/wanted.js";
import { type Problem, warning } from "../project/problems.js";
import { quote } from "../project/wording.js";
import type { Use } from "../scan/use.js";
import { FORMAT_CURE, unknownFormats } from "./wording.js";

const everyWanted = ({ wanted }: Table): Wanted[] =>
  [...wanted.values()].flatMap((group) => [...group.values()]);

/** The texts that a use may show in one locale. */
function shownTexts(table: Table, locale: string, wanted: Wanted, use: Use): string[] {
  const message = table.groupsOf(locale, wanted.namespace).get(wanted.key);
  const texts = message ? textsOf(message) : {};
  return texts.bare && !use.counted ? [texts.bare] : Object.values(texts);
}

/** The bindings that give no value for a placeholder, which then shows as its name. */
export function missingValues(table: Table): Problem[] {
  const { engine, source } = table.project;
  return everyWanted(table).flatMap((wanted) =>
    wanted.uses.flatMap((use) => {
      const { given, file, line } = use;
      if (!given) return [];
      const { namespace, key } = wanted;
      const held = shownTexts(table, source, wanted, use);
      const texts = held.length ? held : wanted.texts.slice(0, 1).map(({ text }) => text);
      const isGiven = (name: string): boolean =>
        [name, name.split(".")[0]]
          .map(foldName)
          .some((each) => given.includes(each) || table.isSetByScript(each));
      const lacking = unique(
        texts.flatMap((text) =>
          namesIn(deepPlaceholders(text, { locale: source, namespace }, engine)),
        ),
      ).filter((name) => !isGiven(name));
      if (!lacking.length) return [];
      const [first] = lacking;
      const cure = first === "count" ? "count" : first.includes(".") ? "values" : `value-${first}`;
      const message = `${quote(key)} is given no value for ${lacking.map(quote).join(", ")}, so the name shows. Add data-idiom-${cure}.`;
      return warning("missing-value", { file, line, namespace, key }, message);
    }),
  );
}

/** The unknown formats in authored text that no source catalogue has taken over. */
export function authoredFormats(table: Table): Problem[] {
  const { engine, source } = table.project;
  return everyWanted(table).flatMap(({ namespace, key, texts, isUnit }) => {
    if (isUnit || hasText(table.groupsOf(source, namespace).get(key))) return [];
    return texts.flatMap(({ text, file, line }) =>
      unknownFormats(inspect(text, engine), table).map((name) => {
        const message = `${quote(key)} has the unknown format ${quote(name)}. ${FORMAT_CURE}`;
        return warning("unknown-format", { file, line, namespace, key }, message);
      }),
    );
  });
}

/** The words of left-out children that every locale's message puts its own in place of. */
export function filledChildren(table: Table): Set<Problem> {
  const { locales, source } = table.project;
  const others = [...locales.keys()].filter((locale) => locale !== source);
  const filled = everyWanted(table).flatMap((wanted) =>
    wanted.uses.flatMap((use) =>
      (use.leftOut ?? []).filter(({ names }) => {
        const texts = others.flatMap((locale) => shownTexts(table, locale, wanted, use));
        const fills = (text: string): boolean =>
          filledTags(text).some((tag) => names.includes(tag));
        return texts.length > 0 && texts.every(fills);
      }),
    ),
  );
  return new Set(filled.flatMap(({ problems }) => problems));
}
