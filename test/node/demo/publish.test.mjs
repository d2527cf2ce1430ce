import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogue, shows, visitDemo } from "./visit.mjs";

const HEADLINE = "Frisch gepflückt & <img src=x>";

async function publish(tab, headline) {
  await tab.bringToFront();
  await tab.locator("[name=headline]").fill(headline);
  await tab.click("#publish [type=submit]");
}

test("Publish changes the headline in a second tab, and Restore takes it back", async (t) => {
  const { open } = await visitDemo(t);
  const shop = await open("de/");
  const loadedAt = await shop.evaluate(() => performance.timeOrigin);
  const workshop = await open("de/workshop.html");

  await publish(workshop, HEADLINE);
  await workshop.waitForSelector("[data-outcome=published]", { visible: true });
  await shows(shop, "h1", HEADLINE);

  await workshop.click("[name=restore]");
  await shows(shop, "h1", catalogue("de").hero.title);
  assert.equal(await shop.evaluate(() => performance.timeOrigin), loadedAt);
  assert.deepEqual([...shop.uncaught, ...workshop.uncaught], []);
});

test("Publish reaches another visitor's open page", async (t) => {
  const { open, newVisitor } = await visitDemo(t);
  const shop = await (await newVisitor())("de/");
  await publish(await open("de/workshop.html"), HEADLINE);
  await shop.bringToFront();
  await shows(shop, "h1", HEADLINE);
});

test("Publish says so when there is no server to take it", async (t) => {
  const { open } = await visitDemo(t);
  const workshop = await open("workshop.html");
  await workshop.setOfflineMode(true);
  await publish(workshop, HEADLINE);
  await workshop.waitForSelector("[data-outcome=failed]", { visible: true });
  assert.equal(await workshop.$eval("[name=headline]", ({ value }) => value), HEADLINE);
});
