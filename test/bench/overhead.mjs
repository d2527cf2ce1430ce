import { figure, inTurns, printTable, ratio } from "./figures.mjs";
import { NAMES } from "./lab.mjs";

const NODES = 500;
const CONTENDERS = ["bare", "scanner", "fluent"];

export default async function overhead(lab) {
  const pages = {};
  for (const name of CONTENDERS) {
    pages[name] = await lab.open("nodes", name, NODES);
    await pages[name].call("start", name, NODES, NODES);
  }
  const rows = [["ms", "No library", NAMES.scanner, NAMES.fluent]];
  for (const withLayout of [true, false]) {
    const times = await inTurns(CONTENDERS, 25, (name) =>
      pages[name].call("changeUnrelated", 10_000, withLayout),
    );
    rows.push([
      withLayout ? "Script, style and layout" : "Script alone",
      figure(times.bare),
      ...CONTENDERS.slice(1).map(
        (name) => `${figure(times[name])} (${ratio(times[name], times.bare)})`,
      ),
    ]);
  }
  for (const page of Object.values(pages)) await page.close();
  printTable("10,000 unrelated DOM changes", rows);
}
