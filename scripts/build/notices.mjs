import { readdir, readFile, writeFile } from "node:fs/promises";

/**
 * Writes the licence of every package that went into the bundles.
 * @param {import("esbuild").BuildResult[]} results
 * @param {string} file
 */
export async function writeNotices(results, file) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );

  const notices = [];
  for (const folder of [...new Set(folders)].sort()) {
    const { name, version, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
    const texts = (await readdir(folder)).filter((entry) => /^(licen[cs]e|notice)/i.test(entry));
    const bodies = await Promise.all(texts.map((entry) => readFile(`${folder}/${entry}`, "utf8")));
    notices.push(
      [`${name} ${version} (${license})`, ...bodies.map((body) => body.trim())].join("\n\n"),
    );
  }
  const own = `idiom-web\n\n${(await readFile("LICENSE", "utf8")).trim()}`;
  await writeFile(file, `${[own, ...notices].join(`\n\n${"-".repeat(78)}\n\n`)}\n`);
}
