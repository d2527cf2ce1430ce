import { esbuildPlugin } from "@web/dev-server-esbuild";
import { chromeLauncher } from "@web/test-runner-chrome";
import { freePort } from "../test/support/server/listen.mjs";
import { relayPlugin } from "../test/support/server/relay-plugin.mjs";
import { webkitLauncher } from "../test/support/server/webkit-launcher.mjs";
import { chromiumOptions, firefoxOptions } from "./browsers.mjs";
import { root } from "./setup.mjs";

/** @param {string} name @param {import("puppeteer-core").LaunchOptions} launchOptions */
const puppeteerLauncher = (name, launchOptions) =>
  Object.assign(chromeLauncher({ launchOptions }), { name });

/** @type {import("@web/test-runner").TestRunnerPlugin} */
const failuresPlugin = {
  name: "failures",
  transform: ({ path, body }) =>
    path.endsWith(".test.ts") ? `${body}\nimport "/test/support/failures.mjs";` : undefined,
};

const launchers = {
  chromium: async () => puppeteerLauncher("Chromium", await chromiumOptions()),
  firefox: () => puppeteerLauncher("Firefox", firefoxOptions()),
  webkit: webkitLauncher,
};

/**
 * @param {string} browser
 * @returns {Promise<import("@web/test-runner").TestRunnerConfig>}
 */
export async function configure(browser) {
  if (!Object.hasOwn(launchers, browser)) {
    throw new Error(`Unknown browser "${browser}". Use ${Object.keys(launchers).join(", ")}.`);
  }
  return {
    rootDir: root,
    files: "test/browser/**/*.test.ts",
    // 127.0.0.1 in short. Given the usual spelling, the runner listens on every interface.
    hostname: "127.1",
    port: await freePort(),
    browsers: [await launchers[browser]()],
    // One file at a time: its tab is the visible one, and has the cookies and focus to itself.
    concurrency: 1,
    nodeResolve: { browser: true, exportConditions: ["browser"] },
    plugins: [esbuildPlugin({ ts: true, target: "es2022" }), relayPlugin(), failuresPlugin],
    // These limits only end a hang, so they leave room for a busy machine.
    testFramework: { config: { timeout: 40_000 } },
    browserStartTimeout: 180_000,
    testsStartTimeout: 120_000,
    testsFinishTimeout: 600_000,
  };
}
