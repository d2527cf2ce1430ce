import { readFile } from "node:fs/promises";

/**
 * sprintf-js puts itself on `window` and registers with an AMD loader even when it is imported.
 * A page's own `sprintf` must survive, so the library is not shown the window.
 * @type {import("esbuild").Plugin}
 */
export const noSprintfGlobals = {
  name: "no-sprintf-globals",
  setup(build) {
    build.onLoad({ filter: /sprintf-js[\\/]src[\\/]sprintf\.js$/ }, async ({ path }) => ({
      contents: `const window = undefined;${await readFile(path, "utf8")}`,
    }));
  },
};
