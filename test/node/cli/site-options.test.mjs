import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogues, listed, page, project } from "./command.mjs";

const HI = '<p data-idiom="hi">Hello</p>';
const config = (options) =>
  `<script type="application/json" data-idiom-config>${JSON.stringify(options)}</script>`;
const written = async (site, ...args) => {
  await site.idiom("extract", ...args);
  return (await site.files()).filter((file) => file.endsWith(".json"));
};

test("the script tag and the JSON options say where catalogues go", async (t) => {
  const options = config({
    path: "i18n/{{ns}}.{{lng}}.json?v=2",
    locales: { en: "en", "pt-BR": "ptBR" },
  });
  const site = await project(t, { "index.html": page(options + HI, 'data-namespace="shop"') });
  assert.deepEqual(await written(site), ["i18n/shop.en.json", "i18n/shop.ptBR.json"]);
});

test("flags override the pages", async (t) => {
  const site = await project(t, {
    "index.html": page(HI, 'data-locales="en de" data-namespace="shop"'),
  });
  const flags = [
    "--locales",
    "fr pt-BR=br",
    "--source-locale",
    "fr",
    "--namespace",
    "app",
    "--path",
    "t/{locale}-{namespace}.json",
  ];
  assert.deepEqual(await written(site, ...flags), ["t/br-app.json", "t/fr-app.json"]);
  assert.deepEqual(await site.json("t/fr-app.json"), { hi: "Hello" });
});

test("catalogues are beside the script, wherever the site is served from", async (t) => {
  for (const [src, files, expected] of [
    ["js/idiom.js", { "js/idiom.js": "" }, "js/locales/en/default.json"],
    ["/shop/js/idiom.js", { "js/locales/x": "" }, "js/locales/en/default.json"],
    ["https://cdn.example/idiom.js", {}, "locales/en/default.json"],
  ]) {
    const site = await project(t, {
      "index.html": `<script type="module" src="${src}"></script>${HI}`,
      ...files,
    });
    assert.deepEqual(await written(site), [expected]);
  }
});

test("with no list, the locales are those that have files", async (t) => {
  const site = await project(t, {
    "index.html": `<html lang="de-AT">${HI}`,
    ...catalogues({ de: {}, pt_BR: {}, drafts: {} }),
  });
  await site.idiom("extract");
  assert.deepEqual(await site.catalogue("de"), { hi: "Hello" });
  assert.deepEqual(await site.catalogue("pt_BR"), { hi: "" });
  assert.deepEqual(await site.catalogue("drafts"), {});
});

test("a page's namespace holds for it and for the scripts that it loads", async (t) => {
  const site = await project(t, {
    "index.html": page(HI),
    "shop/index.html": page(
      '<p data-idiom="buy">Buy</p><script src="cart.js"></script>',
      'data-namespace="shop"',
    ),
    "shop/cart.js": 'idiom.t("cart", "Cart")',
  });
  await site.idiom("extract");
  assert.deepEqual(await site.catalogue("en"), { hi: "Hello" });
  assert.deepEqual(await site.catalogue("en", "shop"), { buy: "Buy", cart: "Cart" });
});

test("--ignore leaves files out, as hidden folders and node_modules are", async (t) => {
  const other = '<p data-idiom="other">Other</p>';
  const site = await project(t, {
    "index.html": page(HI),
    "dist/a.html": other,
    "x/a.old.html": other,
    ".cache/a.html": other,
    "node_modules/a/a.html": other,
  });
  await site.idiom("extract", "--ignore", "dist/", "--ignore", "*.old.html");
  assert.deepEqual(await site.catalogue("en"), { hi: "Hello" });
});

test("faults in the options are reported", async (t) => {
  const broken = await project(t, {
    "index.html": page(
      `<script type="application/json" data-idiom-config>{,}</script>${HI}`,
      'data-locals="de"',
    ),
  });
  assert.deepEqual(listed(await broken.report()), ["invalid-option", "unknown-option"]);
  const mixed = await project(t, {
    "index.html": page(HI, ""),
    "b.html": page("", 'data-syntax="icu"'),
  });
  assert.deepEqual(listed(await mixed.report()), ["conflicting-options"]);
});

test("when no catalogue is found, the error suggests the path", async (t) => {
  const { idiom } = await project(t, { "lang/en.json": {}, "package.json": {} });
  const { status, stderr } = await idiom("check");
  assert.equal(status, 1);
  assert.match(stderr, /Try --path "lang\/\{locale\}.json"/);
});

test("pages are read in the encoding that they have", async (t) => {
  const html = (text, meta = "") => `${meta}<p data-idiom="a">${text}</p>`;
  const utf16 = (text) => Buffer.from(text, "utf16le");
  for (const [bytes, expected] of [
    [Buffer.from(`\ufeff${html("Größe")}`), "Größe"],
    [utf16(`\ufeff${html("Größe", '<meta charset="utf-8">')}`), "Größe"],
    [utf16(`\ufeff${html("Größe")}`).swap16(), "Größe"],
    [utf16(html("Größe")), "Größe"],
    [
      Buffer.from(html("\x93Gr\xf6\xdfe\x94 \x80", '<meta charset="iso-8859-1">'), "latin1"),
      "“Größe” €",
    ],
    [
      Buffer.from(
        html(
          "\x93\xfa\x96\x7b",
          '<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">',
        ),
        "latin1",
      ),
      "日本",
    ],
  ]) {
    const site = await project(t, { "index.html": bytes });
    await site.idiom("extract");
    assert.deepEqual(await site.catalogue("en"), { a: expected });
  }
});

test("a page in an unnamed legacy encoding is refused, and its keys are not pruned", async (t) => {
  const site = await project(t, {
    "index.html": page(HI),
    "old.html": Buffer.from('<p data-idiom="size">Gr\xf6\xdfe</p>', "latin1"),
    ...catalogues({ de: { size: "Größe" } }),
  });
  const { status, stderr } = await site.idiom("extract", "--prune");
  assert.equal(status, 1);
  assert.match(stderr, /old.html: .*not valid UTF-8.*<meta charset>/);
  assert.equal((await site.catalogue("de")).size, "Größe");
});

test("pages that do not say their language are not taken for English", async (t) => {
  const site = await project(t, { "index.html": "<!doctype html><h1>Frischer Tee</h1>" });
  const flags = ["--auto", "--locales", "de en"];
  for (const verb of [["extract"], ["translate", "--engine", "apertium"]]) {
    const { status, stderr } = await site.idiom(...verb, ...flags);
    assert.equal(status, 2);
    assert.match(stderr, /do not say their language.*--source-locale de/);
  }
  assert.deepEqual(await site.files(), ["index.html"]);
  assert.equal((await site.report(...flags)).problems[0].code, "unstated-language");

  await site.idiom("extract", ...flags, "--source-locale", "de");
  assert.deepEqual(await site.catalogue("de"), { "Frischer Tee": "Frischer Tee" });
  assert.deepEqual(await site.catalogue("en"), { "Frischer Tee": "" });
});
