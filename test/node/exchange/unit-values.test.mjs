// Unmarked text whose numbers, prices and dates are `{{1}}`, `{{2}}` and so on.
import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogues, listed, page } from "../cli/command.mjs";
import { withFiles } from "./support.mjs";

const RANGE = "From {{1}} to {{2}} a month";

const shop = (t, text) =>
  withFiles(t, {
    "index.html": page(`<p>${RANGE}</p>`, 'data-locales="en de" data-auto'),
    ...catalogues({ en: { [RANGE]: RANGE }, de: { [RANGE]: text } }),
  });

for (const [text, code] of [
  ["Bis {{ 2 }}, ab {{1}}"],
  ["Ab {{1}} im Monat", "dropped-placeholder"],
  ["Von {{1}} bis {{2}} oder {{3}}", "unknown-placeholder"],
]) {
  test(`check and import agree on "${text}"`, async (t) => {
    const report = await (await shop(t, text)).report();
    assert.deepEqual(listed(report), code ? [`${code} de ${RANGE}`] : []);

    const site = await shop(t, "");
    await site.exportAs("csv");
    await site.fill("out/de.csv", { [RANGE]: { translation: text } });
    const { status, stderr } = await site.idiom("import", "out/de.csv");
    assert.deepEqual([status, (await site.catalogue("de"))[RANGE]], code ? [1, ""] : [0, text]);
    assert.doesNotMatch(stderr, /note/);
  });
}

test("a translator is told what the values are, and XLIFF protects them", async (t) => {
  const site = await shop(t, "");
  await site.exportAs("xliff");
  const xliff = await site.text("out/de.xlf");
  assert.match(xliff, /From <x id="1" equiv-text="\{\{1\}\}"\/> to <x id="2"/);
  assert.match(xliff, /<note>\{\{2\}\} is a number, a price or a date\./);
});
