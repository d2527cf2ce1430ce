import { run } from "node:test";
import { spec } from "node:test/reporters";

/** @typedef {"passed" | "failed" | "skipped"} Outcome */

/**
 * @param {import("@web/test-runner").TestSuiteResult} [suite]
 * @returns {Outcome[]}
 */
function outcomesOf(suite) {
  if (!suite) return [];
  const own = suite.tests.map(({ passed, skipped }) => {
    if (skipped) return "skipped";
    return passed ? "passed" : "failed";
  });
  return [...own, ...suite.suites.flatMap(outcomesOf)];
}

/**
 * @param {string[]} files
 * @param {string} browser
 * @returns {Promise<Outcome[]>}
 */
export async function runBrowserTests(files, browser) {
  const { startTestRunner } = await import("@web/test-runner");
  process.env.TEST_BROWSER = browser;
  const { default: config } = await import("../web-test-runner.config.mjs");
  const runner = await startTestRunner({
    config: { ...config, files },
    readCliArgs: false,
    readFileConfig: false,
    autoExitProcess: false,
  });
  if (!runner) throw new Error("The browser test runner did not start.");
  const passed = await new Promise((resolve) => runner.on("stopped", resolve));

  const outcomes = [...runner.sessions.all()].flatMap((session) => {
    const ofFile = outcomesOf(session.testResults);
    // A file that did not load or finish is a failure too.
    return session.passed || ofFile.includes("failed") ? ofFile : [...ofFile, "failed"];
  });
  return passed || outcomes.includes("failed") ? outcomes : [...outcomes, "failed"];
}

/**
 * @param {string[]} files
 * @returns {Promise<Outcome[]>}
 */
export async function runNodeTests(files) {
  /** @type {Outcome[]} */
  const outcomes = [];
  const events = run({ files, concurrency: true, timeout: 600_000 });
  events.on("test:pass", ({ details, skip, todo }) => {
    if (details.type !== "suite") outcomes.push(skip || todo ? "skipped" : "passed");
  });
  events.on("test:fail", ({ details }) => {
    if (details.error.failureType !== "subtestsFailed") outcomes.push("failed");
  });
  for await (const text of events.compose(new spec())) process.stdout.write(text);
  return outcomes;
}
