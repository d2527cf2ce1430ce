import assert from "node:assert/strict";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../support/node.mjs";
import { catalogues, project } from "./command.mjs";

test("init copies the runtime, makes locales/ and prints a tag that works", async (t) => {
  const { idiom, folder, bytes, files, json } = await project(t);
  const { status, stdout } = await idiom("init", "site", "--locales", "en de");
  assert.equal(status, 0);
  const built = (await readdir(join(root, "dist"))).filter((name) =>
    /^idiom.*\.(js|txt)$/.test(name),
  );
  assert.deepEqual(await files(), built.map((name) => `site/${name}`).sort());
  assert.deepEqual(await bytes("site/idiom.js"), await readFile(join(root, "dist/idiom.js")));
  assert.deepEqual(await readdir(join(folder, "site/locales")), ["de", "en"]);

  const [tag] = /<script.*<\/script>/.exec(stdout);
  assert.equal(tag, '<script type="module" src="/idiom.js" data-locales="en de"></script>');
  await writeFile(join(folder, "site/index.html"), `${tag}<p data-idiom="hi">Hello</p>`);
  assert.equal((await idiom("extract", "site")).stderr, "");
  assert.deepEqual(await json("site/locales/de/default.json"), { hi: "" });
});

test("init renews the copy that the pages load, and leaves catalogues alone", async (t) => {
  const site = await project(t, {
    "index.html":
      '<script type="module" src="js/idiom.js" data-path="locales/{locale}/{namespace}.json"></script>',
    "js/idiom.js": "old",
    ...catalogues({ de: "{broken" }),
  });
  const { stdout } = await site.idiom("init");
  assert.match(stdout, /src="\/js\/idiom.js" data-locales="en de"/);
  assert.deepEqual(await site.bytes("js/idiom.js"), await readFile(join(root, "dist/idiom.js")));
  assert.equal(await site.text("locales/de/default.json"), "{broken");
});
