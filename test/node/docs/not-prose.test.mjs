// The manual prints the rules of what is no prose, and each that it prints holds.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../support/node.mjs";
import { page, project } from "../cli/command.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");
const section = (title) => read("docs/not-prose.md").split(`## ${title}\n`)[1].split("\n## ")[0];
const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

test("every selector is printed", () => {
  const rules = [...read("src/features/auto/not-prose.ts").matchAll(/selectors:\s*(["'])(.*)\1/g)];
  const selectors = rules.flatMap(([, , list]) => list.split(", "));
  assert.ok(selectors.length > 50);
  const printed = codeIn(section("Elements"));
  assert.deepEqual(
    selectors.filter((selector) => !printed.includes(selector)),
    [],
  );
});

test("no example of a whole text gets an entry", async (t) => {
  const examples = codeIn(section("Whole texts").split("| Logo")[0]);
  assert.ok(examples.length > 20);
  const links = examples.map((text) => `<p><a>${text}</a></p>`).join("");
  const body = `${links}<img src="logo-slack.svg" alt="slack"><p>Prose</p>`;
  const { idiom, catalogue } = await project(t, { "index.html": page(body) });
  await idiom("extract", "--auto");
  assert.deepEqual(Object.keys(await catalogue("en")), ["Prose"]);
});
