import { hasSource, type Message } from "../messages/message.js";
import { splitMessage } from "../messages/pieces.js";
import type { Table } from "../messages/table.js";
import { groupBy } from "../project/grouping.js";

const MOST_CHARACTERS = 2_000;

/** How many texts before a batch's first one its context starts. */
const LEAD = 5;

/** Where a message is first used. With no pages, its namespace stands in. */
export const pageOf = ({ uses, namespace }: Message): string => uses[0]?.file ?? `\0${namespace}`;

/** Makes a reader of the words that stand around a message on its page. */
export function contextReader({ project, messages }: Table): (message: Message) => string {
  const pages = groupBy(messages.filter(hasSource), pageOf);
  const places = new Map<Message, number>();
  for (const page of pages.values())
    for (const [index, message] of page.entries()) places.set(message, index);
  const wordsOf = (source: string): string =>
    splitMessage(source, project.engine)
      .map(({ kind, text }) =>
        kind === "text" ? text : kind === "open" || kind === "close" ? "" : "…",
      )
      .join("");

  return (message) => {
    const page = pages.get(pageOf(message)) ?? [];
    const lines = new Set<string>();
    let size = 0;
    for (let at = Math.max((places.get(message) ?? 0) - LEAD, 0); at < page.length; at++) {
      for (const line of Object.values(page[at].source).map(wordsOf)) {
        size += line.length + 1;
        if (size > MOST_CHARACTERS) return [...lines].join("\n");
        lines.add(line);
      }
    }
    return [...lines].join("\n");
  };
}
