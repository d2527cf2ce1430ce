import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { instance } from "../syntax/instance.mjs";
import { hostileValue, NESTED, PRINTING, runs } from "./support.mjs";

for (const [syntax, messages] of Object.entries(PRINTING)) {
  test(`${syntax}: a value is printed once, as it is, and escaped on request`, () => {
    const { t, errors } = instance(
      { en: { ...NESTED, ...messages } },
      { syntax, postProcess: "sprintf", formats: { same: (value) => value } },
    );
    const property = fc.property(hostileValue, fc.nat(messages.length - 1), (v, index) => {
      const values = { v, n: 1, w: "EXPANDED", sprintf: { v, 0: "EXPANDED" } };
      assert.equal(t(String(index), values), `[${v}|<b>${v}</b>]`);
      assert.equal(t("absent", messages[index], values), `[${v}|<b>${v}</b>]`);
      const html = t(String(index), values, { escape: true });
      const holder = parseHTML(`<p>${html}</p>`).document.querySelector("p");
      assert.equal(holder.textContent, `[${v}|${v}]`);
      assert.equal(holder.querySelectorAll("*").length, 1);
    });
    fc.assert(property, runs(400));
    assert.deepEqual(errors, []);
  });
}
