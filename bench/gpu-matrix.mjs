// Counts what `spectral` and `fuzzy` ask of a device, against an earlier build in the same run.

import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import * as current from "../dist/node.js";
import { median, printTable, shared } from "./support/harness.mjs";

const program = new Command("npm run bench -- gpu-matrix")
  .requiredOption("--before <folder>", "a built checkout to compare with")
  .option("--input <file>", "three tab-separated vertices a line", shared("data/schype/lastfm-20000.txt"))
  .option("--k <n>", "the clusters of spectral, and of each type in fuzzy", Number, 16)
  .option("--runs <n>", "with seeds from 0", Number, 1)
  .parse();
const { before, input, k, runs } = program.opts();
const built = resolve(before, "dist/node.js");
if (!existsSync(built)) program.error(`${built} is missing; build that checkout, or name another with --before`);
if (!existsSync(input)) program.error(`${input} is missing; name a file of triples with --input`);
if (!(runs >= 1)) program.error("--runs must be 1 or more");
const builds = { before: await import(pathToFileURL(built)), now: current };

/** Both scores are better when lower, and may be this much worse at equal quality. */
const SLACK = 0.01;
const TARGETS = { dispatches: 1 / 3, submits: 1 / 5 };
const METHODS = {
  spectral: { reading: {}, options: { k } },
  fuzzy: { reading: { format: "table", columns: [1, 2, 3], header: false }, options: { k: [k, k, k] } },
};

const rows = [];
let adapter;
for (const [method, { reading, options }] of Object.entries(METHODS)) {
  const figures = {};
  for (const [name, library] of Object.entries(builds)) {
    const hypergraph = await library.read(input, reading);
    const all = [];
    for (let seed = 0; seed < runs; seed++) {
      console.error(`run ${seed + 1}: ${method}, ${name}`);
      const { summary } = await library[method](hypergraph, { ...options, seed, backend: "gpu" });
      all.push({ ...summary.gpu, score: summary.score });
      adapter = summary.adapter;
    }
    figures[name] = (key) => median(all.map((each) => each[key]));
  }
  for (const key of ["dispatches", "submits", "readbacks", "bytesMoved", "peakBytes", "hostSeconds", "score"]) {
    const [earlier, now] = [figures.before(key), figures.now(key)];
    const most = key === "score" ? 1 + SLACK : TARGETS[key];
    const isMissed = most !== undefined && !(now / earlier <= most);
    if (isMissed) process.exitCode = 1;
    const shown = (value) =>
      Number.isInteger(value) ? value.toLocaleString("en") : value.toPrecision(key === "score" ? 6 : 2);
    rows.push({
      method,
      figure: key,
      before: shown(earlier),
      now: shown(now),
      ratio: (now / earlier).toFixed(3),
      target: most === undefined ? "" : `${most.toFixed(2)}: ${isMissed ? "MISSED" : "met"}`,
    });
  }
}
printTable(`gpu at k = ${k} on ${basename(input)}, on ${adapter.description}; medians of ${runs} runs`, rows);
