// Apertium's own format: https://wiki.apertium.org/wiki/Apertium_stream_format

import { escapeXml } from "../formats/xml-markup.js";
import { unescapeXml } from "./marks.js";

const TAG = /(<[^<>]*>)/;

const escapeStream = (text: string): string =>
  text.replace(/[[\]{}<>\\/^$@]/g, "\\$&").replaceAll("~", "[~]");

/** A word that it cannot inflect keeps a tag, as in `Lo\<p3\>`. */
const fromStream = (text: string): string =>
  escapeXml(text.replace(/ ?\\<\w+\\>/g, "").replace(/\\(.)|\[(~)\]/gs, "$1$2"));

/** Binds each `<g>` to its words, so that it moves with them. */
export function bindTags(xml: string): string {
  const open: string[] = [];
  const written = xml.split(TAG).map((run, index) => {
    if (index % 2) {
      if (run === "</g>") open.pop();
      else open.push(`t:g:${/\d+/.exec(run)}`);
      return "";
    }
    const text = escapeStream(unescapeXml(run));
    return open.length ? text.replace(/\S+/g, `[[${open.join("; ")}]]$&[[/]]`) : text;
  });
  return written.join("");
}

/** Puts a `<g>` around the words that are bound to it, and any unbound ones between them. */
export function readBoundTags(stream: string): string {
  const [first, ...rest] = stream.split(/\[\[(t:[^\]]*)\]\](.*?)\[\[\/\]\]/s);
  const open: string[] = [];
  let [xml, between] = ["", first];
  const moveTo = (ids: string[]): void => {
    for (; open.some((id) => !ids.includes(id)); open.pop()) xml += "</g>";
    xml += fromStream(between);
    for (const id of ids) {
      if (open.includes(id)) continue;
      open.push(id);
      xml += `<g id="${id}">`;
    }
  };
  for (let at = 0; at < rest.length; at += 3) {
    moveTo(rest[at].match(/\d+/g) ?? []);
    xml += fromStream(rest[at + 1]);
    between = rest[at + 2];
  }
  moveTo([]);
  return xml;
}

/** Makes each tag a blank, which stays where it is while words move. */
export const blankTags = (xml: string): string =>
  xml
    .split(TAG)
    .map((run, index) => (index % 2 ? `[${escapeStream(run)}]` : escapeStream(unescapeXml(run))))
    .join("");

export const readBlankTags = (stream: string): string =>
  stream
    .split(/\[(\\<.*?\\>)\]/)
    .map((run, index) => (index % 2 ? run.replaceAll("\\", "") : fromStream(run)))
    .join("");
