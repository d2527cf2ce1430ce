import { parsePage } from "../../server/page/dom.js";
import { runtimeCopies } from "../project/installation.js";
import { warn } from "../project/output.js";
import { showProgress } from "../project/progress.js";
import { counted } from "../project/wording.js";
import type { Address } from "./alternates.js";
import { type Build, buildPage } from "./build-page.js";
import { readPage } from "./inventory.js";
import { setUpPage } from "./page-setup.js";

export interface BuiltPages {
  addresses: Address[];
  /** The runtime files that the pages load: for each path in the output, the file to put there. */
  runtime: Map<string, string>;
}

/** Builds one page at a time, so that memory does not grow with the site. */
export async function buildPages(
  given: Omit<Build, "write">,
  paths: string[],
): Promise<BuiltPages> {
  const { layout, text, named, output, runtimeUsers } = given;
  const built: BuiltPages = { addresses: [], runtime: new Map() };
  const total = layout.pages.size * layout.locales.filter(layout.prefixOf).length;
  let done = 0;
  const progress = showProgress(() => `Built ${done} of ${counted(total, "page")}`);

  const write: Build["write"] = (path, html) => {
    for (const remark of text.takeRemarks()) {
      progress.clear();
      warn(`${remark}.`);
    }
    output.write(path, html);
    if (!layout.files.has(path)) done++;
    progress.advance();
  };

  /** A page that loads no idiom.js from the site still needs one for its root page. */
  const provideScript = (
    script: string = built.runtime.keys().next().value ?? "idiom.js",
  ): string => {
    for (const [path, source] of built.runtime.has(script) ? [] : runtimeCopies(script)) {
      built.runtime.set(path, source);
      layout.files.add(path);
    }
    return script;
  };

  try {
    for (const path of paths) {
      const html = readPage(layout.project, path);
      const parsed = parsePage(html);
      const setup = setUpPage(layout, parsed, path);
      const script = provideScript(setup.script);
      if (layout.isStatic) runtimeUsers.notePage(path, parsed.document);
      if (setup.base !== undefined) named.noteBase(setup.base);
      const address = await buildPage(
        { ...given, write },
        { path, parsed, length: html.length, setup, script },
      );
      if (address) built.addresses.push(address);
    }
  } finally {
    progress.clear();
  }
  return built;
}
