import { figure, inTurns, printTable, ratio } from "./figures.mjs";
import { LATENCY_MS, NAMES } from "./lab.mjs";
import { TEMPLATE_TEXTS } from "./template.mjs";

const PAGES = [
  { title: "5,000 texts with little around them", nodes: 5000 },
  { title: `the same, with the catalogue ${LATENCY_MS} ms away`, nodes: 5000, folder: "far" },
  { title: "300 texts, the size of a usual page", nodes: 300 },
  {
    title: `a real template's ${TEMPLATE_TEXTS} texts`,
    nodes: TEMPLATE_TEXTS,
    surround: "template",
  },
];

/** What each of Idiom's ways is compared with. */
const PEERS = { scanner: "fluent", element: "fluent", auto: "i18nextify" };

export default async function firstRender(lab) {
  for (const { title, nodes, surround = "sparse", folder = "texts" } of PAGES) {
    const times = await inTurns(Object.keys(NAMES), 11, async (name) => {
      const page = await lab.open("first", name, nodes, { surround });
      return page.call("start", name, nodes, folder).finally(page.close);
    });
    const against = (name, peer) =>
      peer ? `${ratio(times[name], times[peer])} ${NAMES[peer]}` : "";
    printTable(`From script request to translated text: ${title}`, [
      ["", "ms", "Against its peer"],
      ...Object.keys(NAMES).map((name) => [
        NAMES[name],
        figure(times[name]),
        against(name, PEERS[name]),
      ]),
    ]);
  }
}
