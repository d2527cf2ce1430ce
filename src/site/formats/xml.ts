import sax from "sax";
import { enforce, MAX_DEPTH } from "../../core/limits.js";
import { enforceRowLength } from "./file-limits.js";
import { decodePieces, type FindEncoding } from "./text-stream.js";

export interface XmlElement {
  /** Without a prefix, if the root element has the same one. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: (XmlElement | string)[];
  parent?: XmlElement;
  line: number;
}

export const elementsOf = (parent: XmlElement | undefined, ...names: string[]): XmlElement[] =>
  (parent?.children ?? [])
    .filter((child) => typeof child !== "string")
    .filter(({ name }) => names.includes(name));

export const textIn = ({ children }: XmlElement): string =>
  children.map((child) => (typeof child === "string" ? child : textIn(child))).join("");

export const rootElementOf = (element: XmlElement): XmlElement =>
  element.parent ? rootElementOf(element.parent) : element;

const declaredEncoding: FindEncoding = (start) =>
  /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(start)?.[1];

// The parser's own limit on an attribute is lower than a key may be long.
Object.assign(sax, { MAX_BUFFER_LENGTH: Infinity });

/**
 * Each element that has one of the `names`, with all that it holds, and then the root. Those around
 * them have no children, so no more than one is in memory. No DTD is read, so the only entities are
 * XML's own five.
 */
export async function* readElements(
  chunks: AsyncIterable<Buffer>,
  ...names: string[]
): AsyncGenerator<XmlElement> {
  const settings = { position: true, strictEntities: true };
  const parser = sax.parser(true, settings);
  const open: XmlElement[] = [];
  const finished: XmlElement[] = [];
  let root: XmlElement | undefined;
  let wanted: XmlElement | undefined;
  let prefix = "";
  let rowStart = 0;
  const append = (child: XmlElement | string): void => {
    if (wanted) open.at(-1)?.children.push(child);
  };
  const fail = (problem: string): never => {
    throw new Error(`line ${parser.line + 1}: ${problem}`);
  };

  parser.onerror = ({ message }) =>
    fail(`invalid XML (${message.split("\n")[0].toLowerCase()}); fix the syntax`);
  parser.ondoctype = (doctype) => {
    if (doctype.includes("<!ENTITY"))
      fail("it declares entities, which are never read. Write their text in their place");
  };
  parser.onopentag = ({ name: written, attributes }: sax.Tag) => {
    enforce(open.length + 1, MAX_DEPTH, "levels of XML");
    const parent = open.at(-1);
    if (root && !parent) fail("invalid XML: it must have one root element");
    if (!root) prefix = written.slice(0, written.indexOf(":") + 1);
    const name = written.startsWith(prefix) ? written.slice(prefix.length) : written;
    const element: XmlElement = { name, attributes, children: [], parent, line: parser.line + 1 };
    root ??= element;
    append(element);
    open.push(element);
    if (wanted) return;
    rowStart = parser.position;
    if (names.includes(name)) wanted = element;
  };
  parser.onclosetag = () => {
    if (open.pop() !== wanted || !wanted) return;
    finished.push(wanted);
    wanted = undefined;
  };
  parser.ontext = append;
  parser.oncdata = append;

  for await (const piece of decodePieces(chunks, declaredEncoding)) {
    parser.write(piece);
    enforceRowLength(parser.position - rowStart);
    yield* finished.splice(0);
  }
  parser.close();
  yield root ?? fail("invalid XML: it must have one root element");
}
