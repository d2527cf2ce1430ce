// Tells what an element's author wrote, where the element shows a translation. It goes by the
// element's record, its key or its own past, and never by what the rest of the page says.
import { isString } from "../../core/collections.js";
import type { Content, Reading } from "../authored.js";
import { type Outlet, setContent } from "../binding.js";
import { childrenOf, isElement, isTextNode, textOf } from "../nodes.js";
import { isGuarded, isScriptUrl } from "../safety.js";
import { quietly } from "../stored-choice.js";
import { addsContent, replacesContent } from "../targets.js";
import { labelLanguage } from "../write-content.js";
import { checksum, childRecords, type ElementRecord, recordOn } from "./format.js";
import type { History } from "./history.js";
import { type Run, readContent, type Shown } from "./read-content.js";
import { writeRecord } from "./write.js";

function contentByRecord(
  outlet: Outlet,
  record: ElementRecord,
  shown: Shown,
  history: History,
): Content | undefined {
  if (Array.isArray(record.label)) outlet.label = record.label;
  const part = outlet.unit ? record.units?.[outlet.unit.run] : record;
  if (!part?.content) return undefined;
  // With a damaged record, what the element shows is all that is known of it.
  const content = quietly(() => readContent(part, shown, history));
  if (!content) labelLanguage(outlet, "");
  return content;
}

function contentByHistory(outlet: Outlet, shown: Shown, history: History): Content | undefined {
  const text = textOf(shown.nodes);
  const authored = text.trim() ? history.authoredFor(outlet, text) : undefined;
  if (authored == null || authored === text) return undefined;
  if (isString(authored)) {
    const isOtherMarkup = !outlet.key && shown.nodes.some(isElement);
    const record = { content: authored ? [authored] : [] };
    return isOtherMarkup ? undefined : readContent(record, shown, history);
  }
  const content = readContent(authored, shown, history);
  // The same words in other elements are not what Idiom wrote.
  return content?.elements.length === childRecords(authored.content).length ? content : undefined;
}

/** Finds `[prepend]` or `[append]` text, which a parser has joined to the author's beside it. */
function findAdded({ element, name }: Outlet, added: (string | null)[]): ChildNode[] {
  const isAhead = name === "prepend";
  const found: ChildNode[] = [];
  let node = isAhead ? element.firstChild : element.lastChild;
  for (const text of isAhead ? added : added.toReversed()) {
    if (!node || isTextNode(node) !== (text !== null)) break;
    if (text !== null && isTextNode(node)) {
      const { data } = node;
      if (!(isAhead ? data.startsWith(text) : data.endsWith(text))) break;
      if (data !== text) {
        const rest: Text = node.splitText(isAhead ? text.length : data.length - text.length);
        if (!isAhead) node = rest;
      }
    }
    found.push(node);
    node = isAhead ? node.nextSibling : node.previousSibling;
  }
  return found;
}

function readAdded(outlet: Outlet, record: ElementRecord): void {
  const added = record[outlet.name as "prepend" | "append"];
  const nodes = Array.isArray(added) ? findAdded(outlet, added) : [];
  if (nodes.length) outlet.added = { nodes, text: textOf(nodes) };
}

function readAttribute(outlet: Outlet, record: ElementRecord, history: History): void {
  const { element, name, shown } = outlet;
  const sum = record.checksums?.[name];
  const isCurrent = sum === undefined || sum === checksum(shown ?? "");
  let authored: unknown = isCurrent ? record.attributes?.[name] : undefined;
  if (authored === undefined && shown) authored = history.authoredFor(outlet, shown);
  // Anybody may have written a record, so it is trusted no more than a message.
  if (isGuarded(element, name)) return;
  if (authored === null || (isString(authored) && !isScriptUrl(element, name, authored)))
    outlet.authored = authored;
}

/**
 * Corrects an outlet that has just been read as it stands, if that turns out to be a translation.
 * A unit names its `run` of nodes. Any other content is all that the element holds.
 */
export function readRecord(outlet: Outlet, history: History, reading: Reading, run?: Run): void {
  const { element, name } = outlet;
  const record = !run || run.root === element ? recordOn(element) : undefined;
  if (!record && !history.mayKnow(outlet)) return;
  if (replacesContent(outlet)) {
    const whole = run ?? { root: element, nodes: childrenOf(element) };
    const shown = { ...whole, reading, isHtml: name === "html" };
    const content =
      (record && contentByRecord(outlet, record, shown, history)) ??
      contentByHistory(outlet, shown, history);
    if (content) setContent(outlet, content);
  } else if (addsContent(outlet)) readAdded(outlet, record ?? {});
  else readAttribute(outlet, record ?? {}, history);
  writeRecord(outlet, history);
}
