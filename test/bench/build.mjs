// `idiom build` beside a bare parse5 loop. It also runs alone: node test/bench/build.mjs
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createFolder } from "../support/node.mjs";
import { LOCALES, markedSite, TEXTS, unmarkedSite } from "./build-sites.mjs";
import { figure, printTable, ratio } from "./figures.mjs";
import { measure, reportMisses, summarize, withOwner } from "./processes.mjs";

const [FEW_PAGES, PAGES] = [20, 200];
const ROUNDS = 3;

const MAX_RATIO = 4;
const MAX_MEGABYTES = 500;
/** How much dearer a page of the large site may be than one of the small, given noise. */
const MAX_GROWTH = 1.15;

const SITES = [
  { name: "Marked", filesOf: markedSite, flags: [] },
  {
    name: "Unmarked, static",
    filesOf: unmarkedSite,
    flags: ["--auto", "--static", "--locales", LOCALES.join(",")],
  },
];

const withFolder = (files, use) =>
  withOwner(async (owner) => use(await createFolder(owner, files)));

async function verifyCount(out, expected) {
  const pages = (await readdir(out, { recursive: true })).filter((path) => path.endsWith(".html"));
  if (pages.length !== expected) throw new Error(`Wrote ${pages.length} of ${expected} pages.`);
}

async function verifyTexts(out) {
  for (const locale of LOCALES.slice(1)) {
    const html = await readFile(join(out, locale, "section1/page1.html"), "utf8");
    const count = html.slice(html.indexOf("<body")).split(`(${locale})`).length - 1;
    if (count !== TEXTS) throw new Error(`A page has ${count} of ${TEXTS} texts in ${locale}.`);
  }
}

const measureBuild = (site, size, flags) =>
  withFolder({}, async (out) => {
    const args = ["build", site, "--out", out, "--base-url", "https://tea.test", ...flags];
    const cost = await measure("dist/cli.js", args);
    // Each page also leaves one at its authored URL.
    await verifyCount(out, size * (LOCALES.length + 1));
    await verifyTexts(out);
    return cost;
  });

const measureLoop = (site, size) =>
  withFolder({}, async (out) => {
    const cost = await measure("test/bench/parse5-loop.mjs", [site, out, ...LOCALES]);
    await verifyCount(out, size * LOCALES.length);
    return cost;
  });

/** The two take turns, so that a busy spell hits them alike. */
const compare = ({ filesOf, flags }, size, rounds) =>
  withFolder(filesOf(size), async (site) => {
    const [builds, loops] = [[], []];
    for (let round = 0; round < rounds; round++) {
      loops.push(await measureLoop(site, size));
      builds.push(await measureBuild(site, size, flags));
    }
    return { size, build: summarize(builds), loop: summarize(loops) };
  });

function report(name, small, large) {
  const row = (work, { seconds, cpu, megabytes }, loop) => [
    work,
    ...[seconds, cpu, megabytes].map(figure),
    ratio(seconds, loop.seconds),
    ratio(cpu, loop.cpu),
  ];
  printTable(`${name}: pages of ${TEXTS} texts in ${LOCALES.length} locales`, [
    ["Work", "Seconds", "CPU seconds", "Peak MB", "Time against the loop", "CPU against it"],
    ...[small, large].flatMap(({ size, build, loop }) => [
      row(`parse5 loop, ${size} pages`, loop, loop),
      row(`idiom build, ${size} pages`, build, loop),
    ]),
  ]);
  const grown = (cost) => ratio(large.build[cost], small.build[cost]);
  console.log(
    `\n${ratio(large.size, small.size)} the pages took ${grown("seconds")} the time, ` +
      `${grown("cpu")} the CPU time and ${grown("megabytes")} the memory.`,
  );
}

function missesOf(small, { size, build, loop }, hasRatioTarget) {
  const growsFaster = (cost) => build[cost] / small.build[cost] > (size / small.size) * MAX_GROWTH;
  return [
    hasRatioTarget && build.seconds > loop.seconds * MAX_RATIO && `over ${MAX_RATIO}× the loop`,
    build.megabytes >= MAX_MEGABYTES && `over ${MAX_MEGABYTES} MB`,
    growsFaster("cpu") && "time grows faster than the page count",
    growsFaster("megabytes") && "memory grows faster than the page count",
  ];
}

export default async function run() {
  for (const site of SITES) {
    const small = await compare(site, FEW_PAGES, 1);
    const large = await compare(site, PAGES, ROUNDS);
    report(site.name, small, large);
    reportMisses(missesOf(small, large, site.filesOf === markedSite));
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await run();
