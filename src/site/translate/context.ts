import type { Engine } from "../../core/engine.js";
import { splitMessage } from "../messages/pieces.js";
import type { Translation } from "../messages/translations.js";

const MOST_CHARACTERS = 2_000;

/** How many texts before a batch's first one its context starts. */
const LEAD = 5;

/** Where a unit is first used. With no pages, its namespace stands in. */
export const pageOf = ({ pages, namespace }: Translation): string => pages[0] ?? `\0${namespace}`;

/** Makes a reader of the words that stand around a unit on its page. */
export function contextReader(units: Translation[], engine: Engine): (unit: Translation) => string {
  const byPage = new Map<string, Translation[]>();
  for (const unit of units) {
    const others = byPage.get(pageOf(unit));
    if (others) others.push(unit);
    else byPage.set(pageOf(unit), [unit]);
  }
  const wordsOf = ({ source }: Translation): string =>
    splitMessage(source, engine)
      .map(({ kind, text }) =>
        kind === "text" ? text : kind === "open" || kind === "close" ? "" : "…",
      )
      .join("");

  return (unit) => {
    const page = byPage.get(pageOf(unit)) ?? [];
    const lines = new Set<string>();
    let size = 0;
    for (const neighbour of page.slice(Math.max(page.indexOf(unit) - LEAD, 0))) {
      const line = wordsOf(neighbour);
      size += line.length + 1;
      if (size > MOST_CHARACTERS) break;
      lines.add(line);
    }
    return [...lines].join("\n");
  };
}
