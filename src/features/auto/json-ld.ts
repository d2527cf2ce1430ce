import { isRecord, isString } from "../../core/collections.js";
import { asKey } from "../../dom/authored.js";
import { createOutlet, type Outlet } from "../../dom/binding.js";
import { OWN_PREFIX } from "../../dom/describe.js";
import { isTextNode } from "../../dom/nodes.js";
import { checksum } from "../../dom/records/format.js";
import { plainOutline } from "./sentence.js";
import { textUnit } from "./units.js";

export const JSON_LD = "json-ld";

/** On a script that a server translated: the `checksum` of that, a space, and the authored data. */
const AUTHORED_DATA = `${OWN_PREFIX}data`;

const WORDED = ["name", "headline", "description", "text", "articleSection"];

/** One script's data as its author wrote it, with the texts that are to take the place of some. */
interface Data {
  node: Text;
  authored: string;
  texts: Map<string, string>;
  last: Outlet;
}

const dataOf = new WeakMap<Outlet, Data>();

export const isJsonLd = (element: Element): boolean =>
  element.localName === "script" &&
  element.getAttribute("type")?.toLowerCase() === "application/ld+json";

/** Those whose `name` is a proper name: by their type, or by what they are to something else. */
const NAMED_TYPE = /(Person|Organization|Corporation|Brand)(,|$)/;
const NAMED_ROLE =
  /^(author|creator|publisher|brand|manufacturer|founder|organizer|performer|seller)$/;

/** Kinds of organisation whose name may also just say what they are, as "Tea shop" does. */
const BUSINESS_TYPE =
  /(Business|Store|Shop|Restaurant|Bakery|Hotel|School|University|Airline)(,|$)/;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A number passes through as a string that starts with this, since parsing would round it. */
const NUMBER_MARK = "\0";

/** Some JSON-LD with each worded value put through `change`. Throws if it is not JSON. */
function rewrite(
  json: string,
  change: (text: string, isLikelyName: boolean) => string,
  locale?: string,
): string {
  const visit = (value: unknown, name = "", holder = "", holderType = ""): unknown => {
    if (Array.isArray(value)) return value.map((each) => visit(each, name, holder, holderType));
    if (isRecord(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, each]) => [
          key,
          visit(each, key, name, String(value["@type"])),
        ]),
      );
    if (!isString(value) || value.startsWith(NUMBER_MARK)) return value;
    if (name === "inLanguage") return locale ?? value;
    const isName = name === "name" && (NAMED_TYPE.test(holderType) || NAMED_ROLE.test(holder));
    return WORDED.includes(name) && !isName
      ? change(value, name === "name" && BUSINESS_TYPE.test(holderType))
      : value;
  };
  const quoted = json.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') ? token : JSON.stringify(NUMBER_MARK + token),
  );
  return JSON.stringify(visit(JSON.parse(quoted))).replace(/"\\u0000(-?\d[\d.eE+-]*)"/g, "$1");
}

const ENTITIES: Record<string, string | undefined> = {
  amp: "&",
  quot: '"',
  apos: "'",
  lt: "<",
  gt: ">",
  nbsp: "\u00a0",
  hellip: "…",
  ndash: "–",
  mdash: "—",
  lsquo: "‘",
  rsquo: "’",
  ldquo: "“",
  rdquo: "”",
};

/** A CMS escapes its JSON-LD as it does its HTML, though nothing reads it so. */
const decoded = (text: string): string =>
  text.replace(/&(?:#(\d{1,5}|x[\da-f]{1,5})|([a-z]{2,6}));/gi, (written, number, name) =>
    number ? String.fromCodePoint(Number(`0${number}`)) : (ENTITIES[name] ?? written),
  );

/** What a script's author wrote. Data that the page has changed since it was served is its own. */
function authoredIn(script: Element, shown: string): string {
  const [record, start] = [script.getAttribute(AUTHORED_DATA), `${checksum(shown)} `];
  return record?.startsWith(start) ? record.slice(start.length) : shown;
}

/** Leaves on a translated script what a browser needs to give it another language. */
export function recordJsonLd(outlet: Outlet): void {
  const data = dataOf.get(outlet);
  if (data && data.node.data !== data.authored)
    outlet.element.setAttribute(AUTHORED_DATA, `${checksum(data.node.data)} ${data.authored}`);
}

/** An outlet for each text in a JSON-LD script. One that is not valid JSON has none. */
export function jsonLdOutlets(script: Element, isProse: (text: string) => boolean): Outlet[] {
  const node = script.firstChild;
  if (!isTextNode(node)) return [];
  const authored = authoredIn(script, node.data);
  const keys = new Map<string, boolean>();
  try {
    rewrite(authored, (text, isLikelyName) => {
      if (isProse(asKey(text))) keys.set(asKey(text), isLikelyName);
      return text;
    });
  } catch {
    return [];
  }
  const outlets = [...keys].map(([key, isLikelyName]) =>
    createOutlet(
      script,
      { name: JSON_LD, key },
      Object.assign(textUnit(0, plainOutline(asKey(decoded(key)), key)), { isLikelyName }),
    ),
  );
  const data = { node, authored, texts: new Map(), last: outlets[outlets.length - 1] };
  for (const outlet of outlets) dataOf.set(outlet, data);
  return outlets;
}

/** Takes one outlet's text. After the last of a script's, the script is written. */
export function writeJsonLd(outlet: Outlet, text: string | undefined, locale: string): void {
  const data = dataOf.get(outlet);
  if (!data) return;
  const { node, authored, texts } = data;
  if (text === undefined || text === outlet.key) texts.delete(outlet.key);
  else texts.set(outlet.key, text);
  if (outlet !== data.last) return;
  const translate = (source: string): string => texts.get(asKey(source)) ?? source;
  // An escaped `<` cannot end the script element.
  const json = texts.size
    ? rewrite(authored, translate, locale).replaceAll("<", "\\u003c")
    : authored;
  if (node.data !== json) node.data = json;
}

/** Whether an outlet is of a script that shows a translation, or is about to. */
export function isTranslatedJsonLd(outlet: Outlet): boolean {
  const data = dataOf.get(outlet);
  return !!data && (data.texts.size > 0 || data.node.data !== data.authored);
}

/** Gives a script its authored data back. */
export function restoreJsonLd(outlet: Outlet): void {
  const data = dataOf.get(outlet);
  if (data) data.node.data = data.authored;
}
