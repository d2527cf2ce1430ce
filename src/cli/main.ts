#!/usr/bin/env node
import { run } from "./run.js";

// A reader such as `head` may close the pipe early; the work and its exit status still stand.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = await run(process.argv.slice(2), process);
