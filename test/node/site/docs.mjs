import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../support/node.mjs";

/** The first code block in `language` under a heading of one of the docs. */
export function exampleFrom(file, heading, language) {
  const sections = readFileSync(join(root, "docs", file), "utf8").split(/^## /m);
  const section = sections.find((text) => text.startsWith(heading));
  const example = new RegExp(`^\`\`\`${language}\\r?\\n([^]*?)^\`\`\``, "m").exec(section)?.[1];
  assert.ok(example, `docs/${file} has no ${language} example under "${heading}"`);
  return example;
}
