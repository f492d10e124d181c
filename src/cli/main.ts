#!/usr/bin/env node
// The `hyperclust` command. Exit status: 0 done, 2 bad input or usage, 1 anything else, 130 interrupted.

import { runProgram } from "./program.js";
import { superviseIfLarge } from "./supervisor.js";

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

if (!superviseIfLarge()) void runProgram();
