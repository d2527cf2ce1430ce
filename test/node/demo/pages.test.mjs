import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { PAGES, visitDemo } from "./visit.mjs";

const PHONE = { width: 360, height: 740 };

function recordFaults() {
  globalThis.faults = [];
  for (const name of ["idiom:error", "idiom:missing"])
    document.addEventListener(name, ({ detail }) => faults.push(detail.message ?? detail));
}

for (const page of PAGES) {
  for (const locale of ["en", "ar"]) {
    test(`axe finds no violation on ${page} in ${locale}`, async (t) => {
      const { open } = await visitDemo(t);
      const tab = await open(`${locale}/${page}`, { viewport: { width: 1280, height: 800 } });
      await tab.waitForSelector(`html[lang=${locale}] idiom-picker select`);
      await tab.evaluate(axe.source);
      const { violations, passes } = await tab.evaluate(() => globalThis.axe.run());
      const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => [id, html]));
      assert.deepEqual(found, []);
      assert.ok(passes.some(({ id }) => id === "color-contrast"));
    });
  }

  test(`${page} is whole in every locale, and fits a phone`, async (t) => {
    const { open } = await visitDemo(t);
    const tab = await open(page, { viewport: PHONE, before: recordFaults });
    await tab.waitForSelector("idiom-picker select");
    for (const locale of ["en-GB", "de", "ru", "ar", "ja", "en"]) {
      await tab.evaluate((tag) => idiom.setLocale(tag), locale);
      const width = await tab.evaluate(() => document.documentElement.scrollWidth);
      assert.equal(width, PHONE.width, `The page overflows in ${locale}.`);
    }
    assert.deepEqual([...tab.uncaught, ...(await tab.evaluate(() => faults))], []);
  });
}
