import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogues, listed, project } from "./command.mjs";

const same = (text) => [text, text];

/** By warning: the pairs of source and translation that get it, and those that get none. */
const CASES = {
  "same-as-source": [
    ["Save all changes", "Read <a>the terms</a>, {{name}}"].map(same),
    [
      "Open Source",
      "Web Map Service",
      "New Age tea",
      "{{a}} {{b}} {{c}}",
      "<code>npm run build</code>",
      "See https://a.org/b or a@b.org",
      "PDF, EPUB or MOBI",
      "start, length [, step]",
      "$a + b + c$",
    ].map(same),
  ],
  "lost-number": [
    [
      ["Return it in 30 days", "Rückgabe in Tagen"],
      ["Ships in 3 days", "Versand in 5 Tagen"],
      ["Only $4.99", "Nur 4,90 $"],
      ["Save 5% now", "Jetzt sparen"],
      ["Over 100 teas", "Über 10 Tees"],
      ["Up to 1,000 cups", "Bis zu 100 Tassen"],
      ["Page 25", "Seite <a25>x</a25>"],
    ],
    [
      ["1,000 or 2,500.50", "1.000 oder 2\u202f500,5"],
      ["1000 for $4.99", "1 000 für 4,99 $"],
      ["30 days, 45 cups", "٣٠ يومًا، ४५"],
      ["From 9 am to 5 pm", "Von 9:00 bis 17:00"],
      ["At 5:30 pm", "Um 17.30 Uhr"],
      ["Until 18:00", "Bis 6 Uhr abends"],
      ["On 03/14/2024", "Am 14.3.2024"],
      ["3 steps, 20 cups", "Drei Schritte, 20 Tassen"],
      ["3 mp3 files", "Drei mp3-Dateien"],
      ["20,000 cups", "2万杯"],
      ["Open 24/7 for mp3", "Immer offen"],
    ],
  ],
  "lost-name": [
    [["About New Age", "Über Neues Zeitalter"]],
    [
      ["By New Age", "New-Ages Tee"],
      ["From Nokia", "Od Nokii"],
      ["A new age for New Agers", "Eine neue Zeit"],
    ],
  ],
  "changed-formula": [
    [
      ["Let $\\left( a \\right)$ be", "Sei $\\links( a \\rechts)$"],
      ["Take \\(x\\)", "Nimm es"],
    ],
    [
      ["Let $a + b \\text{ if } c$ be", "Sei $a+b \\text{ wenn } c$"],
      ["$5 or $6", "5 $ oder 6 $"],
      ["$\u007b{a}}-$\u007b{b}}", "{{a}}–{{b}} $"],
      ["\\(Large\\)", "\\(Groß\\)"],
    ],
  ],
  "changed-url": [
    [["See https://a.org/help.", "Siehe https://a.org/hilfe."]],
    [
      ["See https://a.org/help.", "(Siehe https://a.org/help)"],
      ["See https://a.org/en/help", "Siehe https://a.org/de/hilfe"],
      ["https://a.org/tea.pdf", "https://a.org/tee.pdf"],
    ],
  ],
};

const KEEP = ["--config", '{"keep": ["New Age", "Nokia"]}'];

for (const [code, [faulty, sound]] of Object.entries(CASES)) {
  test(`${code} is given where it is due, and nowhere else`, async (t) => {
    const pairs = [...faulty, ...sound];
    const side = (at) => Object.fromEntries(pairs.map((pair, index) => [`k${index}`, pair[at]]));
    const site = await project(t, catalogues({ en: side(0), de: side(1) }));
    const { problems } = await site.report(...KEEP);
    assert.deepEqual(
      problems.map((each) => [each.severity, each.code, pairs[each.key.slice(1)]]),
      faulty.map((pair) => ["warning", code, pair]),
    );
  });
}

test("a draft or a regional variant may equal its source, and an outdated text may differ", async (t) => {
  const en = { a: "Save all changes", b: "Over 40 teas", c: "Over 50 teas" };
  const record = { locale: "de", namespace: "default" };
  const entries = [
    { ...record, key: "a", source: en.a, draft: true },
    { ...record, key: "b", source: en.b, text: "Viele Tees", draft: true },
    { ...record, key: "c", source: "Many teas", text: "Viele Tees" },
  ];
  const site = await project(t, {
    ...catalogues({ en, "en-GB": en, de: { a: en.a, b: "Viele Tees", c: "Viele Tees" } }),
    "locales/.idiom-state.json": { format: 1, entries },
  });
  assert.deepEqual(listed(await site.report()), ["lost-number de b", "outdated de c"]);
});
