// Follows the README's first screen in an empty folder.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createSite, launchChromium, openTab, root, until } from "../../support/node.mjs";
import { project } from "../cli/command.mjs";

const readme = readFileSync(join(root, "README.md"), "utf8");
const block = (language) => readme.match(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "s"))[1];
const [page, catalogue] = [...readme.matchAll(/ in `(site\/[^`]+)`/g)].map(([, path]) => path);

async function followSteps(t) {
  const folder = await project(t, { [page]: block("html"), [catalogue]: block("json") });
  const args = [...block("sh").matchAll(/"(.*?)"|\S+/g)]
    .map(([word, quoted]) => quoted ?? word)
    .slice(2);
  assert.equal((await folder.idiom(...args)).status, 0);
  return folder;
}

const linesOf = (tab) =>
  tab.$$eval("h1, p", (nodes) => nodes.map((node) => `${node.textContent}\n`).join(""));

test("the README's page is translated, and stays so when its catalogue is gone", async (t) => {
  const folder = await followSteps(t);
  const routes = {};
  for (const file of await folder.files())
    routes[file.replace("site", "")] = await folder.text(file);
  const site = await createSite(t, routes);
  const browser = await launchChromium(t);

  const tab = await openTab(browser, site.url(new URL(readme.match(/<(http:.*?)>/)[1]).search));
  assert.equal(await linesOf(tab), block("text"));
  assert.equal(await tab.$eval("a", (link) => link.getAttribute("href")), "/terms");

  site.set({ [catalogue.replace("site", "")]: null });
  await until(async () => {
    await tab.goto(site.url());
    await tab.evaluate(() => idiom.ready);
    return (await linesOf(tab)) === block("text");
  }, "the cached text");

  await tab.select("idiom-picker select", "en");
  await until(async () => (await linesOf(tab)) === "Welcome, Tim\nRead the terms.\nCarrots: 3\n");
  assert.deepEqual(tab.uncaught, []);
});

test("the README's site goes through extract and check", async (t) => {
  const folder = await followSteps(t);
  assert.equal((await folder.idiom("extract", "site")).status, 0);
  assert.deepEqual(await folder.json(catalogue), JSON.parse(block("json")));
  assert.equal((await folder.idiom("check", "site")).status, 0);
});
