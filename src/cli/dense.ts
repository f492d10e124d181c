// The `dense` command.

import { Command, Option } from "commander";
import { BACKENDS } from "../compute/choose.js";
import { InputError } from "../errors.js";
import { type Files, resultFiles, summaryText } from "../formats/result-folder.js";
import { SCHYPE_ENDINGS, schypeFiles } from "../formats/schype.js";
import { DENSE_DEFAULTS, type DenseOptions, denseSettings, PARTITIONS, THRESHOLDS } from "../methods/dense/options.js";
import { dense } from "../node.js";
import { checkResultFolder, inFolder } from "../node/result-folder.js";
import { checkWritable, isSameFile, writeAllOrNone } from "../node/write-files.js";
import { denseReport } from "./dense-report.js";
import { type InputFlags, numeric, readInput, splitFlags, withInput } from "./input.js";
import type { Interruption } from "./interruption.js";
import { print, Status } from "./terminal.js";

type Flags = InputFlags & DenseOptions & { out?: string; schype?: string; json?: boolean; quiet?: boolean };

export function denseCommand(interruption: Interruption): Command {
  const defaults = DENSE_DEFAULTS;
  const choice = (flags: string, text: string, choices: readonly string[]) =>
    new Option(flags, text).choices(choices).default(choices[0]);
  return withInput(new Command("dense"))
    .description("partition the hyperedges into dense clusters, by Perron vectors")
    .optionsGroup("Method:")
    .option("--p <number>", "1 finds dense clusters; 10 or more tends to connected components", numeric, defaults.p)
    .option("--q <number>", "as --p, for the targets of directed hyperedges (default: --p)", numeric)
    .option("--floor <number>", "leave vertices at or below this out of each sweep", numeric, defaults.floor)
    .option("--tolerance <number>", "end a solve when its norm changes by less", numeric, defaults.tolerance)
    .option("--max-iterations <n>", "the most iterations of one solve", numeric, defaults.maxIterations)
    .option("--exact", "take the provably densest subhypergraph at each step (undirected, p = 1)")
    .addOption(choice("--partition <what>", "with vertices, clusters share no vertex", PARTITIONS))
    .addOption(choice("--threshold <rule>", "how directed input picks its two thresholds", THRESHOLDS))
    .option("--no-recursion", "do not cluster each cluster again")
    .option("--top <n>", "keep only the best n clusters", numeric)
    .option("--min-size <n>", "keep only clusters of at least n vertices", numeric)
    .option("--min-score <number>", "keep only clusters of at least this score", numeric)
    .optionsGroup("Running:")
    .addOption(choice("--backend <name>", "where to compute", BACKENDS))
    .option("--threads <n>", "threads of the cpu backend (default: one a core, for large input)", numeric)
    .option("--seed <n>", "recorded only: dense leaves nothing to chance", numeric, defaults.seed)
    .optionsGroup("Output:")
    .option("--out <folder>", "write the result folder")
    .option("--schype <prefix>", "also write SCHype's <prefix>.nodes.txt and <prefix>.edges.txt")
    .option("--json", "print summary.json and nothing else")
    .option("--quiet", "print no progress and no notes")
    .action((path: string, flags: Flags) => run(path, flags, interruption));
}

async function run(path: string, flags: Flags, interruption: Interruption): Promise<void> {
  const { input, rest } = splitFlags(flags);
  const { out, schype, json, quiet = false, ...options } = rest;
  const { signal } = interruption;
  denseSettings(options);
  await checkOutputs(path, out, schype);

  const status = new Status(quiet);
  try {
    const hypergraph = await readInput(path, input, status, signal);
    const result = await dense(hypergraph, { ...options, signal, onProgress: status.progress });
    status.warn(result.summary.warnings);
    const files: Files = new Map([
      ...(out === undefined ? [] : inFolder(out, resultFiles(hypergraph, result))),
      ...(schype === undefined ? [] : schypeFiles(hypergraph, result, schype)),
    ]);
    await interruption.cleanlyDuring(() => writeAllOrNone(files, signal));
    status.clear();
    if (json) process.stdout.write(summaryText(result));
    else print(denseReport(hypergraph, result));
    if (out !== undefined) status.note(`Wrote the result to ${out}`);
    if (schype !== undefined) status.note(`Wrote ${SCHYPE_ENDINGS.map((ending) => schype + ending).join(" and ")}`);
  } finally {
    status.clear();
  }
}

async function checkOutputs(input: string, out: string | undefined, schype: string | undefined): Promise<void> {
  if (out === "" || schype === "") throw new InputError(`\`${out === "" ? "out" : "schype"}\` is empty; give a path`);
  if (out !== undefined) await checkResultFolder(out);
  for (const path of schype === undefined ? [] : SCHYPE_ENDINGS.map((ending) => schype + ending)) {
    await checkWritable(path);
    if (await isSameFile(path, input)) throw new InputError(`${path} is the input; give \`schype\` another prefix`);
  }
}
