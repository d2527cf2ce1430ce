import { readFile, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { minify } from "terser";

/** Any order works, and this one gzips well. Terser's own shifts with the code, and sizes with it. */
const LETTERS = "etalsonrdiuShpvEcbxmwkyfTgBY_RCqK$zAZjXDMJLHIWPUVNOGQF";

/** @type {(index: number) => string} */
const variableName = (index) =>
  LETTERS[index % LETTERS.length] +
  (index < LETTERS.length ? "" : variableName(Math.floor(index / LETTERS.length) - 1));

/**
 * A second pass over a file that has a size budget. Terser picks names that gzip a few percent
 * better than esbuild's.
 * @param {string} file
 */
export async function compress(file) {
  const { code, map } = await minify(await readFile(file, "utf8"), {
    module: true,
    ecma: 2020,
    compress: {
      passes: 2,
      hoist_funs: true,
      unsafe_arrows: true,
      keep_fargs: false,
      pure_getters: true,
      if_return: false,
    },
    mangle: { nth_identifier: { get: variableName } },
    sourceMap: {
      content: await readFile(`${file}.map`, "utf8"),
      includeSources: true,
      url: `${basename(file)}.map`,
    },
  });
  await Promise.all([writeFile(file, String(code)), writeFile(`${file}.map`, String(map))]);
}
