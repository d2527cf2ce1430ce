import { figure, inTurns, median, printTable, ratio } from "./figures.mjs";
import { NAMES } from "./lab.mjs";

const MEASURES = { start: "first render, ms", toggle: "switch, ms", heap: "heap, MB" };

/** What the heap loses, for each text, when the page is emptied and the catalogues stay. */
async function weighBindings(page, nodes) {
  const full = await page.heap();
  await page.call("empty");
  return ((full - (await page.heap())) * 2 ** 20) / nodes;
}

async function measure(lab, name, nodes) {
  const page = await lab.open("nodes", name, nodes, { isHidden: true });
  const before = await page.heap();
  const start = await page.call("start", name, nodes, 2 * nodes);
  const { toggle } = await inTurns(["toggle"], 7, (action) => page.call(action));
  const heap = (await page.heap()) - before;
  const perBinding = name === "bare" ? 0 : await weighBindings(page, nodes);
  await page.close();
  return { start, toggle, heap, perBinding };
}

export default async function scale(lab) {
  const rows = [["", "5,000 nodes, 10,000 keys", "50,000 nodes, 100,000 keys", "Ratio"]];
  for (const name of ["scanner", "element", "auto", "bare"]) {
    const runs = [[], []];
    for (let round = 0; round < 3; round++) {
      runs[0].push(await measure(lab, name, 5000));
      runs[1].push(await measure(lab, name, 50_000));
    }
    for (const [what, title] of Object.entries(MEASURES)) {
      if (name === "bare" && what !== "toggle") continue;
      const [small, large] = runs.map((each) => median(each.map((run) => run[what])));
      rows.push([`${NAMES[name]}: ${title}`, figure(small), figure(large), ratio(large, small)]);
    }
    if (name === "bare") continue;
    const bytes = runs.map((each) => median(each.map((run) => run.perBinding)));
    rows.push([
      `${NAMES[name]}: bytes of heap for each binding`,
      ...bytes.map(figure),
      ratio(bytes[1], bytes[0]),
    ]);
  }
  printTable("Ten times the size, with the nodes hidden", rows);
}
