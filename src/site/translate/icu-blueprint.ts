import {
  type MessageFormatElement,
  type PluralElement,
  type SelectElement,
  TYPE,
} from "@formatjs/icu-messageformat-parser";
import type { Engine } from "../../core/engine.js";
import { locateIcu } from "../../features/icu/parse.js";
import { icuLeaf, pairTags } from "../messages/pieces.js";
import type { Translation } from "../messages/translations.js";
import {
  type Blueprint,
  type Counting,
  canBeModel,
  categoriesNeeded,
  limitSentences,
  samplesFor,
} from "./blueprint.js";
import type { SentencePart } from "./segment.js";

interface Choice {
  /** As in `{count, plural, offset:1`. */
  head: string;
  name: string;
  isSelect: boolean;
  ordinal: boolean;
  offset: number;
  branches: Map<string, IcuNode[]>;
}

interface IcuPart extends SentencePart {
  /** A `#` knows its plural, as it may end up inside another choice. */
  poundOf?: Choice;
  /** The value that it shows as a plain number would. */
  shows?: string;
}

type IcuNode = Choice | IcuPart;

const isChoice = (node: IcuNode): node is Choice => "branches" in node;

function choiceFrom(element: PluralElement | SelectElement): Choice {
  const isSelect = element.type === TYPE.select;
  const ordinal = !isSelect && element.pluralType === "ordinal";
  const offset = isSelect ? 0 : element.offset;
  const type = isSelect ? "select" : ordinal ? "selectordinal" : "plural";
  const head = `{${element.value}, ${type},${offset ? ` offset:${offset}` : ""}`;
  return { head, name: element.value, isSelect, ordinal, offset, branches: new Map() };
}

function readNodes(message: string, engine: Engine): IcuNode[] {
  const read = (element: MessageFormatElement, within?: Choice): IcuNode[] => {
    if ("options" in element) {
      const choice = choiceFrom(element);
      for (const [name, { value }] of Object.entries(element.options))
        choice.branches.set(
          name,
          value.flatMap((inner) => read(inner, choice)),
        );
      return [choice];
    }
    const isPlain =
      element.type === TYPE.argument || (element.type === TYPE.number && !element.style);
    return icuLeaf(message, element, !!within && !within.isSelect, engine).pieces.map(
      ({ kind, text }) => ({
        kind,
        text: kind === "text" ? text.replaceAll("''", "'") : text,
        poundOf: element.type === TYPE.pound ? within : undefined,
        shows: isPlain ? element.value : undefined,
      }),
    );
  };
  return locateIcu(message).flatMap((element) => read(element));
}

const isCountOf = (choice: Choice, { poundOf, shows }: IcuPart): boolean =>
  poundOf === choice || (shows === choice.name && !choice.offset);

const showsCount = (choice: Choice, nodes: IcuNode[] = []): boolean =>
  nodes.some((node) =>
    isChoice(node)
      ? [...node.branches.values()].some((inner) => showsCount(choice, inner))
      : isCountOf(choice, node),
  );

/** Each branch that the target needs, the source's branch to make it from, and counts that take it. */
function branchesFor(choice: Choice, from: string, to: string): [string, string, string[]][] {
  const names = [...choice.branches.keys()];
  const kept = names.filter((name) => choice.isSelect || name.startsWith("="));
  const asWritten = kept.map((name): [string, string, string[]] => [name, name, []]);
  if (choice.isSelect) return asWritten;
  const exact = kept.map((name) => String(Number(name.slice(1)) - choice.offset));
  const counting: Counting = { from, to, exact, ordinal: choice.ordinal };
  const shows = (name: string): boolean => showsCount(choice, choice.branches.get(name));
  const counted = categoriesNeeded(counting).map((category): [string, string, string[]] => {
    const isModel =
      names.includes(category) &&
      canBeModel(category, shows(category) || !shows("other"), counting);
    const model = isModel ? category : "other";
    return [category, model, samplesFor(category, [model], counting)];
  });
  return [...asWritten, ...counted];
}

/** A sentence as ICU, where `within` is the choice that directly holds it. */
function print(parts: IcuPart[], within?: Choice): string {
  const written = parts.map(({ kind, text, poundOf }) => {
    if (poundOf && poundOf !== within)
      return poundOf.offset ? `${poundOf.head} other {#}}` : `{${poundOf.name}, number}`;
    if (kind !== "text") return text;
    const quoted = text.replace(/^'|'(?=['#<>{}|]|$)|(?<=['#])'/g, "''");
    return within && !within.isSelect ? quoted.replace(/#+/g, "'$&'") : quoted;
  });
  return written.join("");
}

/** Moves the choices to the outside, so that every branch is a whole sentence. */
export function icuBlueprint({ source, locale }: Translation, engine: Engine): Blueprint {
  const sentences: SentencePart[][] = [];

  const plan = (
    nodes: IcuNode[],
    samples: Map<Choice, string[]>,
    within?: Choice,
  ): Blueprint["assemble"] => {
    const choice = nodes.find(isChoice);
    if (!choice) {
      const parts = (nodes as IcuPart[]).map((node) => ({
        ...node,
        samples: [...samples].find(([each]) => isCountOf(each, node))?.[1],
      }));
      const index = sentences.push(pairTags(parts)) - 1;
      limitSentences(sentences.length);
      return (translated) => print(translated[index], within);
    }
    const at = nodes.indexOf(choice);
    const branches = branchesFor(choice, engine.sourceLocale, locale).map(
      ([name, model, counts]) => {
        const whole = nodes.toSpliced(at, 1, ...(choice.branches.get(model) ?? []));
        return { name, assemble: plan(whole, new Map(samples).set(choice, counts), choice) };
      },
    );
    return (translated) =>
      `${choice.head} ${branches.map(({ name, assemble }) => `${name} {${assemble(translated)}}`).join(" ")}}`;
  };

  return { sentences, assemble: plan(readNodes(source, engine), new Map()) };
}
