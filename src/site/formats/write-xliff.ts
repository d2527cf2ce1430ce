import type { Engine } from "../../core/engine.js";
import { spellReference } from "./reference.js";
import type { Row, Writer } from "./row.js";
import { codesIn } from "./xliff-codes.js";
import type { Inline } from "./xliff-inline.js";
import { TARGET_STATES } from "./xliff-states.js";
import { EXPORT_TOOL } from "./xliff-units.js";
import {
  escapeXml,
  startTag,
  XML_DECLARATION,
  type XmlAttributes,
  xmlElement,
} from "./xml-markup.js";

function inlineXml(inline: Inline): string {
  if (typeof inline === "string") return escapeXml(inline);
  const { role, id, data: text = "" } = inline;
  if (role === "close") return "</g>";
  const tag = /^<([a-z][\w-]*)/i.exec(text)?.[1];
  const attributes = { id, ctype: tag && `x-html-${tag}`, "equiv-text": text };
  return role === "open" ? startTag("g", attributes) : xmlElement("x", attributes);
}

function pairXml(source: string, target: string, state: XmlAttributes, engine: Engine): string[] {
  const model = codesIn(source, engine);
  return [
    xmlElement("source", {}, model.map(inlineXml).join("")),
    xmlElement("target", state, codesIn(target, engine, model).map(inlineXml).join("")),
  ];
}

function unitXml(row: Row, engine: Engine): string {
  const { key, source = "", target, state = "missing", suggestion, notes = [], pages = [] } = row;
  const children = [
    ...pairXml(source, target, TARGET_STATES[state], engine),
    ...notes.map((note) => xmlElement("note", {}, escapeXml(note))),
    ...pages.map((page) => {
      const context = xmlElement("context", { "context-type": "sourcefile" }, escapeXml(page));
      return xmlElement("context-group", { purpose: "location" }, context);
    }),
  ];
  if (suggestion) {
    const quality = { "match-quality": `${Math.floor(suggestion.likeness * 100)}%` };
    const pair = pairXml(suggestion.source, suggestion.text, {}, engine);
    children.push(xmlElement("alt-trans", { ...quality, "xml:space": "preserve" }, pair.join("")));
  }
  const attributes = {
    id: row.reference?.slot,
    resname: key,
    extradata: spellReference(row),
    approved: state === "translated" ? "yes" : undefined,
    "xml:space": "preserve",
  };
  const content = `${children.map((child) => `\n        ${child}`).join("")}\n      `;
  return `      ${xmlElement("trans-unit", attributes, content)}\n`;
}

export const writeXliff: Writer = function* (rows, { engine, sourceLocale, locale }) {
  const languages = { "source-language": sourceLocale, "target-language": locale };
  yield `${XML_DECLARATION}<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">
  ${startTag("file", { original: "site", datatype: "plaintext", ...languages })}
    <header>${xmlElement("tool", { "tool-id": EXPORT_TOOL, "tool-name": "Idiom" })}</header>
    <body>\n`;
  for (const row of rows) yield unitXml(row, engine);
  yield "    </body>\n  </file>\n</xliff>\n";
};
