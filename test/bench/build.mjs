// `idiom build` on sites of three sizes. It also runs alone: node test/bench/build.mjs
import { execFile } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { createFolder, root } from "../support/node.mjs";
import { figure, printTable, ratio } from "./figures.mjs";

const SIZES = [250, 500, 1000];
const LOCALES = "en de fr es pt-BR pl ru ar ja zh-Hans".split(" ");
const BINDINGS = 50;
/** These are on every page, as a header and footer are. The rest have keys of the page's own. */
const SHARED_BINDINGS = 20;

const MIN_PAGES_A_SECOND = 100;
const MAX_MEGABYTES = 500;
/** How much dearer a page of the largest site may be than one of the smallest, given noise. */
const MAX_GROWTH = 1.15;

const SENTENCE = "Loose-leaf tea from small gardens";

/** Of ten bindings, six are plain; the others have a count, a value, a link and an attribute. */
function binding(key, index) {
  const kinds = [
    [
      `<idiom-text key="${key}" count="${index}">Cups</idiom-text>`,
      { _one: "{{count}} cup", _other: "{{count}} cups" },
    ],
    [
      `<idiom-text key="${key}" amount="12.5">Price</idiom-text>`,
      { "": "{{amount, currency(EUR)}}" },
    ],
    [
      `<p data-idiom="${key}">See <b>all</b> <a href="/">teas</a>.</p>`,
      { "": "<a>Teas</a>, <b>all</b>" },
    ],
    [`<img src="../cup.svg" alt="A cup" data-idiom="[alt]${key}">`, { "": "A cup" }],
  ];
  return kinds[index % 10] ?? [`<p data-idiom="${key}">${SENTENCE}</p>`, { "": SENTENCE }];
}

function siteOf(size) {
  const files = { "cup.svg": "<svg/>", "site.css": "" };
  const messages = {};
  for (let page = 0; page < size; page++) {
    const body = Array.from({ length: BINDINGS }, (_, index) => {
      const key = `${index < SHARED_BINDINGS ? "shared" : `page${page}`}.text${index}`;
      const [markup, forms] = binding(key, index);
      for (const [suffix, text] of Object.entries(forms)) messages[key + suffix] = text;
      return `<div class="row">${markup}</div>`;
    });
    files[page ? `section${page % 20}/page${page}.html` : "index.html"] =
      `<!doctype html><html lang="en"><title>Tea</title><link rel="stylesheet" href="/site.css">
      <script type="module" src="/idiom.js" data-locales="${LOCALES.join(" ")}"></script>\n${body.join("\n")}`;
  }
  for (const locale of LOCALES) {
    const entries = Object.entries(messages).map(([key, text]) => [key, `${text} (${locale})`]);
    files[`locales/${locale}/default.json`] = Object.fromEntries(entries);
  }
  return files;
}

const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))`;

async function measure(size) {
  const cleanUps = [];
  const owner = { after: (cleanUp) => cleanUps.push(cleanUp) };
  try {
    const [site, out] = [await createFolder(owner, siteOf(size)), await createFolder(owner)];
    const command = [
      join(root, "dist/cli.js"),
      "build",
      site,
      "--out",
      out,
      "--base-url",
      "https://tea.test",
    ];
    const start = performance.now();
    const { stdout } = await promisify(execFile)(process.execPath, [
      "--import",
      REPORT_USAGE,
      ...command,
    ]);
    const seconds = (performance.now() - start) / 1000;
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout.trim().split("\n").at(-1));

    const pages = (await readdir(out, { recursive: true })).filter((path) =>
      path.endsWith(".html"),
    );
    const sample = await readFile(join(out, "ar/section1/page1.html"), "utf8");
    const translated = sample.slice(sample.indexOf("<body")).match(/\(ar\)/g).length;
    if (pages.length !== size * (LOCALES.length + 1) || translated !== BINDINGS)
      throw new Error(`The build wrote ${pages.length} pages, with ${translated} texts in one.`);
    return { size, seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

export default async function run() {
  const results = [];
  for (const size of SIZES) results.push(await measure(size));
  const rate = (size, seconds) => (size * LOCALES.length) / seconds;
  printTable(`Building pages of ${BINDINGS} bindings in ${LOCALES.length} locales`, [
    ["Pages", "Seconds", "CPU seconds", "Translated pages a second", "A CPU second", "Peak MB"],
    ...results.map(({ size, seconds, cpu, megabytes }) =>
      [size, seconds, cpu, rate(size, seconds), rate(size, cpu), megabytes].map(figure),
    ),
  ]);

  const [smallest, largest] = [results[0], results.at(-1)];
  const growth = largest.cpu / smallest.cpu / (largest.size / smallest.size);
  console.log(
    `\n${ratio(largest.size, smallest.size)} the pages took ${ratio(largest.cpu, smallest.cpu)} the CPU time.`,
  );
  const misses = [
    rate(largest.size, largest.seconds) < MIN_PAGES_A_SECOND &&
      `under ${MIN_PAGES_A_SECOND} pages a second`,
    largest.megabytes >= MAX_MEGABYTES && `over ${MAX_MEGABYTES} MB`,
    growth > MAX_GROWTH && "time grows faster than the page count",
  ].filter(Boolean);
  if (!misses.length) return;
  console.log(`Missed: ${misses.join("; ")}.`);
  process.exitCode = 1;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await run();
