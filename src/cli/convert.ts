import { existsSync } from "node:fs";
import { fileToJson, fileToPo } from "../site/exchange/convert-file.js";
import { convertToJson, convertToPo } from "../site/exchange/convert-site.js";
import { isOtherFormat, PO_FILE } from "../site/formats/readers.js";
import { UsageError } from "../site/project/errors.js";
import { isFolder, shown, writeNamed } from "../site/project/files.js";
import { optionsFromFlags, requireTag } from "../site/project/flags.js";
import { startRuntime } from "../site/project/project.js";
import { SITE_FLAGS } from "./site-flags.js";
import type { Terminal } from "./terminal.js";
import { defineVerb, type FlagValues } from "./verb.js";

const FLAGS = {
  to: { value: "FORMAT", help: "json or po; by default, what --out ends in, else json" },
  out: {
    value: "PATH",
    help: "The file to merge into instead of printing; for a site, the folder for PO files",
  },
  locale: { value: "TAG", help: "A file's language, where neither it nor its name tells" },
  fuzzy: { help: "Take fuzzy PO entries as translations" },
  ...SITE_FLAGS,
} as const;

export default defineVerb({
  operand: "file or site folder",
  flags: FLAGS,

  async run(input, flags, terminal) {
    const { out, to = PO_FILE.test(out ?? "") ? "po" : "json" } = flags;
    if (to !== "json" && to !== "po") throw new UsageError(`--to must be json or po, not "${to}".`);
    if (!existsSync(input)) throw new UsageError(`There is no file or folder ${input}.`);
    if (!isFolder(input)) await convertFile(terminal, input, to, flags);
    else if (to === "po" && out) await convertToPo(input, flags, out);
    else if (to === "json" && !out) await convertToJson(input, flags, !!flags.fuzzy);
    else throw new UsageError("A site is converted to JSON in place, or with --to po --out DIR.");
    return 0;
  },
});

async function convertFile(
  terminal: Terminal,
  input: string,
  to: "json" | "po",
  flags: FlagValues<typeof FLAGS>,
): Promise<void> {
  const { out } = flags;
  if (out && !flags.to && to === "json" && isOtherFormat(out))
    throw new UsageError(`--out ${out}: only JSON and PO are written. Name a .json or .po file.`);
  const { engine } = await startRuntime(optionsFromFlags(flags));
  const locale = flags.locale ? requireTag(flags.locale, "locale") : undefined;
  const convert = to === "po" ? fileToPo : fileToJson;
  const result = await convert({ input, out, engine, locale, keepFuzzy: !!flags.fuzzy });
  if (!out) terminal.io.stdout.write(result);
  else
    terminal.say(writeNamed(out, result) ? `Wrote ${shown(out)}` : `${shown(out)} is up to date.`);
}
