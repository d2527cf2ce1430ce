import assert from "node:assert/strict";
import { readFile, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../support/node.mjs";
import { project } from "../cli/command.mjs";
import { build, catalogues, page } from "./built.mjs";

const HELLO = `<h1 data-idiom="hi">Hello</h1>`;
const GERMAN = catalogues({ de: { hi: "Hallo" } });
const isOwn = (path) => !/(^|\/)idiom[.-]/.test(path);
const attributes = (document, selector, name) =>
  [...document.querySelectorAll(selector)].map((element) => element.getAttribute(name));
const optionsOf = (document) =>
  JSON.parse(document.querySelector("[data-idiom-config]").textContent);

test("writes each page in each locale, a root page for each, the assets and the runtime", async (t) => {
  const built = await build(t, {
    "index.html": page(HELLO, 'data-locales="en de ar zh-tw"').replace(
      "<html",
      "<html data-idiom-cloak",
    ),
    "docs/a b.html": page(HELLO),
    "part.html": "<p>A fragment</p>",
    "logo.png": new Uint8Array([0x89, 0xff, 0]),
    "idiom.js": "// An old copy",
    ".nojekyll": "",
    ".env": "SECRET=1",
    ...catalogues({ de: { hi: "Hallo" }, ar: { hi: "مرحبا" }, "zh-tw": { hi: "你好" } }),
  });
  assert.deepEqual([built.status, built.stderr], [0, ""]);
  assert.match(built.stdout, /^Built 2 pages in 4 locales \(en de ar zh-TW\) into out/);
  const pages = ["", "en/", "de/", "ar/", "zh-tw/"].flatMap((at) => [
    `${at}index.html`,
    `${at}docs/a b.html`,
  ]);
  const others = ["ar", "de", "zh-tw"].map((name) => `locales/${name}/default.json`);
  const files = await built.files();
  assert.deepEqual(
    files.filter(isOwn),
    [...pages, ...others, ".nojekyll", "logo.png", "part.html", "sitemap.xml"].sort(),
  );
  assert.ok(
    ["idiom-prerendered.js", "idiom-routing.js", "idiom-licenses.txt"].every((name) =>
      files.some((path) => path.replace(/-\w+\.js$/, ".js") === name),
    ),
  );
  assert.equal(await built.text("idiom.js"), await readFile(join(root, "dist/idiom.js"), "utf8"));
  assert.deepEqual([...(await built.project.bytes("out/logo.png"))], [0x89, 0xff, 0]);

  const arabic = await built.document("ar/index.html");
  assert.equal(arabic.querySelector("h1").textContent, "مرحبا");
  assert.deepEqual(
    ["lang", "dir", "data-idiom-cloak"].flatMap((name) => attributes(arabic, "html", name)),
    ["ar", "rtl", null],
  );
  assert.deepEqual(optionsOf(arabic), {
    locale: "ar",
    sourceLocale: "en",
    routing: "path",
    base: "/",
  });
  assert.equal(optionsOf(await built.document("ar/docs/a b.html")).locales, "en de ar zh-tw");
});

test("a second build gives the same files, also into a folder inside the site", async (t) => {
  const site = await project(t, { "index.html": page(HELLO), ...GERMAN });
  const run = async () => {
    const { status } = await site.idiom(
      "build",
      "--out",
      "built (1)",
      "--base-url",
      "https://tea.test",
    );
    return [status, await site.files(), await site.text("built (1)/de/index.html")];
  };
  const first = await run();
  assert.equal(first[0], 0);
  assert.deepEqual(await run(), first);

  const elsewhere = await site.idiom("build", "--out", "other", "--base-url", "https://tea.test");
  assert.equal(elsewhere.status, 1);
  assert.match(elsewhere.stderr, /output of an earlier build.*--ignore "built \(1\)\/\*"/);
});

test("keys that came from authored text are written out", async (t) => {
  const built = await build(t, {
    "index.html": page(
      `<p data-idiom>Read <a>this</a></p><idiom-text>Bye</idiom-text><img alt="Cup" data-idiom="[alt]">`,
    ),
    ...catalogues({ de: { "Read <a>this</a>": "<a>Das</a> lesen", Bye: "Tschüss", Cup: "Tasse" } }),
  });
  const german = await built.document("de/index.html");
  assert.deepEqual(attributes(german, "p, img", "data-idiom"), ["Read <a>this</a>", "[alt]Cup"]);
  assert.deepEqual(attributes(german, "idiom-text", "key"), ["Bye"]);
});

test("canonical and hreflang links and the sitemap agree", async (t) => {
  const built = await build(
    t,
    {
      "index.html": page(
        `<meta property="og:url" content="/"><meta property="og:locale" content="en_US">${HELLO}`,
      ),
      "q&a.html": page(
        `<link rel="canonical" href="https://tea.test/shop/q&a"><link rel="alternate" hreflang="fr" href="/old">${HELLO}`,
      ),
      "copy.html": page(`<link rel="canonical" href="https://other.test/">${HELLO}`),
      "hidden.html": page(`<meta name="robots" content="noindex">${HELLO}`),
      "plain.html": `<!doctype html><html lang="en"><p>Never translated`,
      "404.html": page(HELLO),
      ...GERMAN,
    },
    { baseUrl: "https://tea.test/shop" },
  );
  const at = (path) => `https://tea.test/shop/${path}`;
  const links = async (path) => {
    const document = await built.document(path);
    return [...document.querySelectorAll("link")].map(
      (link) => `${link.getAttribute("hreflang") ?? link.rel} ${link.getAttribute("href")}`,
    );
  };
  const versions = (path) => [
    `en ${at(`en/${path}`)}`,
    `de ${at(`de/${path}`)}`,
    `x-default ${at(path)}`,
  ];
  assert.deepEqual(await links("de/index.html"), [`canonical ${at("de/")}`, ...versions("")]);
  assert.deepEqual(await links("de/q&a.html"), [`canonical ${at("de/q&a")}`, ...versions("q&a")]);
  assert.deepEqual(await links("index.html"), versions(""));
  assert.deepEqual(await links("de/copy.html"), ["canonical https://other.test/"]);
  assert.deepEqual(await links("de/plain.html"), [`canonical ${at("en/plain.html")}`]);
  assert.deepEqual(attributes(await built.document("de/plain.html"), "html", "lang"), ["en"]);
  assert.deepEqual(attributes(await built.document("de/index.html"), "[property]", "content"), [
    at("de/"),
    "de_DE",
  ]);
  assert.equal((await built.document("404.html")).querySelector("h1").textContent, "Hello");

  const sitemap = await built.text("sitemap.xml");
  assert.deepEqual(
    [...sitemap.matchAll(/<loc>(.*?)<\/loc>/g)].map(([, url]) => url),
    ["en/", "de/", "en/plain.html", "en/q&#38;a", "de/q&#38;a"].map(at),
  );
  assert.equal(sitemap.match(/<xhtml:link /g).length, 12);
});

test("a sitemap that would be too large becomes an index", async (t) => {
  const locales = Array.from({ length: 60 }, (_, index) => `de-${100 + index}`).join(" ");
  const pages = Array.from({ length: 8 }, (_, index) => [
    `${index}.html`,
    page(HELLO, `data-locales="de ${locales}"`),
  ]);
  const baseUrl = `https://tea.test/${"a".repeat(1700)}/`;
  const built = await build(t, { ...Object.fromEntries(pages), ...GERMAN }, { baseUrl });
  assert.match(
    await built.text("sitemap.xml"),
    /<sitemapindex .*sitemap-1\.xml.*sitemap-2\.xml<\/loc><\/sitemap>\n<\/sitemapindex>/s,
  );
  const parts = await Promise.all(["sitemap-1.xml", "sitemap-2.xml"].map(built.text));
  assert.ok(parts.every(({ length }) => length <= 50 * 2 ** 20));
  assert.equal(parts.join("").match(/<url>/g).length, 8 * 62);
});

test("each page's own options apply, under the flags", async (t) => {
  const built = await build(
    t,
    {
      "index.html": page(HELLO),
      "shop.html": page(HELLO, 'data-namespace="shop"'),
      "inline.html": page(
        `${HELLO}<script type="application/json" data-idiom-messages="de">{"hi":"Moin"}</script>`,
      ),
      "layers.html": page(
        `${HELLO}<script type="application/json" data-idiom-config>{"sources":[{"type":"http","path":"/more/{locale}.json"}]}</script>`,
      ),
      "german.html": page(`<h1 data-idiom="own">Eigen</h1>`).replace('"en"', '"de"'),
      "remote.html": page(HELLO, 'data-path="https://cdn.tea.test/{locale}.json"'),
      "more/de.json": { hi: "Servus" },
      ...catalogues({ de: { hi: "Hallo" }, en: { own: "Own" }, fr: { hi: "Salut" } }),
      ...catalogues({ de: { hi: "Willkommen" } }, "shop"),
    },
    { flags: ["--locales", "en de fr"] },
  );
  const expected = {
    "de/shop.html": "Willkommen",
    "de/inline.html": "Moin",
    "de/layers.html": "Servus",
    "de/remote.html": "Hallo",
    "de/german.html": "Eigen",
    "en/german.html": "Own",
    "fr/index.html": "Salut",
  };
  for (const [path, text] of Object.entries(expected))
    assert.equal((await built.document(path)).querySelector("h1").textContent, text, path);
  assert.equal(optionsOf(await built.document("de/remote.html")).path, undefined);
  assert.equal(optionsOf(await built.document("en/german.html")).sourceLocale, "de");
  assert.deepEqual(Object.keys(optionsOf(await built.document("fr/index.html")).locales), [
    "en",
    "de",
    "fr",
  ]);
});

test("catalogues from outside the site are published, and the pages are told where", async (t) => {
  const site = await project(t, {
    "site/index.html": page(HELLO, 'data-path="/old/{locale}.json"'),
    "i18n/de.json": { hi: "Hallo" },
  });
  await site.idiom(
    "build",
    "site",
    "--out",
    "out",
    "--base-url",
    "https://tea.test",
    "--path",
    "../i18n/{locale}.json",
  );
  assert.match(
    await site.text("out/de/index.html"),
    /"path":"\/locales\/\{locale\}\.json".*>Hallo</s,
  );
  assert.deepEqual(await site.json("out/locales/de.json"), { hi: "Hallo" });
});

test("pages in other encodings come out as UTF-8", async (t) => {
  const body = `${HELLO}<p>Größe</p>`;
  const built = await build(t, {
    "index.html": Buffer.from(`\ufeff${page(body)}`, "utf16le"),
    "old.html": Buffer.from(
      page(`<meta http-equiv="Content-Type" content="text/html; charset=windows-1252">${body}`),
      "latin1",
    ),
    ...GERMAN,
  });
  for (const path of ["de/index.html", "de/old.html"]) {
    const html = await built.text(path);
    assert.match(html, /<head><meta charset="utf-8">.*Hallo<\/h1><p>Größe/s);
    assert.doesNotMatch(html, /1252/);
  }
});

test("gaps, bad messages and templates are warnings", async (t) => {
  const built = await build(t, {
    "index.html": page(`${HELLO}<a data-idiom="[href]url;gap">Gap</a>`),
    "post.html": `---\ntitle: x\n---\n${page(HELLO)}`,
    ...catalogues({ de: { hi: "Hallo", url: "javascript:x()" } }),
  });
  assert.equal(built.status, 0);
  assert.match(built.stderr, /1 template, such as site\/post.html, copied untranslated/);
  assert.equal(built.stderr.match(/"url" in de\/default.*could run script/g).length, 1);
  assert.match(built.stderr, /de has no text for 1 key, such as "default:gap"/);
});

const REFUSALS = {
  "a broken catalogue": [
    { "locales/de/default.json": '{"hi": }' },
    /de\/default.json:1: Invalid JSON/,
  ],
  "an unreadable page": [
    { "z.html": Buffer.from(page("Größe"), "latin1"), ...GERMAN },
    /z.html is not valid UTF-8/,
  ],
  "no catalogues": [{}, /No catalogues at site\/locales/],
  "pages in a locale's folder": [
    { "de/a.html": page(HELLO), ...GERMAN },
    /de\/a.html is where.*--ignore "de\/\*"/,
  ],
};

for (const [name, [files, message]] of Object.entries(REFUSALS)) {
  test(`${name} stops the build before it writes`, async (t) => {
    const built = await build(t, { "index.html": page(HELLO), ...files });
    assert.equal(built.status, 1);
    assert.match(built.stderr, message);
    assert.deepEqual(
      (await built.project.files()).filter((path) => !path.startsWith("site")),
      [],
    );
  });
}

test("a wrong call exits with 2", async (t) => {
  const site = await project(t, { "site/index.html": page(HELLO) });
  const calls = [
    [["--out", "out"], /--base-url URL is required/],
    [["--out", "out", "--base-url", "/shop"], /whole address/],
    [["--out", "site", "--base-url", "https://tea.test"], /holds the site/],
    [["--out", ".", "--base-url", "https://tea.test"], /holds the site/],
  ];
  for (const [flags, message] of calls) {
    const { status, stderr } = await site.idiom("build", "site", ...flags);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test("nothing is written outside the output folder", async (t) => {
  const built = await build(t, {
    "index.html": page(`<h1 data-idiom="hi" data-idiom-namespace="../../x">Hello</h1>`).replace(
      "/idiom.js",
      "../../idiom.js",
    ),
    ...GERMAN,
  });
  const { folder, files, idiom } = built.project;
  assert.match(built.stderr, /"\.\.\/\.\.\/x" cannot name a file/);
  assert.deepEqual(
    (await files()).filter((path) => !/^(site|out)\b/.test(path)),
    [],
  );

  await writeFile(join(folder, "site/index.html"), page(HELLO, 'data-locales="en de fr"'));
  await symlink(join(folder, "site"), join(folder, "out/fr"));
  const linked = await idiom("build", "site", "--out", "out", "--base-url", "https://tea.test");
  assert.equal(linked.status, 1);
  assert.match(linked.stderr, /is outside out/);
});

test("a class attribute is built as written, whatever it repeats", async (t) => {
  const button = '<button class="btn {{ kind }}  {{ size }}"';
  const body = `<template>${button} data-idiom="a">A</button></template>`;
  for (const flags of [[], ["--static"]]) {
    const files = { "index.html": page(body), ...catalogues({ de: { a: "B" } }) };
    const built = await build(t, files, { flags });
    assert.ok((await built.text("de/index.html")).includes(`<template>${button}`));
  }
});
