import { figure, inTurns, printTable, ratio } from "./figures.mjs";

const CONTENDERS = ["scanner", "i18next", "fluent"];
const KINDS = { plain: "Plain", value: "One value", plural: "Plural" };

export default async function calls(lab) {
  const pages = {};
  for (const name of CONTENDERS) {
    pages[name] = await lab.open("calls", name);
    await pages[name].call("start", name);
  }
  const rows = [["µs a call", "Idiom", "i18next", "Fluent", "i18next ÷ Idiom", "Fluent ÷ Idiom"]];
  for (const [kind, title] of Object.entries(KINDS)) {
    const times = await inTurns(CONTENDERS, 21, (name) => pages[name].call("sample", kind));
    rows.push([
      title,
      ...CONTENDERS.map((name) => figure(times[name])),
      ratio(times.i18next, times.scanner),
      ratio(times.fluent, times.scanner),
    ]);
  }
  for (const page of Object.values(pages)) await page.close();
  printTable("`t` over 1,000 keys", rows);
}
