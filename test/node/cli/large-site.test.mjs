import assert from "node:assert/strict";
import { test } from "node:test";
import { CLI, catalogues, listed, page, project, run } from "./command.mjs";
import { failure, KEY, standIn } from "./engines.mjs";

process.env.IDIOM_API_KEY = KEY;

const range = (length) => Array.from({ length }, (_, index) => index);
const nameOf = (number) => [...String(number)].map((digit) => "abcdefghij"[digit]).join("");
const sentence = (number, words) => `Text ${nameOf(number)} ${"says more ".repeat(words)}here.`;

/** Pages of unmarked text, each sentence different. */
function pages(count, texts, words) {
  const body = (first) => range(texts).map((at) => `<p>${sentence(first + at, words)}</p>`);
  return Object.fromEntries(
    range(count).map((number) => [
      `site/${nameOf(number)}.html`,
      `<!doctype html><html lang="en">${body(number * texts).join("\n")}`,
    ]),
  );
}

const FLAGS = ["site", "--auto", "--locales", "en de"];

test("a catalogue that is more than a page may fetch is read, with a warning", async (t) => {
  const en = Object.fromEntries(
    range(1800).map((number) => [`k${number}`, sentence(number, 1000)]),
  );
  const site = await project(t, catalogues({ en }));
  const { problems, coverage } = await site.report();
  assert.equal(coverage[0].translated, 1800);
  assert.deepEqual(listed({ problems }), ["large-catalogue en"]);
  const { status, stderr } = await site.idiom("release", "--out", "out");
  assert.equal(status, 0);
  assert.match(stderr, /has 17.2 MB.*refuses more than 16 MB.*--static/);
});

test("check warns of a catalogue that a live page would be long in fetching", async (t) => {
  const text = "word ".repeat(150_000);
  const keys = ["a", "b", "c"];
  const site = await project(t, {
    "index.html": page(keys.map((key) => `<p data-idiom="${key}">Text</p>`).join("")),
    ...catalogues({ de: Object.fromEntries(keys.map((key) => [key, text])) }),
  });
  assert.deepEqual(listed(await site.report()), ["large-catalogue de"]);
});

test("catalogues that would not fit the memory are refused, with the cure", async (t) => {
  const en = Object.fromEntries(range(3000).map((number) => [number, sentence(number, 1000)]));
  const { folder } = await project(t, catalogues({ en }));
  const command = [process.execPath, "--max-old-space-size=64", CLI];
  const { status, stderr } = await run(folder, ["check"], command);
  assert.equal(status, 1);
  assert.match(stderr, /^error: locales.* may need \d+ MB.*--max-old-space-size=\d+/);
});

test("the result is the same with any number of threads", async (t) => {
  const files = {
    ...pages(30, 100, 110),
    "site/index.html": page("<p>Welcome</p>"),
    "site/marked.html": page(
      '<p data-idiom="a">A</p><idiom-text key="b"/><script src="a.js"></script>',
      'data-locales="en de" data-namespace="shop"',
    ),
    "site/a.js": 'idiom.t("scripted", "Scripted"); idiom.t(name);',
    "site/latin.html": Buffer.from("<!doctype html><p>Caf\xe9", "latin1"),
  };
  const results = [];
  for (const threads of ["1", "3"]) {
    const site = await project(t, files);
    const { status, stdout } = await site.idiom("extract", ...FLAGS, "--threads", threads);
    const texts = await Promise.all(
      ["en/default", "de/default", "en/shop"].map((name) => site.text(`site/locales/${name}.json`)),
    );
    results.push({
      status,
      stdout,
      texts,
      report: await site.report(...FLAGS, "--threads", threads),
    });
  }
  assert.match(results[0].stdout, /3001 added/);
  assert.match(results[0].texts[2], /Scripted/);
  assert.equal(results[0].report.errors, 2);
  assert.deepEqual(results[1], results[0]);
});

test("a thread's refusal of a page stops the verb, with its reason", async (t) => {
  const deep = `<!doctype html>${"<div>".repeat(2000)}`;
  const site = await project(t, { ...pages(30, 100, 110), "site/deep.html": deep });
  const { status, stderr } = await site.idiom("extract", ...FLAGS, "--threads", "2");
  assert.equal(status, 1);
  assert.match(stderr, /error: site\/deep.html is over the limit of 1000 nested elements/);
});

test("many warnings of one kind are summed up, and --json has them all", async (t) => {
  const unbound = page(
    range(12)
      .map((number) => `<p>${sentence(number, 1)}</p>`)
      .join("\n"),
  );
  const site = await project(t, {
    ...Object.fromEntries(range(50).map((number) => [`${nameOf(number)}.html`, unbound])),
    ...catalogues({ en: {} }),
  });
  const { stdout } = await site.idiom("check");
  assert.equal(stdout.match(/has no binding/g).length, 100);
  assert.match(stdout, /^a\.html: and 2 more \[unbound-text\]/m);
  assert.match(stdout, /^In 40 other files: 480 more \[unbound-text\]/m);
  assert.equal((await site.report()).problems.length, 600);
});

test("a long run of translate loses nothing if it fails, and pays for nothing twice", async (t) => {
  const en = Object.fromEntries(range(3000).map((number) => [`k${number}`, sentence(number, 1)]));
  const site = await project(t, catalogues({ en, de: {} }));
  const engine = await standIn(t, "deepl", {
    fault: (_, number) => (number === 41 ? failure(456) : undefined),
  });
  const stopped = await site.idiom(...engine.args);
  assert.deepEqual([stopped.status, stopped.stdout], [1, "de: 2000 of 3000 texts drafted.\n"]);
  await site.idiom(...engine.args);
  assert.equal((await site.report()).progress[0].draft, 3000);
  assert.equal(engine.sent().length, 3050);
});
