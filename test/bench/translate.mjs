// How `translate` grows, with an engine that answers at once. It also runs alone.
import { fileURLToPath } from "node:url";
import { KEY, standIn } from "../node/cli/engines.mjs";
import { createFolder } from "../support/node.mjs";
import { figure, printTable, ratio } from "./figures.mjs";
import { measure, reportMisses, withOwner } from "./processes.mjs";

const [FEW, MANY] = [7700, 77_000];

const wordOf = (number) => [...String(number)].map((digit) => "abcdefghij"[digit]).join("");

const draft = (size) =>
  withOwner(async (owner) => {
    const texts = Array.from(
      { length: size },
      (_, number) =>
        `The tea called ${wordOf(number)} is <a>picked by hand</a> and dried in the shade.`,
    );
    const cwd = await createFolder(owner, {
      "locales/en/default.json": Object.fromEntries(texts.map((text) => [text, text])),
      "locales/de/default.json": {},
    });
    const { args } = await standIn(owner, "deepl");
    const env = { ...process.env, IDIOM_API_KEY: KEY };
    const cost = await measure("dist/cli.js", [...args, "--auto"], { cwd, env });
    if (!cost.stdout.startsWith(`de: ${size} of ${size} `)) throw new Error(cost.stdout);
    return { size, ...cost };
  });

export default async function run() {
  const [small, large] = [await draft(FEW), await draft(MANY)];
  printTable("translate, with an instant engine", [
    ["Texts", "Seconds", "Against the fewer", "Peak MB"],
    ...[small, large].map(({ size, seconds, megabytes }) => [
      figure(size),
      figure(seconds),
      ratio(seconds, small.seconds),
      figure(megabytes),
    ]),
  ]);
  reportMisses([large.seconds / small.seconds > MANY / FEW && "time grows faster than the texts"]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await run();
