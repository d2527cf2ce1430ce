import { run } from "node:test";
import { spec } from "node:test/reporters";

/**
 * @typedef {"passed" | "failed" | "skipped"} Outcome
 * @typedef {{ file?: string, outcome: Outcome }} Result
 */

/** The totals that Node prints after each file. The caller prints those of the whole run. */
const TOTALS = /^.*ℹ (tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) [\d.]+\n/gm;

/** @param {Result} result */
const isFailure = ({ outcome }) => outcome === "failed";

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
 * @returns {Promise<Result[]>}
 */
export async function runBrowserTests(files, browser) {
  const { startTestRunner } = await import("@web/test-runner");
  const { configure } = await import("./test-config.mjs");
  // A launcher cannot start again once it has stopped, so each run needs its own.
  const config = await configure(browser);
  const runner = await startTestRunner({
    config: { ...config, files },
    readCliArgs: false,
    readFileConfig: false,
    autoExitProcess: false,
  });
  if (!runner) throw new Error("The browser test runner did not start.");
  const passed = await new Promise((resolve) => runner.on("stopped", resolve));

  const results = [...runner.sessions.all()].flatMap((session) => {
    const outcomes = outcomesOf(session.testResults);
    // A file that did not load or finish is a failure too.
    if (!session.passed && !outcomes.includes("failed")) outcomes.push("failed");
    return outcomes.map((outcome) => ({ file: session.testFile, outcome }));
  });
  return passed || results.some(isFailure) ? results : [...results, { outcome: "failed" }];
}

/**
 * @param {string[]} files
 * @returns {Promise<Result[]>}
 */
export async function runNodeTests(files) {
  /** @type {Result[]} */
  const results = [];
  // One file at a time, since most start a browser or a compiler of their own.
  for (const file of files) {
    const events = run({ files: [file], timeout: 600_000 });
    events.on("test:pass", ({ details, skip, todo }) => {
      if (details.type !== "suite")
        results.push({ file, outcome: skip || todo ? "skipped" : "passed" });
    });
    events.on("test:fail", ({ details }) => {
      if (details.error.failureType !== "subtestsFailed") results.push({ file, outcome: "failed" });
    });
    for await (const text of events.compose(new spec()))
      process.stdout.write(String(text).replace(TOTALS, ""));
  }
  return results;
}

/**
 * Runs `files`, and in CI gives each that fails one more run, as a browser or a shared machine may
 * stall. It names them, so that a test which needs this often can be mended.
 * @param {(files: string[]) => Promise<Result[]>} runFiles
 * @param {string[]} files
 */
export async function runWithSecondChance(runFiles, files) {
  const results = files.length ? await runFiles(files) : [];
  const failed = files.filter((file) =>
    results.some((each) => each.file === file && isFailure(each)),
  );
  if (!process.env.CI || !failed.length) return results;
  console.log(`\nRunning these once more:\n${failed.join("\n")}\n`);
  return [...results.filter(({ file }) => !failed.includes(file)), ...(await runFiles(failed))];
}
