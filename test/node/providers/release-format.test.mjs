import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { createRelease } from "idiom-web/providers";

const de = { default: { hi: "Grüß Gott" }, shop: { buy: "Kaufen" } };
const fr = { default: { hi: "Salut" } };

test("each bundle is named by the SHA-256 of its bytes, and the manifest comes last", () => {
  const { manifest, files } = createRelease({ de, fr });
  const last = files.pop();
  assert.deepEqual([last.name, JSON.parse(last.text)], ["manifest.json", manifest]);
  assert.equal(files.length, 3);
  for (const { name, text } of files)
    assert.equal(name.split(".")[2], createHash("sha256").update(text).digest("hex").slice(0, 16));
});

test("the version follows the text and the syntax, and not the order of locales", () => {
  const versionOf = (...given) => createRelease(...given).manifest.version;
  assert.deepEqual(createRelease({ de, fr }), createRelease({ fr, de }));
  const versions = [versionOf({ de }), versionOf({ de: fr }), versionOf({ de }, { syntax: "icu" })];
  assert.equal(new Set(versions).size, 3);
  assert.equal(versionOf({ de }, { version: "2.1" }), "2.1");
});

test("no namespace can make a name that leaves the folder", () => {
  const { files } = createRelease({ "..": { "../../x": {}, "": {}, 商店: { a: "b" } } });
  for (const { name } of files) assert.match(name, /^[\w-]+(\.[\w-]+)+$/);
});

test("bad input is refused by name", () => {
  assert.throws(() => createRelease({ de: { shop: ["x"] } }), /de\/shop/);
  assert.throws(() => createRelease({ de }, { syntax: "po" }), /"syntax" must be/);
});
