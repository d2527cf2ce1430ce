import assert from "node:assert/strict";
import { symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { catalogues, listed, page, project } from "./command.mjs";

const BUILD = ["build", "site", "--out", "out", "--base-url", "https://tea.test/"];
const RELEASE = ["release", "site", "--out", "out"];
const FLAG = "--approved-only";

const BODY = `<h1 data-idiom="nav.home">Home</h1><p data-idiom="hi">Hello</p>
<p data-idiom="bye">Goodbye</p><script>fetch("locales/de/default.json")</script>`;

const ENGLISH = {
  nav: { home: "Home" },
  hi: "Hello",
  bye: "Goodbye",
  cups_one: "One cup",
  cups_other: "Cups",
  pots: { one: "One pot", other: "Pots" },
  lines: ["Boil", "Pour"],
  faq: [{ q: "Why" }, { q: "How" }],
};

const GERMAN = {
  nav: { home: "DRAFT Start" },
  hi: "Hallo",
  bye: "DRAFT Bis {{day}}",
  cups_one: "DRAFT Tasse",
  cups_other: "Tassen",
  pots: { one: "Eine Kanne", other: "DRAFT Kannen" },
  lines: ["DRAFT Kochen", "Gießen"],
  faq: [{ q: "DRAFT Warum" }, { q: "Wie" }],
};

const APPROVED = {
  hi: "Hallo",
  cups_other: "Tassen",
  pots: { one: "Eine Kanne" },
  faq: [null, { q: "Wie" }],
};

const draft = (key, source, text, more) => ({
  locale: "de",
  namespace: "default",
  key,
  source,
  text,
  draft: true,
  ...more,
});

const STATE = {
  format: 1,
  entries: [
    draft("nav.home", "Home", "DRAFT Start"),
    draft("bye", "Until {{day}}", "DRAFT Bis {{day}}"),
    draft("cups", "One cup", "DRAFT Tasse", { form: "one" }),
    draft("pots", "Pots", "DRAFT Kannen", { form: "other" }),
    draft("lines", "Boil\nPour", "DRAFT Kochen\nGießen"),
    draft("faq.0.q", "Why", "DRAFT Warum"),
    draft("hi", "Hello", "DRAFT Servus", { locale: "de-AT" }),
    // One that a person has since corrected, and one that a merge left beside its approval.
    draft("hi", "Hello", "Hallöchen"),
    draft("cups", "Cups", "Tassen", { form: "other" }),
    draft("cups", "Cups", "Tassen", { form: "other", draft: false }),
  ],
};

function teaShop(t, files = {}, home = "site/locales") {
  const texts = catalogues({ en: ENGLISH, de: GERMAN, "de-AT": { hi: "DRAFT Servus" } });
  return project(t, {
    "site/index.html": page(BODY, 'data-locales="en de de-AT"'),
    ...Object.fromEntries(
      Object.entries(texts).map(([path, messages]) => [path.replace("locales", home), messages]),
    ),
    [`${home}/.idiom-state.json`]: STATE,
    ...files,
  });
}

const outputOf = async (site) => (await site.files()).filter((path) => path.startsWith("out"));

async function filesWithDrafts(site) {
  const paths = await outputOf(site);
  const texts = await Promise.all(paths.map(site.text));
  return paths.filter((_, index) => texts[index].includes("DRAFT"));
}

for (const [flags, home] of [[[]], [["--static"]], [["--catalogues", "texts"], "texts"]]) {
  test(`a build has no draft anywhere, whatever the last one had ${flags}`, async (t) => {
    const site = await teaShop(t, {}, home);
    await site.idiom(...BUILD, ...flags);
    const withDrafts = await filesWithDrafts(site);
    assert.ok(withDrafts.length > 1);

    const { status, stdout } = await site.idiom(...BUILD, ...flags, FLAG);
    assert.equal(status, 0);
    assert.match(stdout, /^Held back 7 drafts\.$/m);
    assert.deepEqual(await filesWithDrafts(site), []);
    assert.match(await site.text("out/de-AT/index.html"), />Home<.*>Hallo</s);
    if (!flags.includes("--static"))
      assert.deepEqual(await site.json("out/locales/de/default.json"), APPROVED);
    assert.deepEqual(await site.json(`${home ?? "site/locales"}/de/default.json`), GERMAN);

    await site.idiom(...BUILD, ...flags);
    assert.deepEqual(await filesWithDrafts(site), withDrafts);
  });
}

test("a locale that is left out, or linked to another's file, publishes no draft", async (t) => {
  const site = await teaShop(t);
  await symlink("de", join(site.folder, "site/locales/de-CH"));
  assert.equal((await site.idiom(...BUILD, FLAG, "--locales", "en de de-CH")).status, 0);
  assert.deepEqual(await site.json("out/locales/de-AT/default.json"), {});
  assert.deepEqual(await filesWithDrafts(site), []);
});

test("a release holds drafts back, and a fault in one does not stop it", async (t) => {
  const site = await teaShop(t);
  assert.equal((await site.idiom(...RELEASE)).status, 1);
  await writeFile(join(site.folder, "idiom.config.json"), '{"approvedOnly": true}');
  assert.match((await site.idiom(...RELEASE, "--strict")).stdout, /warning: .*unapproved-draft/);
  assert.match((await site.idiom(...RELEASE)).stdout, /^Held back 7 drafts\.$/m);
  const { catalogues: names } = await site.json("out/manifest.json");
  assert.deepEqual(await site.json(`out/${names.de.default}`), APPROVED);
  assert.deepEqual(await filesWithDrafts(site), []);
});

test("nothing is published where drafts cannot be told or held back", async (t) => {
  const unreadable = { "site/locales/.idiom-state.json": "{" };
  const apart = {
    "site/blog/locales/de/default.json": GERMAN,
    "site/blog/locales/.idiom-state.json": STATE,
  };
  for (const [call, files, reason] of [
    [BUILD, unreadable, /state cannot be read/],
    [RELEASE, unreadable, /state cannot be read/],
    [BUILD, apart, /drafts of other catalogues/],
  ]) {
    const site = await teaShop(t, files);
    const { status, stdout, stderr } = await site.idiom(...call, FLAG);
    assert.deepEqual([status, await outputOf(site)], [1, []]);
    assert.match(stdout + stderr, reason);
  }
});

test("catalogues that are kept in the output folder keep their drafts", async (t) => {
  const site = await teaShop(t, {}, "out/locales");
  const { stderr } = await site.idiom(...BUILD, FLAG, "--catalogues", "out/locales");
  assert.match(stderr, /is the catalogue itself/);
  assert.deepEqual(await site.json("out/locales/de/default.json"), GERMAN);
});

test("with no state file, the command says that it knows of no drafts", async (t) => {
  const site = await project(t, catalogues({ en: { a: "A" }, de: { a: "B" } }));
  const { stderr } = await site.idiom("release", "--out", "out", FLAG);
  assert.match(stderr, /every text was taken as approved/);
});

test("for check, each catalogue's drafts are one error", async (t) => {
  const site = await teaShop(t);
  const problems = (await site.report("site", FLAG)).problems.filter(
    ({ severity }) => severity === "error",
  );
  assert.deepEqual(listed({ problems }), [
    "unapproved-draft de nav.home",
    "unapproved-draft de-AT hi",
  ]);
  assert.match(problems.find(({ locale }) => locale === "de").message, /approved 6 drafts/);
  assert.doesNotMatch((await site.idiom("check", "site")).stdout, /unapproved-draft/);
});
