import type { Outlet } from "../../dom/binding.js";
import { isTextElement } from "../../dom/describe.js";
import type { Markup } from "../project/pages.js";
import { error, type FilePlace, type Problem } from "../project/problems.js";

export type Locate = (node: Node) => Required<FilePlace>;

/** What makes a browser read a bound element's content otherwise than its author meant. */
export function markupFaults(
  element: Element,
  { html, locations }: Markup,
  placeOf: Locate,
): Problem[] {
  const faults: Problem[] = [];
  const { startTag, endTag } = locations.get(element) ?? {};
  const isSelfClosed =
    startTag &&
    /["'\s]\/>$|^<[\w-]+\/>$/.test(html.slice(startTag.startOffset, startTag.endOffset));
  for (const child of element.querySelectorAll("*")) {
    const { startOffset = 0, endOffset = 0 } = locations.get(child)?.startTag ?? {};
    if (html[startOffset - 1] !== "<" || html[endOffset] !== ">") continue;
    const tail = html.slice(startOffset + 1, endOffset + 1);
    faults.push(
      error(
        "unescaped-placeholder",
        placeOf(child),
        `HTML reads <<${tail} as a tag. In content, write &lt;&lt;${tail}.`,
      ),
    );
  }
  if (isTextElement(element) && (isSelfClosed || (!endTag && !faults.length))) {
    const message =
      "<idiom-text> is not closed, so it swallows what follows. HTML ignores the slash in <idiom-text/>: write </idiom-text>.";
    return [error("unclosed-element", placeOf(element), message)];
  }
  return faults;
}

export function unsafeTarget({ element, name }: Outlet, place: FilePlace): Problem {
  const target = `${name ? `[${name}]` : "The content"} of <${element.localName}>`;
  const message = `${target} could run script, so it is never translated. Remove the binding.`;
  return error("unsafe-target", place, message);
}
