#!/usr/bin/env node
// The `hyperclust` command. Exit status: 0 done, 2 bad input or usage, 1 anything else, 130 interrupted.

import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { InputError, messageOf } from "../errors.js";
import { applicationCommands } from "./applications/index.js";
import { convertCommand } from "./convert.js";
import { denseCommand } from "./dense.js";
import { doctorCommand } from "./doctor.js";
import { fuzzyCommand } from "./fuzzy.js";
import { infoCommand } from "./info.js";
import { Interruption } from "./interruption.js";
import { modularityCommand } from "./modularity.js";
import { multilevelCommand } from "./multilevel.js";
import { pageCommands } from "./pages/index.js";
import { scoreCommand } from "./score.js";
import { spectralCommand } from "./spectral.js";
import { printable, withFlags } from "./terminal.js";

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const interruption = new Interruption();
const program = new Command("hyperclust")
  .description("Clusters hypergraphs, on WebGPU or on the CPU.")
  .version(manifest.version)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();
const methodCommands = [denseCommand, spectralCommand, multilevelCommand, fuzzyCommand, modularityCommand];
const otherCommands = [scoreCommand, infoCommand, convertCommand, ...pageCommands, doctorCommand];
for (const command of [...methodCommands, ...applicationCommands, ...otherCommands]) {
  program.addCommand(command(interruption).copyInheritedSettings(program));
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const lines = withFlags(messageOf(error)).split("\n").map(printable);
  process.stderr.write(`hyperclust: ${lines.join("\n")}\n`);
  process.exitCode = error instanceof InputError ? 2 : 1;
  // Input that is still open, after an error in its first lines, would keep the process waiting.
  if (process.argv.includes("-")) process.stdin.destroy();
});
