import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { chromiumPath } from "./browsers.mjs";
import { build, installMissingPackages, main, root } from "./setup.mjs";
import { runBrowserTests, runNodeTests, runWithSecondChance } from "./test-runners.mjs";

/** @param {string} path A test file, or a folder of them. */
function filesUnder(path) {
  if (!existsSync(path)) throw new Error(`There is no test file or folder at ${path}.`);
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true })
    .map((name) => join(path, name))
    .sort();
}

await main(async () => {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      browser: { type: "string", default: "chromium" },
      "no-build": { type: "boolean" },
    },
  });
  const paths = positionals.length
    ? positionals.map((path) => resolve(process.env.INIT_CWD ?? "", path))
    : [join(root, "test/browser"), join(root, "test/node")];
  const files = paths.flatMap(filesUnder);
  const inChromium = options.browser === "chromium";
  const browserFiles = files.filter((file) => file.endsWith(".test.ts"));
  const nodeFiles = files.filter((file) => inChromium && file.endsWith(".test.mjs"));

  installMissingPackages();
  if (!options["no-build"]) build({ types: nodeFiles.length > 0 });
  if (inChromium) console.log(`Using Chromium at ${await chromiumPath()}.`);

  const results = [
    ...(await runWithSecondChance((some) => runBrowserTests(some, options.browser), browserFiles)),
    ...(await runWithSecondChance(runNodeTests, nodeFiles)),
  ];
  const [passed, failed, skipped] = ["passed", "failed", "skipped"].map(
    (kind) => results.filter(({ outcome }) => outcome === kind).length,
  );
  if (passed + failed === 0) throw new Error("No test ran. Check the paths.");
  const summary = `\n${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ""}\n`;
  process.stdout.write(summary, () => process.exit(failed ? 1 : 0));
});
