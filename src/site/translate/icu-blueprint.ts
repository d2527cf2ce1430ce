import type { Engine } from "../../core/engine.js";
import { pairTags, splitMessage } from "../messages/pieces.js";
import type { Translation } from "../messages/translations.js";
import {
  type Blueprint,
  type Counting,
  canBeModel,
  categoriesNeeded,
  limitSentences,
  samplesFor,
} from "./blueprint.js";
import type { Part } from "./segment.js";

interface Choice {
  /** As in `{count, plural, offset:1`. */
  head: string;
  name: string;
  type: string;
  offset: number;
  branches: Map<string, Node[]>;
}

/** A `#` knows its plural, as it may end up inside another choice. */
type Node = Choice | (Part & { poundOf?: Choice });

const HEAD = /^\{\s*(?<name>[^\s,]+)\s*,\s*(?<type>\w+)\s*,\s*(?:offset:\s*(?<offset>-?\d+))?/;

const isChoice = (node: Node): node is Choice => "branches" in node;

function readNodes(message: string, engine: Engine): Node[] {
  const root: Node[] = [];
  const open: { choice: Choice; outer: Node[] }[] = [];
  let nodes = root;
  for (const piece of splitMessage(message, engine)) {
    const { kind, text } = piece;
    if (kind === "text") nodes.push({ kind, text: text.replaceAll("''", "'") });
    else if (kind !== "syntax")
      nodes.push({ ...piece, poundOf: text === "#" ? open.at(-1)?.choice : undefined });
    else if (text.endsWith("}")) nodes = open.pop()?.outer ?? root;
    else {
      const head = HEAD.exec(text);
      if (head?.groups) {
        const { name, type, offset = 0 } = head.groups;
        const choice = {
          head: head[0].trimEnd(),
          name,
          type,
          offset: +offset,
          branches: new Map(),
        };
        nodes.push(choice);
        open.push({ choice, outer: nodes });
      }
      nodes = [];
      open.at(-1)?.choice.branches.set(text.slice(head?.[0].length ?? 1, -1).trim(), nodes);
    }
  }
  return root;
}

function isCountOf(choice: Choice, node: Node): boolean {
  if (isChoice(node) || node.kind !== "placeholder") return false;
  const [, name] = /^\{\s*([^\s,}]+)\s*(?:,\s*number\s*)?\}$/.exec(node.text) ?? [];
  return node.poundOf === choice || (name === choice.name && !choice.offset);
}

const showsCount = (choice: Choice, nodes: Node[] = []): boolean =>
  nodes.some((node) =>
    isChoice(node)
      ? [...node.branches.values()].some((inner) => showsCount(choice, inner))
      : isCountOf(choice, node),
  );

/** Each branch that the target needs, the source's branch to make it from, and counts that take it. */
function branchesFor(choice: Choice, from: string, to: string): [string, string, string[]][] {
  const names = [...choice.branches.keys()];
  const kept = names.filter((name) => choice.type === "select" || name.startsWith("="));
  const asWritten = kept.map((name): [string, string, string[]] => [name, name, []]);
  if (choice.type === "select") return asWritten;
  const exact = kept.map((name) => String(Number(name.slice(1)) - choice.offset));
  const counting: Counting = { from, to, exact, ordinal: choice.type === "selectordinal" };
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
function print(parts: Exclude<Node, Choice>[], within?: Choice): string {
  const written = parts.map(({ kind, text, poundOf }) => {
    if (poundOf && poundOf !== within)
      return poundOf.offset ? `${poundOf.head} other {#}}` : `{${poundOf.name}, number}`;
    if (kind !== "text") return text;
    const quoted = text.replace(/^'|'(?=['#<>{}|]|$)|(?<=['#])'/g, "''");
    return within && within.type !== "select" ? quoted.replace(/#+/g, "'$&'") : quoted;
  });
  return written.join("");
}

/** Moves the choices to the outside, so that every branch is a whole sentence. */
export function icuBlueprint({ source, locale }: Translation, engine: Engine): Blueprint {
  const sentences: Part[][] = [];

  const plan = (
    nodes: Node[],
    samples: Map<Choice, string[]>,
    within?: Choice,
  ): Blueprint["assemble"] => {
    const choice = nodes.find(isChoice);
    if (!choice) {
      const parts = nodes.flatMap((node): Part[] => {
        if (isChoice(node)) return [];
        const kind = node.kind === "open" || node.kind === "close" ? "tag" : node.kind;
        return [
          { ...node, kind, samples: [...samples].find(([each]) => isCountOf(each, node))?.[1] },
        ];
      });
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
