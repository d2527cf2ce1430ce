import assert from "node:assert/strict";
import { test } from "node:test";
import { negotiateLocale } from "idiom-web/node";

const OFFERED = ["en", "de", "de-CH", "pt_BR", "zh-Hans", "zh-Hant"];

const CASES = [
  ["de-AT,de;q=0.9,en;q=0.8", "de"],
  ["en;q=0.5, de;q=0.8", "de"],
  ["fr, PT ; Q=0.3", "pt_BR"],
  ["zh-TW,zh;q=0.9", "zh-Hant"],
  ["de;q=0.5,en;q=0.5", "de"],
  ["fr, *;q=0.1", "en"],
  ["*, en;q=0", "de"],
  ["de-AT, de;q=0, en;q=0.1", "en"],
  ["de-CH, de;q=0", "de-CH"],
  ["de;q=0", undefined],
  ["fr", undefined],
  [",;;, ../../x, __proto__, en;q=high, de", "de"],
  [["fr", "de;q=0.2"], "de"],
  ["", undefined],
  [null, undefined],
  [undefined, undefined],
];

for (const [header, expected] of CASES) {
  test(`Accept-Language: ${JSON.stringify(header)} gives ${expected}`, () => {
    assert.equal(negotiateLocale(header, OFFERED), expected);
  });
}
