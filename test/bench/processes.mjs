// What a whole process costs, its start and its threads included.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { root } from "../support/node.mjs";
import { median } from "./figures.mjs";

const REPORT_USAGE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))`;

/** Runs a script of the project. Throws unless it succeeds. */
export async function measure(script, args, options = {}) {
  const command = ["--import", REPORT_USAGE, join(root, script), ...args];
  const start = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, command, options);
  const seconds = (performance.now() - start) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout.trim().split("\n").at(-1));
  return { seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, stdout };
}

export const summarize = (costs) => ({
  seconds: median(costs.map(({ seconds }) => seconds)),
  cpu: median(costs.map(({ cpu }) => cpu)),
  megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
});

/** Gives `work` an owner for folders and servers, and cleans up after it. */
export async function withOwner(work) {
  const cleanUps = [];
  try {
    return await work({ after: (cleanUp) => cleanUps.push(cleanUp) });
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

/** Prints the goals that were missed, and has the run fail if there are any. */
export function reportMisses(misses) {
  const missed = misses.filter(Boolean);
  if (!missed.length) return;
  console.log(`Missed: ${missed.join("; ")}.`);
  process.exitCode = 1;
}
