// A real template's markup, with a benchmark's texts in place of its own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { root } from "../support/node.mjs";

const FILE = join(root, "node_modules/startbootstrap-agency/dist/index.html");

/** The markup between one text and the next. Nothing in it fetches or runs anything. */
function readGaps() {
  const { document } = parseHTML(readFileSync(FILE, "utf8"));
  for (const element of document.querySelectorAll("script, link")) element.remove();
  for (const element of document.querySelectorAll("[src]")) element.removeAttribute("src");
  const html = document.body.innerHTML.replace(/<!--.*?-->/gs, "");
  return html.split(/(?<=>\s*)[^<>\s][^<>]*(?=<)/);
}

const GAPS = readGaps();

export const TEMPLATE_TEXTS = GAPS.length - 1;

/** @param {string[]} texts */
export const inTemplate = (texts) => GAPS.map((gap, index) => gap + (texts[index] ?? "")).join("");
