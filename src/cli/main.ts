#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { run } from "./run.js";

// Left to itself, V8 lets garbage pile up to four times the size of a large site's table.
setFlagsFromString("--heap-growing-percent=25");

// A reader such as `head` may close the pipe early; the work and its exit status still stand.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await run(process.argv.slice(2), process);
