// https://wiki.apertium.org, run as a program on this machine.
import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { canonical } from "../../core/locale.js";
import { Failure, UsageError } from "../project/errors.js";
import { LanguageRefused, TooLong, type TranslationEngine } from "./contract.js";

function run(args: string[]): Promise<string> {
  const { IDIOM_API_KEY, ...env } = process.env;
  return new Promise((resolve, reject) => {
    execFile("apertium", args, { env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      // Its status is 0 even when a program in its pipeline fails.
      if (!error && (stdout || !stderr)) resolve(stdout);
      else if (error?.code === "ENOENT")
        reject(
          new Failure(
            'Apertium is not installed. On Debian: "apt install apertium apertium-eng-spa".',
          ),
        );
      else reject(new Failure(`Apertium failed: ${(stderr || stdout).trim() || error?.message}`));
    });
  });
}

/** It opens its input by name, which the socket that Node gives a child does not allow. */
async function translateHtml(html: string, direction: string): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "idiom-"));
  try {
    const input = join(folder, "input.html");
    await writeFile(input, html);
    return await run(["-u", "-f", "html-noent", direction, input]);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** How well one side of a direction, such as `eng_US`, serves a locale: 0 for not at all. */
function fitOf(side: string, tag: string): number {
  const [code, variant] = side.split("_");
  const { language, region } = new Intl.Locale(tag).maximize();
  const own = canonical(code).split("-")[0];
  if (own !== (language === "no" ? "nb" : language)) return 0;
  return variant ? (variant === region ? 3 : 1) : 2;
}

function directionFor(installed: string[], from: string, to: string): string | undefined {
  const fit = (direction: string): number => {
    const [source, target = "", extra] = direction.split("-");
    return extra ? 0 : fitOf(source, from) * fitOf(target, to);
  };
  return installed.filter(fit).sort((one, other) => fit(other) - fit(one))[0];
}

const LONE_TAG = /<x id="(\d+)"\/>/g;

const escapeBraces = (text: string): string =>
  text.replace(/[{}]/g, (brace) => `&#${brace.charCodeAt(0)};`);

const loneTagsIn = (text: string): string => String(text.match(LONE_TAG)?.sort());

function fromParagraph(text: string): string {
  // A word that it cannot inflect keeps a tag, as in `Lo\<p3\>`, and one that it drops a space.
  const tidy = text.replace(/ ?\\<\w+\\>/g, "").replace(/ {2,}/g, " ");
  // The braces stay put when it moves a number: `{1} days ago` becomes `{Hace} 1 días`.
  return tidy.replace(/\{([^\d{}]+)\} (\d+)/g, "$1 {$2}").replace(/\{(\d+)\}/g, '<x id="$1"/>');
}

/** Each text has a paragraph of its own, or its words would mix with the next one's. */
async function translateEach(texts: string[], direction: string): Promise<string[]> {
  const output = await translateHtml(texts.map((text) => `<p>${text}</p>`).join("\n"), direction);
  const answers = [...output.matchAll(/<p>(.*?)<\/p>/gs)].map(([, text]) => fromParagraph(text));
  if (answers.length !== texts.length) throw new TooLong("came back cut off");
  return answers;
}

/**
 * It takes `{1}` for a number, and gives it a place in the sentence. A lone tag is no word to it,
 * and may end up misplaced, so that is only for the texts whose braces it has pulled apart.
 */
async function translateTexts(given: string[], direction: string): Promise<string[]> {
  const texts = given.map(escapeBraces);
  const answers = await translateEach(
    texts.map((text) => text.replace(LONE_TAG, "{$1}")),
    direction,
  );
  const broken = [...texts.keys()].filter(
    (index) => loneTagsIn(texts[index]) !== loneTagsIn(answers[index]),
  );
  const mended = broken.length
    ? await translateEach(
        broken.map((index) => texts[index]),
        direction,
      )
    : [];
  return answers.map((answer, index) => mended[broken.indexOf(index)] ?? answer);
}

export const apertium: TranslationEngine = {
  limits: { texts: 200, characters: 30_000 },
  takesContext: false,

  connect({ url, model }) {
    if (url || model) throw new UsageError("Apertium takes no --url or --model.");
    return async ({ from, to }) => {
      const installed = (await run(["-l"]))
        .split(/\s+/)
        .filter((name) => /^\w+-[\w-]+$/.test(name));
      const direction = directionFor(installed, from, to);
      if (!direction) {
        throw new LanguageRefused(
          `Apertium has no pair from ${from} to ${to} here (it has ${installed.join(", ") || "none"}). Install one.`,
        );
      }
      return { translate: (texts) => translateTexts(texts, direction) };
    };
  },
};
