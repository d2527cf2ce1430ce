// Builds dist/. Pass --no-types to skip the declarations, which take most of the time.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, readdir, readFile, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { compress } from "./build/compress.mjs";
import { writeElementsManifest } from "./build/elements-manifest.mjs";
import { shortenInternalNames } from "./build/internal-names.mjs";
import { noLitStyles } from "./build/no-lit-styles.mjs";
import { noSprintfGlobals } from "./build/no-sprintf-globals.mjs";
import { writeNotices } from "./build/notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const manifest = JSON.parse(await readFile("package.json", "utf8"));

/** The entries of the exports map that share chunks, so that they share state and code. */
const LIBRARY_ENTRIES = ["index", "index-node", "icu", "mf2", "providers", "lit", "node"];

/** Installed beside the package for Node. The decoder's parser also runs in browsers. */
const external = Object.keys(manifest.dependencies).filter((name) => name !== "jsonc-parser");

/** @type {import("esbuild").BuildOptions} */
const shared = {
  bundle: true,
  format: "esm",
  target: "es2022",
  charset: "utf8",
  minify: true,
  sourcemap: true,
  metafile: true,
  legalComments: "none",
  banner: { js: "/*! See idiom-licenses.txt */" },
  mainFields: ["module", "main"],
  plugins: [shortenInternalNames, noLitStyles, noSprintfGlobals],
  logLevel: "warning",
};

await rm("dist", { recursive: true, force: true });

const parts = (await readdir("src/parts")).flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);

const results = await Promise.all([
  // Each of these is whole by itself, so a page fetches one file for each part that it uses.
  build({
    ...shared,
    outdir: "dist",
    entryPoints: [
      { in: "src/entries/auto.ts", out: "idiom" },
      { in: "src/entries/core.ts", out: "lib/core" },
      ...parts.map((name) => ({ in: `src/parts/${name}.ts`, out: `idiom-${name}` })),
    ],
  }),
  build({
    ...shared,
    outdir: "dist/lib",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    external: [...external, "lit", "node:*"],
    entryPoints: LIBRARY_ENTRIES.map((name) => `src/entries/${name}.ts`).filter(existsSync),
  }),
  build({
    ...shared,
    outdir: "dist",
    splitting: true,
    chunkNames: "cli/[name]-[hash]",
    platform: "node",
    minify: false,
    plugins: [],
    external,
    entryPoints: [{ in: "src/cli/main.ts", out: "cli" }],
  }),
]);

await Promise.all(["dist/idiom.js", "dist/lib/core.js"].map(compress));
await chmod("dist/cli.js", 0o755);
await writeElementsManifest(manifest.customElements);
await writeNotices(results, "dist/idiom-licenses.txt");

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], { stdio: "inherit" });
}
