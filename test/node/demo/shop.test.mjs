import assert from "node:assert/strict";
import { test } from "node:test";
import { shows, visitDemo } from "./visit.mjs";

const follow = (tab, selector) => Promise.all([tab.waitForNavigation(), tab.click(selector)]);

test("a visitor switches language, fills the cart and orders", async (t) => {
  const { url, open } = await visitDemo(t);
  const tab = await open("");
  await tab.waitForSelector("[data-idiom-switch=en][aria-current]");
  await tab.click("[data-idiom-switch=ru]");
  await shows(tab, "h1", "Хороший чай на вашем языке");
  assert.equal(tab.url(), `${url}ru/`);

  for (const tea of ["sencha", "assam"]) await tab.click(`button[data-tea=${tea}]`);
  await shows(tab, ".count", "В корзине 2 банки");

  await follow(tab, "[data-idiom=shipping] a");
  assert.equal(tab.url(), `${url}ru/checkout.html`);
  await tab.locator("#chamomile").fill("19");
  await shows(tab, ".total", "В корзине 21 банка 159,10 €");

  await tab.locator("[name=name]").fill("<b>Ada</b>");
  await tab.waitForSelector("idiom-picker select");
  await tab.select("idiom-picker select", "en-GB");
  await shows(tab, ".total", "21 tins in your basket €159.10");
  await tab.locator("[name=postcode]").fill("N1");
  await tab.locator("[name=date]").fill("2027-03-01");
  await tab.click("[type=checkbox]");
  await tab.click("[type=submit]");
  await tab.waitForSelector("#thanks", { visible: true });
  assert.match(
    await tab.$eval("#thanks", (thanks) => thanks.textContent),
    /^Thank you, <b>Ada<\/b>! Your tea arrives on Monday,? 1 March 2027\.$/,
  );
  assert.deepEqual(tab.uncaught, []);
});

test("the Lit timer follows the language", async (t) => {
  const { open } = await visitDemo(t);
  const tab = await open("ru/workshop.html");
  await shows(tab, "tea-timer >>> p", "Осталось: 2 минуты 30 секунд");
  await tab.evaluate(() => idiom.setLocale("de"));
  await shows(tab, "tea-timer >>> button", "Starten");
  await tab.click("tea-timer >>> button");
  await shows(tab, "tea-timer >>> button", "Zurücksetzen");
});

test("the workshop has the translator's view and its pseudo-locales, and the shop has not", async (t) => {
  const { open } = await visitDemo(t);
  assert.equal(await (await open("")).$("idiom-debug"), null);
  const tab = await open("en/workshop.html");
  await tab.waitForSelector("idiom-debug");
  await tab.waitForSelector("[data-idiom-switch=en][aria-current]");
  await tab.click("[data-idiom-switch=ar-XB]");
  await tab.waitForSelector("html[dir=rtl] #publish [type=submit]:disabled");
  await tab.click("[data-idiom-switch=en]");
  await tab.waitForSelector("html[dir=ltr] #publish [type=submit]:enabled");
});
