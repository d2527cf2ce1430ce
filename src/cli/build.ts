import { relative, sep } from "node:path";
import { setFlagsFromString } from "node:v8";
import { contains } from "../server/paths.js";
import { buildSite } from "../site/build/build-site.js";
import { type Layout, readBaseUrl } from "../site/build/layout.js";
import type { SiteText } from "../site/build/site-text.js";
import { UsageError } from "../site/project/errors.js";
import { isFolder, realPath, shown } from "../site/project/files.js";
import { openProject } from "../site/project/project.js";
import { counted, quote } from "../site/project/wording.js";
import { SITE_FLAGS } from "./site-flags.js";
import type { Terminal } from "./terminal.js";
import { defineVerb } from "./verb.js";

export default defineVerb({
  operand: "site folder",
  defaultOperand: ".",
  flags: {
    out: { value: "DIR", required: true, help: "Where to write the built site" },
    "base-url": { value: "URL", required: true, help: "The address at which DIR will be served" },
    "keep-source-urls": { help: "Leave the source locale's pages at their URLs, with no prefix" },
    static: { help: "Write plain HTML, with no runtime and no markers" },
    ...SITE_FLAGS,
  },

  async run(folder, flags, terminal) {
    // Left to itself, V8 lets finished pages pile up to four times the size of the catalogues.
    setFlagsFromString("--heap-growing-percent=50");
    const { out } = flags;
    const root = readBaseUrl(flags["base-url"]);
    const ignore = [...(flags.ignore ?? []), ...globsForOutput(folder, out)];
    const project = await openProject(folder, { ...flags, ignore });
    const { layout, text, removed } = await buildSite(
      project,
      { root, isStatic: !!flags.static },
      out,
    );

    reportGaps(terminal, layout, text);
    const pages = `${counted(layout.pages.size, "page")} in ${counted(layout.locales.length, "locale")}`;
    terminal.say(
      `Built ${pages} (${layout.locales.join(" ")}) into ${shown(out)}, to be served at ${root}.`,
    );
    if (removed) terminal.say(`Removed ${counted(removed, "file")} that the site no longer has.`);
    return 0;
  },
});

/** An output folder inside the site is no part of it. */
function globsForOutput(folder: string, out: string): string[] {
  if (!isFolder(folder)) return [];
  const [from, to] = [folder, out].map(realPath);
  if (contains(to, from))
    throw new UsageError(
      `--out ${out} holds the site, whose pages would be written over. Name another folder.`,
    );
  if (!contains(from, to)) return [];
  return [
    `${relative(from, to)
      .replaceAll(sep, "/")
      .replace(/[^\w/]/g, "\\$&")}/**`,
  ];
}

function reportGaps(terminal: Terminal, { locales }: Layout, { gaps }: SiteText): void {
  for (const locale of locales) {
    const keys = [...(gaps.get(locale) ?? [])];
    if (!keys.length) continue;
    terminal.warn(
      `${locale} has no text for ${counted(keys.length, "key")}, such as ${quote(keys[0])}, so a fallback shows. Run "idiom check" for the list.`,
    );
  }
}
