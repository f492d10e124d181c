#!/usr/bin/env node
// The `hyperclust` command. Exit status: 0 done, 2 bad input or usage, 1 anything else, 130 interrupted.

import { runProgram } from "./program.js";
import { superviseIfNeeded } from "./supervisor.js";

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE" || process.exitCode) return;
  process.stderr.write(`hyperclust: cannot write to standard output (${error.message}); send it somewhere else\n`);
  process.exitCode = 1;
});
// Losing the notes is no reason to lose the result.
process.stderr.on("error", () => undefined);

if (!superviseIfNeeded()) void runProgram();
