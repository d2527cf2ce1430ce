import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { createSite, launchChromium, openTab, page } from "../../support/node.mjs";
import { growsLinearly, pump } from "./growth.mjs";
import { hostileValue, MARKUP, NESTED, PRINTING, runs, strung } from "./support.mjs";

const browser = await launchChromium({ after });

/** A page with `show(binding, content, values)`, which gives a translated element. */
async function open(t, syntax) {
  const script = `<script>
    idiomConfig = { syntax: "${syntax}", locale: "en", path: false, postProcess: "sprintf", formats: { same: (v) => v } };
    errors = [];
    document.addEventListener("idiom:error", ({ detail }) => errors.push(detail));
    async function show(binding, content, values) {
      const element = Object.assign(document.createElement("p"), { innerHTML: content });
      Object.assign(element.dataset, { idiom: binding, idiomValues: JSON.stringify(values) });
      document.querySelector("main").replaceChildren(element);
      await Promise.resolve();
      return element;
    }
  </script>`;
  const body = `${script}<main hidden></main><p data-idiom="[html]k"></p>`;
  const site = await createSite(t, { "/": page(body) });
  const tab = await openTab(browser, site.url());
  await tab.waitForFunction(() => globalThis.idiom);
  await tab.evaluate(() => idiom.ready.then(() => idiom.on("error", () => {})).then(() => {}));
  t.after(() => assert.deepEqual(tab.uncaught, []));
  return tab;
}

for (const [syntax, messages] of Object.entries(PRINTING)) {
  test(`${syntax}: on a page, a value never becomes markup or is expanded again`, async (t) => {
    const tab = await open(t, syntax);
    await tab.evaluate((all) => idiom.add("en", "default", all), { ...NESTED, ...messages });
    await tab.evaluate(() => idiom.load());
    const target = fc.constantFrom("", "[html]", "[append]", "[title]");
    const cases = fc.tuple(hostileValue, fc.nat(messages.length - 1), target);
    const property = fc.asyncProperty(cases, async ([v, index, target]) => {
      const values = { v, n: 1, w: "EXPANDED", sprintf: { v, 0: "EXPANDED" } };
      const shown = await tab.evaluate(
        async (...given) => {
          const element = await show(...given);
          const tags = [...element.querySelectorAll(":not(bdi)")].map((each) => each.localName);
          return { text: element.title || element.textContent, tags };
        },
        target + index,
        "",
        values,
      );
      const expected =
        target === "[title]"
          ? { text: `[${v}|<b>${v}</b>]`, tags: [] }
          : { text: `[${v}|${v}]`, tags: ["b"] };
      assert.deepEqual(shown, expected);
    });
    await fc.assert(property, runs(100));
    assert.deepEqual(await tab.evaluate(() => errors.map(({ message }) => message)), []);
  });
}

const CONTENT = 'Read <a href="/t">the <i>terms</i></a><input>';

test("any markup renders, and makes nothing but formatting", async (t) => {
  const tab = await open(t, "i18next");
  const property = fc.asyncProperty(strung(MARKUP, 14), async (message) => {
    const { tags, faults } = await tab.evaluate(
      async (codes, content) => {
        idiom.add("en", "default", { m: String.fromCharCode(...codes) });
        const element = await show("m", content, { v: "<u>" });
        return {
          tags: [...element.querySelectorAll("*")].map((each) => each.cloneNode().outerHTML),
          faults: errors.splice(0).map(({ message }) => message),
        };
      },
      message.split("").map((unit) => unit.charCodeAt(0)),
      CONTENT,
    );
    assert.deepEqual(faults, []);
    assert.ok(tags.includes("<input>"));
    for (const tag of tags) assert.match(tag, /^<(a href="\/t"|i|input|b|br|bdi)>/);
  });
  await fc.assert(property, runs(150));
});

test("no message, binding or authored text takes a page more than linear time", async (t) => {
  const tab = await open(t, "i18next");
  const devtools = await tab.createCDPSession();
  await devtools.send("Performance.enable");
  const threadTime = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "ThreadTime").value * 1000;
  };

  /** Renders twice, since the second time has the first one's nodes to reuse. */
  const isLinear = (where, shape) =>
    growsLinearly(async (size) => {
      await tab.evaluate(() => document.querySelector("main").replaceChildren());
      const given = { binding: "m", content: CONTENT, message: "x", [where]: pump(shape, size) };
      const before = await threadTime();
      await tab.evaluate(async ({ binding, content, message }) => {
        idiom.add("en", "default", { m: message });
        await show(binding, content, { v: "x" });
        idiom.add("en", "default", { m: `${message}!` });
      }, given);
      return (await threadTime()) - before;
    });

  const suspects = {
    message: [
      ...["<", "<<a", "<a ", "<b>", "</b>", "<0>", "<x>a</x>", "a<br>"].map((unit) => ["", unit]),
      ["<", "a"],
      ["<a", " "],
      ["", "<b>", "", "</i>"],
      ["", "<b>", "", "</b>"],
    ],
    binding: [
      ["[", "a"],
      ["[title]", " "],
      ["[", ";a"],
      ["[", " "],
    ],
    content: [
      ["a", " ", "b"],
      ["", "a<br>"],
    ],
  };
  for (const [where, shapes] of Object.entries(suspects)) {
    for (const shape of shapes) assert.ok(await isLinear(where, shape), `${where}: ${shape}`);
  }
  const pieces = MARKUP.filter((piece) => piece.isWellFormed());
  const shape = fc.tuple(strung(pieces, 2), strung(pieces, 2, 1), strung(pieces, 2));
  const property = fc.asyncProperty(shape, (each) => isLinear("message", each));
  await fc.assert(property, { ...runs(6), endOnFailure: true });
});
