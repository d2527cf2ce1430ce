// Suggestions after a rewording of a large site. It also runs alone: node test/bench/suggestions.mjs
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { createFolder } from "../support/node.mjs";
import { figure, printTable } from "./figures.mjs";
import { measure, reportMisses, withOwner } from "./processes.mjs";

const SENTENCES = 50_000;
const REWORDED = 500;
const PER_PAGE = 250;
const MAX_CPU_SECONDS = 30;

let seed = 1;
function random() {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}

const pick = (items) => items[Math.floor(random() * items.length)];
const syllable = () => pick("tnshrdlcmwfgpb") + pick("eeaaoiu") + pick(["", "", "n", "r", "s"]);
const WORDS = Array.from({ length: 5000 }, (_, rank) =>
  Array.from({ length: rank < 50 ? 1 : 2 + (rank % 2) }, syllable).join(""),
);

/** As in prose, a few words make up most of the text. */
const word = () => WORDS[Math.floor(WORDS.length ** random()) - 1];
const sentence = () => Array.from({ length: 12 + Math.floor(random() * 12) }, word).join(" ");

function pagesOf(sentences) {
  const pages = {};
  for (let start = 0; start < sentences.length; start += PER_PAGE) {
    const body = sentences
      .slice(start, start + PER_PAGE)
      .map((text) => `<p data-idiom>${text}</p>`);
    pages[start ? `page${start}.html` : "index.html"] =
      `<!doctype html><html lang="en"><script type="module" src="/idiom.js" data-locales="en de"></script>\n${body.join("\n")}`;
  }
  return pages;
}

const time = async (cwd, ...args) => ({ args, ...(await measure("dist/cli.js", args, { cwd })) });

async function measureAll(owner) {
  const before = Array.from({ length: SENTENCES }, sentence);
  const catalogue = (translate) =>
    Object.fromEntries(before.map((text) => [text, translate(text)]));
  const folder = await createFolder(owner, {
    ...pagesOf(before),
    "locales/en/default.json": catalogue((text) => text),
    "locales/de/default.json": catalogue((text) => text.toUpperCase()),
  });
  const expected = new Map();
  const after = before.map((text, index) => {
    if (index % (SENTENCES / REWORDED)) return text;
    const words = text.split(" ");
    const reworded = words.with(Math.floor(random() * words.length), "anew").join(" ");
    expected.set(reworded, text.toUpperCase());
    return reworded;
  });
  for (const [name, html] of Object.entries(pagesOf(after)))
    await writeFile(join(folder, name), html);

  const runs = [
    await time(folder, "extract", "--prune"),
    await time(folder, "check"),
    await time(folder, "export", "--todo", "--to", "csv", "--out", "out"),
  ];
  const rows = parse(await readFile(join(folder, "out/de.csv")), { columns: true, bom: true });
  const right = rows.filter(({ source, suggestion }) => suggestion === expected.get(source)).length;
  return { runs, right };
}

export default async function run() {
  const { runs, right } = await withOwner(measureAll);
  printTable(`${REWORDED} reworded sentences among ${figure(SENTENCES)}`, [
    ["Command", "Seconds", "CPU seconds", "Peak MB"],
    ...runs.map(({ args, seconds, cpu, megabytes }) => [
      `\`${args.slice(0, 2).join(" ")}\``,
      ...[seconds, cpu, megabytes].map(figure),
    ]),
  ]);
  console.log(`\n${right} of ${REWORDED} were offered their own earlier translation.`);
  reportMisses([
    right < REWORDED && "every suggestion",
    runs.some(({ cpu }) => cpu >= MAX_CPU_SECONDS) && `${MAX_CPU_SECONDS} CPU seconds to a command`,
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await run();
