// Times an iteration of `fuzzy` on a folksonomy against the same update in NumPy and SciPy, from random starts.
// With --before, it times whole runs to convergence against another build.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Command } from "commander";
import { fuzzy, read } from "../dist/node.js";
import {
  here,
  hyperclust,
  median,
  nodeCommand,
  printRace,
  printTable,
  race,
  scratch,
  shared,
  spread,
  withPython,
} from "./support/harness.mjs";

const program = new Command("npm run bench -- fuzzy")
  .option(
    "--input <file>",
    "a table whose first three columns are the types",
    shared("data/lastfm/user_taggedartists.dat"),
  )
  .option("--before <folder>", "another checkout, built: race its whole command in place of NumPy")
  .option("--k <n>", "the clusters of each type (default: 32, or 50 with --before)", Number)
  .option("--iterations <n>", "of each run", Number, 100)
  .option("--runs <n>", "with seeds from 0", Number, 5);
const { input, before, k = before ? 50 : 32, iterations, runs } = program.parse().opts();
if (before) raceBefore();
else await raceNumPy(withPython(program, ["numpy", "scipy"], "python3-scipy"));

function raceBefore() {
  const flags = (seed) => [
    "fuzzy",
    input,
    "--columns",
    "1,2,3",
    "--k",
    `${k},${k},${k}`,
    "--backend",
    "cpu",
    "--seed",
    `${seed}`,
  ];
  const contenders = [
    { name: "before", command: (_, seed) => nodeCommand(join(before, "dist/cli.js"), ...flags(seed), "--json") },
    { name: "cpu", command: (_, seed) => hyperclust(...flags(seed)) },
  ];
  const timed = race(contenders.map((contender) => ({ ...contender, runs, quality: () => undefined })));
  printRace(`fuzzy at ${k} clusters a type on ${basename(input)}`, timed, (results) => {
    const summaries = results.map(({ stdout }) => JSON.parse(stdout));
    const over = (figure, digits) => spread(summaries.map(figure), digits);
    return {
      iterations: over((summary) => summary.iterations, 0),
      "relative cost": over(({ costs }) => costs.at(-1), 4),
      score: over(({ score }) => score, 4),
    };
  });
}

async function raceNumPy({ python }) {
  const triples = await read(input, { columns: [1, 2, 3] }).catch((error) => program.error(error.message));
  const pins = join(scratch, "pins");
  writeFileSync(pins, triples.pins);

  const peer = (order) => (seed) =>
    JSON.parse(execFileSync(python, [here("peers/fuzzy_peer.py"), pins, k, iterations, seed, order]));
  /** From the first report of progress to the last, so with the making of the start. */
  const ours = (threads) => async (seed) => {
    const times = [];
    const options = {
      k: [k, k, k],
      start: "random",
      rule: "multiplicative",
      tolerance: 0,
      maxIterations: iterations,
      backend: "cpu",
      threads,
      seed,
    };
    const { summary } = await fuzzy(triples, { ...options, onProgress: () => times.push(performance.now()) });
    return { milliseconds: (times.at(-1) - times[0]) / iterations, cost: summary.costs.at(-1) };
  };
  const contenders = Object.entries({
    "NumPy, as the formulas stand": peer("formulas"),
    "NumPy, in hyperclust's order": peer("short side"),
    cpu: ours(undefined),
    "cpu, one thread": ours(1),
  }).map(([name, run]) => ({ name, run, times: [], costs: [] }));

  for (let seed = 0; seed < runs; seed++) {
    for (const { run, times, costs } of contenders) {
      const { milliseconds, cost } = await run(seed);
      times.push(milliseconds);
      costs.push(cost);
    }
  }
  printTable(
    `fuzzy at ${k} clusters a type on ${basename(input)}: ${iterations} iterations; ${runs} runs`,
    contenders.map(({ name, times, costs }) => ({
      program: name,
      "ms an iteration: median (range)": spread(times, 1),
      "times as fast": (median(contenders[0].times) / median(times)).toFixed(1),
      "relative cost": spread(costs, 3),
    })),
  );
}
