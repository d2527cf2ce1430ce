import type { Engine } from "../../../core/engine.js";
import { EXPORT_TOOL } from "../../formats/xliff-rows.js";
import type { HandoutRow, HandoutWriter } from "../handout.js";
import { codesIn, type MessageCode } from "../xliff-codes.js";
import { TARGET_STATES } from "../xliff-states.js";

type Attributes = Record<string, string | undefined>;

const escapeText = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** A parser would read a tab or a line break in an attribute as a space. */
const escapeAttribute = (text: string): string =>
  escapeText(text).replaceAll('"', "&quot;").replaceAll("\t", "&#9;").replaceAll("\n", "&#10;");

const startOf = (name: string, attributes: Attributes): string =>
  Object.entries(attributes).reduce(
    (tag, [key, value]) => (value ? `${tag} ${key}="${escapeAttribute(value)}"` : tag),
    `<${name}`,
  );

const element = (name: string, attributes: Attributes, xml = ""): string =>
  xml ? `${startOf(name, attributes)}>${xml}</${name}>` : `${startOf(name, attributes)}/>`;

function inlineXml(inline: string | MessageCode): string {
  if (typeof inline === "string") return escapeText(inline);
  const { role, id, text } = inline;
  if (role === "close") return "</g>";
  const tag = /^<([a-z][\w-]*)/i.exec(text)?.[1];
  const attributes = { id, ctype: tag && `x-html-${tag}`, "equiv-text": text };
  return role === "open" ? `${startOf("g", attributes)}>` : element("x", attributes);
}

function pairXml(source: string, target: string, state: Attributes, engine: Engine): string[] {
  const model = codesIn(source, engine);
  return [
    element("source", {}, model.map(inlineXml).join("")),
    element("target", state, codesIn(target, engine, model).map(inlineXml).join("")),
  ];
}

function unitXml(row: HandoutRow, engine: Engine): string {
  const { id, key, source, translation, state, suggestion, notes, pages, reference } = row;
  const children = [
    ...pairXml(source, translation, TARGET_STATES[state], engine),
    ...notes.map((note) => element("note", {}, escapeText(note))),
    ...pages.map((page) => {
      const context = element("context", { "context-type": "sourcefile" }, escapeText(page));
      return element("context-group", { purpose: "location" }, context);
    }),
  ];
  if (suggestion) {
    const quality = { "match-quality": `${Math.floor(suggestion.likeness * 100)}%` };
    const pair = pairXml(suggestion.source, suggestion.text, {}, engine);
    children.push(element("alt-trans", { ...quality, "xml:space": "preserve" }, pair.join("")));
  }
  const attributes = {
    id,
    resname: key,
    extradata: reference,
    approved: state === "translated" ? "yes" : undefined,
    "xml:space": "preserve",
  };
  const content = `${children.map((child) => `\n        ${child}`).join("")}\n      `;
  return `      ${element("trans-unit", attributes, content)}`;
}

export const writeXliff: HandoutWriter = ({ project, locale, rows }) => {
  const languages = { "source-language": project.source, "target-language": locale };
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">',
    `  ${startOf("file", { original: "site", datatype: "plaintext", ...languages })}>`,
    `    <header>${element("tool", { "tool-id": EXPORT_TOOL, "tool-name": "Idiom" })}</header>`,
    "    <body>",
    ...rows.map((row) => unitXml(row, project.engine)),
    "    </body>",
    "  </file>",
    "</xliff>",
  ];
  return Buffer.from(`${lines.join("\n")}\n`);
};
