import { figure, inTurns, printTable, ratio } from "./figures.mjs";
import { NAMES } from "./lab.mjs";

const NODES = 5000;
const CONTENDERS = ["scanner", "element", "i18next", "fluent"];

export default async function firstRender(lab) {
  const times = await inTurns(CONTENDERS, 15, async (name) => {
    const page = await lab.open("nodes", name, NODES);
    return page.call("start", name, NODES, NODES).finally(page.close);
  });
  printTable("The first render of 5,000 bound nodes", [
    ["", "ms", "÷ `data-idiom`"],
    ...CONTENDERS.map((name) => [
      NAMES[name],
      figure(times[name]),
      ratio(times[name], times.scanner),
    ]),
  ]);
}
