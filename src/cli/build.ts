import { relative, sep } from "node:path";
import { contains } from "../server/paths.js";
import { buildSite } from "../site/build/build-site.js";
import { checkCatalogues } from "../site/build/catalogue-check.js";
import { takeInventory } from "../site/build/inventory.js";
import { holdBackDrafts } from "../site/messages/approved.js";
import { Failure, UsageError } from "../site/project/errors.js";
import { isFolder, realPath, shown } from "../site/project/files.js";
import { isError } from "../site/project/problems.js";
import { openProject } from "../site/project/project.js";
import { readBaseUrl } from "../site/project/routes.js";
import { counted } from "../site/project/wording.js";
import { printHeldBack } from "./print-held-back.js";
import { APPROVED_ONLY_FLAG, SITE_FLAGS } from "./site-flags.js";
import { defineVerb } from "./verb.js";

export default defineVerb({
  operand: "site folder",
  defaultOperand: ".",
  flags: {
    out: { value: "DIR", required: true, help: "Where to write the built site" },
    "base-url": { value: "URL", required: true, help: "The address at which DIR will be served" },
    "keep-source-urls": { help: "Leave the source locale's pages at their URLs, with no prefix" },
    static: { help: "Write plain HTML, with no runtime and no markers" },
    "approved-only": APPROVED_ONLY_FLAG,
    ...SITE_FLAGS,
  },

  async run(folder, flags, terminal) {
    const { out } = flags;
    const root = readBaseUrl(flags["base-url"]);
    const ignore = [...(flags.ignore ?? []), ...globsForOutput(folder, out)];
    const project = await openProject(folder, { ...flags, ignore });
    const inventory = takeInventory(project);
    for (const { message } of inventory.warnings) terminal.warn(message);
    const problems = checkCatalogues(project);
    for (const problem of problems) terminal.report(problem);
    if (problems.some(isError))
      throw new Failure("Nothing was written. Correct that and run again.");

    const approved = flags["approved-only"] && holdBackDrafts(project);
    const destination = { out, root: root.href, isStatic: !!flags.static, approved };
    const built = await buildSite(project, inventory, destination, terminal.progress);
    const { pageCount, locales, removed, warnings } = built;
    for (const { message } of warnings) terminal.warn(message);
    const pages = `${counted(pageCount, "page")} in ${counted(locales.length, "locale")}`;
    terminal.say(
      `Built ${pages} (${locales.join(" ")}) into ${shown(out)}, to be served at ${root}.`,
    );
    if (approved) printHeldBack(terminal, approved);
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
