import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { instance } from "./instance.mjs";

const digest = (name, text) => createHash(name).update(text).digest("hex");

test("each hash finds its entry, for text in any script", () => {
  const keys = [
    ["sha1", "Loading...", "b04ba49f848624bb97ab094a2631d2ad74913498"],
    ["sha1", "Größe 😀", digest("sha1", "Größe 😀")],
    ["md5", "Größe 😀", digest("md5", "Größe 😀")],
    ["crc32", "123456789", "cbf43926"],
    ["crc32", "c", "06b9df6f"],
    ["crc32", "é", "0e048d3e"],
    [(text) => text.length, "four", "4"],
  ];
  for (const [keyHash, text, key] of keys) {
    const { idiom, t } = instance({ de: { [key]: "gefunden" } }, { keyHash });
    assert.equal(t(text), "gefunden", key);
    assert.equal(idiom.exists(text), true);
  }
});

test("plurals, contexts, namespaces and plain keys work beside hashes, and a miss shows the text", () => {
  const key = digest("sha1", "{{count}} file");
  const { idiom, t } = instance(
    { de: { [key]: "Datei", [`${key}_plural`]: "Dateien", [`${key}_old`]: "Akte", ok: "Gut" } },
    { keyHash: "sha1" },
  );
  idiom.add("de", "shop", { [digest("sha1", "Buy")]: "Kaufen" });
  assert.equal(t("{{count}} file", { count: 2 }), "Dateien");
  assert.equal(t("<<count>> file", { context: "old" }), "Akte");
  assert.equal(t("shop:Buy"), "Kaufen");
  assert.equal(t("ok"), "Gut");
  assert.equal(t("Hello, {{name}}.", { name: "Tim" }), "Hello, Tim.");
});

test("a hash that is unknown or throws is reported, and plain keys still work", async () => {
  for (const keyHash of ["sha256", () => assert.fail("broken")]) {
    const { idiom, t, errors, codes } = instance({ de: { ok: "Gut" } }, { keyHash });
    assert.equal(t("ok"), "Gut");
    await idiom.ready;
    assert.deepEqual(codes(), ["invalid-option"]);
    assert.match(errors[0].message, /keyHash/);
  }
});
