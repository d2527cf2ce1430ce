// Every verb on Python's manual, beside one parse5 pass. It also runs alone.
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { copyPythonDoc, FLAGS, translateByHand } from "../support/python-doc.mjs";
import { figure, printTable, ratio } from "./figures.mjs";
import { measure, reportMisses, summarize, withOwner } from "./processes.mjs";

const ROUNDS = 3;
const MAX_MEGABYTES = 800;
const EXTENSIONS = { xlsx: "xlsx", csv: "csv", xliff: "xlf", po: "po" };

async function measureAll(cwd) {
  const costs = new Map();
  const note = (name, cost) => costs.set(name, [...(costs.get(name) ?? []), cost]);
  const idiom = async (name, verb, ...args) =>
    note(name, await measure("dist/cli.js", [verb, ...FLAGS, ...args], { cwd }));
  const pass = async () =>
    note("parse5", await measure("test/bench/parse5-pass.mjs", ["site"], { cwd }));
  const remove = (path) => rm(join(cwd, path), { recursive: true, force: true });

  // The works take turns, so that a busy spell hits them alike.
  for (let round = 0; round < ROUNDS; round++) {
    await remove("texts");
    await pass();
    await idiom("extract, the first time", "extract");
    await idiom("check, untranslated", "check");
  }
  await translateByHand(cwd);
  await idiom("extract, recording every translation", "extract");
  for (let round = 0; round < ROUNDS; round++) {
    await remove("public");
    await pass();
    await idiom("extract, translated", "extract");
    await idiom("check, translated", "check");
    await idiom("build", "build", "--out", "public", "--base-url", "https://example.com/");
  }
  for (const [format, extension] of Object.entries(EXTENSIONS)) {
    await idiom(`export --to ${format}`, "export", "--to", format, "--out", format);
    await idiom(`import de.${extension}`, "import", `${format}/de.${extension}`);
  }
  await idiom("release", "release", "--out", "releases");
  await idiom("types", "types", "--out", "keys.d.ts");
  return new Map([...costs].map(([name, each]) => [name, summarize(each)]));
}

const goalOf = (name) => (name === "build" ? 8 : /^(extract|check)/.test(name) ? 3 : Infinity);

export default async function run() {
  const costs = await withOwner(async (owner) => measureAll(await copyPythonDoc(owner)));
  const pass = costs.get("parse5").seconds;
  printTable("Python's manual in 4 locales", [
    ["Work", "Seconds", "Against the pass", "CPU seconds", "Peak MB"],
    ...[...costs].map(([name, { seconds, cpu, megabytes }]) => [
      name,
      figure(seconds),
      ratio(seconds, pass),
      ...[cpu, megabytes].map(figure),
    ]),
  ]);
  reportMisses(
    [...costs].flatMap(([name, { seconds, megabytes }]) => [
      seconds > pass * goalOf(name) && `${name} is over ${goalOf(name)}× the pass`,
      megabytes > MAX_MEGABYTES && `${name} is over ${MAX_MEGABYTES} MB`,
    ]),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await run();
