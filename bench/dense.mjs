// Times `dense` against a peer, whole process against whole process, and checks the quality of what it times.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { hasEqualQuality, qualityOf } from "./quality.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const shared = (path) => resolve(here(".."), process.env.HYPERCLUST_SHARED ?? "../shared", path);

const program = new Command("npm run bench --")
  .option("--input <file>", "three tab-separated vertices a line", shared("data/schype/lastfm-all.txt"))
  .option("--peer <script>", "run as: node SCRIPT INPUT RESULT_FOLDER (default: baseline.mjs if found, else reference)")
  .option("--runs <n>", "runs of the peer and of cpu", Number, 5)
  .option("--no-gpu", "leave out the gpu backend")
  .parse();
const { input, peer: givenPeer, runs, gpu } = program.opts();
const peer = givenPeer ?? [shared("tools/baseline.mjs")].find(existsSync);
if (!existsSync(input)) program.error(`${input} is missing; name a file of triples with --input`);
if (!(runs >= 1)) program.error("--runs must be 1 or more");

const triples = readFileSync(input, "latin1")
  .trimEnd()
  .split(/\r?\n/)
  .map((line) => line.split("\t"));
if (triples.some(({ length }) => length !== 3))
  program.error(`each line of ${input} must hold three tab-separated vertices`);
const out = mkdtempSync(join(tmpdir(), "hyperclust-bench-"));
process.on("exit", () => rmSync(out, { recursive: true, force: true }));

const ours =
  (...flags) =>
  (folder) => [here("../dist/cli.js"), "dense", input, "--out", folder, "--json", ...flags];
const contenders = [
  peer
    ? { name: basename(peer), runs, args: (folder) => [peer, input, folder] }
    : { name: "reference, 1e-5", runs, args: ours("--backend", "reference", "--tolerance", "1e-5") },
  { name: "cpu", runs, args: ours("--backend", "cpu") },
  // Its counts are the same in every run.
  ...(gpu ? [{ name: "gpu", runs: 1, args: ours("--backend", "gpu") }] : []),
].map((contender) => ({ ...contender, results: [] }));

function measure(args, folder) {
  const started = performance.now();
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const { status, output } = spawnSync(process.execPath, ["--require", here("peak-memory.cjs"), ...args], { stdio });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) program.error(`node ${args.join(" ")} failed:\n${output[2]}`);
  return {
    seconds,
    megabytes: (Number(output[3]) * 1024) / 1e6,
    quality: qualityOf(triples, folder),
    stdout: String(output[1]),
  };
}

// In turns, so that a change in the machine's speed falls on all alike.
for (let run = 0; run < runs; run++) {
  for (const [index, { name, args, results, runs }] of contenders.entries()) {
    if (run >= runs) continue;
    console.error(`run ${run + 1}: ${name}`);
    const folder = join(out, `${index}-${run}`);
    results.push(measure(args(folder), folder));
  }
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

const timesOf = ({ results }) => results.map(({ seconds }) => seconds);
const gpuSummary = gpu ? JSON.parse(contenders[2].results[0].stdout) : undefined;
const isEqual = ({ results }) =>
  results.every(({ quality }) => hasEqualQuality(quality, contenders[0].results[0].quality));
const rows = contenders.map((contender) => {
  const { name, results } = contender;
  const times = timesOf(contender);
  const { clusters, top, mean } = results[0].quality;
  const emulated = name === "gpu" && gpuSummary.adapter.software;
  return [
    emulated ? "gpu, software adapter" : name,
    `${median(times).toFixed(2)} (${Math.min(...times).toFixed(2)} to ${Math.max(...times).toFixed(2)})`,
    emulated ? "not a GPU's time" : (median(timesOf(contenders[0])) / median(times)).toFixed(1),
    Math.max(...results.map(({ megabytes }) => megabytes)).toFixed(0),
    ...[clusters, top.toFixed(3), mean.toFixed(3), isEqual(contender) ? "yes" : "NO"],
  ];
});

const header = [
  "program",
  "seconds: median (range)",
  "times as fast",
  "peak MB",
  "clusters",
  "top",
  "mean",
  "equal quality",
];
const widths = header.map((title, column) => Math.max(title.length, ...rows.map((row) => String(row[column]).length)));
console.log(`\n${basename(input)}: ${triples.length} triples; ${runs} runs; Node ${process.versions.node}`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores\n`);
for (const row of [header, widths.map((width) => "-".repeat(width)), ...rows]) {
  console.log(`| ${row.map((cell, column) => String(cell).padEnd(widths[column])).join(" | ")} |`);
}
if (gpuSummary) {
  const { readbacks, dispatches, peakBytes, hostSeconds } = gpuSummary.gpu;
  console.log(`\ngpu on ${gpuSummary.adapter.description}:`);
  console.log(`${gpuSummary.rounds} rounds, ${readbacks} readbacks, ${dispatches} dispatches,`);
  console.log(`${(peakBytes / 1e6).toFixed(0)} MB on the device, ${hostSeconds.toFixed(2)} s of host computing`);
}
if (!contenders.every(isEqual)) process.exitCode = 1;
