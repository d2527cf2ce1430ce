// Sites of unmarked text, one section for each case, and what a visitor then reads.
import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createSite } from "../../support/node.mjs";
import { project } from "../cli/command.mjs";
import { routesOf, visit } from "./built.mjs";

export const pageOf = (sections, options = {}) =>
  `<!doctype html><html lang="en"><head><meta charset="utf-8">
<script type="application/json" data-idiom-config>${JSON.stringify({ locales: ["en", "de"], auto: true, ...options })}</script>
<script type="module" src="/idiom.js"></script></head><body>
${sections.map((markup) => `<section>${markup}</section>`).join("\n")}</body></html>`;

/** Runs in the page: each section's text, and after a bar each attribute that may hold words. */
const readSections = () =>
  [...document.querySelectorAll("section")].map((section) => {
    const worded = [...section.querySelectorAll("*")]
      .flatMap((element) => [...element.attributes])
      .filter(({ name }) => /^(title|alt|content|data-(?!idiom))/.test(name));
    const text = section.textContent.replace(/\s+/g, " ").trim();
    return [text, ...worded.map(({ value }) => value)].join("|");
  });

export async function siteOf(t, browser, html, files = {}) {
  const folder = await project(t, { "site/index.html": html, ...files });
  const server = await createSite(t, {});
  const open = async (path) => {
    server.set(await routesOf(join(folder.folder, "site")));
    const tab = await visit(t, browser, server.url(path));
    return Object.assign(tab, { sections: () => tab.evaluate(readSections) });
  };
  const succeeds = async (verb, ...flags) => {
    const result = await folder.idiom(verb, "site", ...flags);
    assert.equal(result.status, 0, result.stderr + result.stdout);
    return result;
  };
  return {
    ...folder,
    open,
    succeeds,
    catalogue: (locale) => folder.json(`site/locales/${locale}/default.json`),
    save: (locale, messages) =>
      writeFile(
        join(folder.folder, `site/locales/${locale}/default.json`),
        JSON.stringify(messages),
      ),
    /** The page in a locale: live, built, and built with no runtime. */
    async versions(locale) {
      const tabs = [await open(`/index.html?lang=${locale}`)];
      for (const [out, ...flags] of [["built"], ["static", "--static"]]) {
        await succeeds("build", "--out", out, "--base-url", server.url(`/${out}/`), ...flags);
        server.set(await routesOf(join(folder.folder, out), `/${out}/`));
        tabs.push(await open(`/${out}/${locale}/index.html`));
      }
      return tabs;
    },
  };
}
