// Several commands, or several branches, at work on the same catalogues.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdir, rmdir, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { until } from "../../support/node.mjs";
import { CLI, catalogues, listed, page, project, run } from "./command.mjs";
import { KEY, standIn } from "./engines.mjs";

process.env.IDIOM_API_KEY = KEY;

const inProcess = ({ folder }, ...args) => run(folder, args, [process.execPath, CLI]);
const sheet = (key, text) => `key,translation\n${key},${text}\n`;

test("imports that run at once all keep their texts", async (t) => {
  const keys = ["a", "b", "c", "d", "e", "f"];
  const site = await project(t, {
    ...catalogues({ en: Object.fromEntries(keys.map((key) => [key, "Text"])), de: {} }),
    ...Object.fromEntries(keys.map((key) => [`${key}/de.csv`, sheet(key, `Text ${key}`)])),
  });
  const results = await Promise.all(keys.map((key) => inProcess(site, "import", `${key}/de.csv`)));
  for (const { status, stderr } of results) assert.equal(status, 0, stderr);
  const expected = Object.fromEntries(keys.map((key) => [key, `Text ${key}`]));
  assert.deepEqual(await site.catalogue("de"), expected);
  const { entries } = await site.json("locales/.idiom-state.json");
  assert.deepEqual(
    entries.flatMap(({ key }) => key ?? []),
    keys,
  );
});

test("a command waits for the lock, and then edits what the other one wrote", async (t) => {
  const site = await project(t, {
    ...catalogues({ en: { a: "A", b: "B" }, de: {} }),
    "de.csv": "key,translation\na,Meins\nb,Auch meins\n",
    // Says when the command first finds the lock taken.
    ".watch.mjs": `import fs from "node:fs";
      const { mkdir } = fs;
      fs.mkdir = (path, done) => mkdir(path, (error) => {
        if (error) fs.writeFileSync("waiting", "");
        done(error);
      });`,
  });
  const lock = join(site.folder, "locales/.idiom-lock");
  await mkdir(lock);
  const tomorrow = new Date(Date.now() + 86_400_000);
  await utimes(lock, tomorrow, tomorrow);
  const command = [process.execPath, "--import", "./.watch.mjs", CLI];
  const importing = run(site.folder, ["import", "de.csv"], command);
  await until(async () => (await site.files()).includes("waiting"));
  await writeFile(join(site.folder, "locales/de/default.json"), '{"a": "Deins"}');
  await rmdir(lock);

  const { status, stderr } = await importing;
  assert.equal(status, 1);
  assert.match(stderr, /de\.csv:2: "a" was changed by someone else meanwhile/);
  assert.deepEqual(await site.catalogue("de"), { a: "Deins", b: "Auch meins" });
});

test("the lock of a command that was killed is taken over", async (t) => {
  const site = await project(t, {
    ...catalogues({ en: { a: "A" }, de: {} }),
    "de.csv": sheet("a", "Meins"),
  });
  const lock = join(site.folder, "locales/.idiom-lock");
  await mkdir(lock);
  await utimes(lock, 0, 0);
  assert.equal((await site.idiom("import", "de.csv")).status, 0);
  assert.deepEqual(await site.catalogue("de"), { a: "Meins" });
});

test("two runs of translate, for different locales, both finish", async (t) => {
  const site = await project(t, catalogues({ en: { a: "a", b: "b" }, de: {}, fr: {} }));
  // Neither is answered until both have read the files.
  const engine = await standIn(t, "deepl", {
    fault: () => until(() => engine.bodies.length === 2).then(() => undefined),
  });
  const results = await Promise.all(
    ["en de", "en fr"].map((locales) => inProcess(site, ...engine.args, "--locales", locales)),
  );
  for (const { status, stderr } of results) assert.equal(status, 0, stderr);
  const { progress } = await site.report();
  assert.deepEqual(
    progress.map(({ locale, draft }) => `${locale} ${draft}`),
    ["de 2", "fr 2"],
  );
});

const unmarked = (...texts) =>
  page(texts.map((text) => `<p>${text}</p>`).join(""), 'data-locales="en de" data-auto');

async function inRepository(t, files) {
  const site = await project(t, files);
  const options = { cwd: site.folder, encoding: "utf8" };
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  const git = (...args) => execFileSync("git", [...identity, ...args], options);
  const extractOn = async (branch, pages = {}) => {
    git("checkout", "-q", "-b", branch, ...(branch === "base" ? [] : ["base"]));
    for (const [path, html] of Object.entries(pages))
      await writeFile(join(site.folder, path), html);
    await site.idiom("extract");
    git("add", "-A");
    git("commit", "-q", "-m", branch);
  };
  git("init", "-q");
  await extractOn("base");
  const merge = (branch) => spawnSync("git", [...identity, "merge", "--no-edit", branch], options);
  return { ...site, extractOn, merge };
}

test("two branches that each add a page merge without a conflict", async (t) => {
  const site = await inRepository(t, {
    "about.html": unmarked("Menu", "About us", "Footer"),
    "index.html": unmarked("Menu", "Welcome", "Fresh tea", "Footer"),
  });
  await site.extractOn("one", { "blog.html": unmarked("Menu", "News", "Older news", "Footer") });
  await site.extractOn("two", { "shop.html": unmarked("Menu", "Buy tea", "Footer") });
  assert.equal(site.merge("one").status, 0);
  const keys = [
    "Menu",
    "About us",
    "Footer",
    "News",
    "Older news",
    "Welcome",
    "Fresh tea",
    "Buy tea",
  ];
  assert.deepEqual(Object.keys(await site.catalogue("en")), keys);
  assert.deepEqual(Object.keys(await site.catalogue("de")), keys);
  assert.equal((await site.idiom("extract", "--check")).status, 0);
});

test("the markers of a conflict are named, with their line", async (t) => {
  const site = await inRepository(t, { "index.html": unmarked("Welcome", "Footer") });
  await site.extractOn("one", { "index.html": unmarked("Welcome", "News", "Footer") });
  await site.extractOn("two", { "index.html": unmarked("Welcome", "Offers", "Footer") });
  assert.equal(site.merge("one").status, 1);
  const { status, stderr } = await site.idiom("extract");
  assert.equal(status, 1);
  assert.match(stderr, /en\/default.json:3: A merge is unfinished: git left <<<<<<< here/);
  assert.ok(listed(await site.report()).includes("invalid-catalogue de"));
});

test("a new key stands where the page has it, in a nested catalogue too", async (t) => {
  const keys = ["top", "nav.home", "nav.shop", "nav.help", "cart.title", "foot.note"];
  const site = await project(t, {
    "index.html": page(keys.map((key) => `<p data-idiom="${key}">Text</p>`).join("")),
    ...catalogues({ en: { nav: { home: "Text", help: "Text" }, foot: { note: "Text" } } }),
  });
  await site.idiom("extract");
  assert.equal(
    JSON.stringify(await site.catalogue("en")).replaceAll(':"Text"', ""),
    '{"top","nav":{"home","shop","help"},"cart":{"title"},"foot":{"note"}}',
  );
});
