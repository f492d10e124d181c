// Times `dense`, whole process against whole process, and checks the quality of all that it times.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Command } from "commander";
import { DEVICES, estimatedSeconds } from "./support/gpu-estimate.mjs";
import {
  here,
  hyperclust,
  median,
  nodeCommand,
  printTable,
  race,
  scratch,
  shared,
  spread,
} from "./support/harness.mjs";
import { hasEqualQuality, qualityOf, qualityOfSchype, readTriples } from "./support/quality.mjs";

const program = new Command("npm run bench -- dense")
  .description("An input is a file with three tab-separated vertices a line, or a number of triples to generate.")
  .option("--input <input>", "default: Last.fm if found, else 466948")
  .option("--larger <inputs...>", "further inputs, timed against the first")
  .option("--peer <script>", "run as: node SCRIPT INPUT RESULT_FOLDER (default: baseline.mjs if found, else reference)")
  .option("--schype <jar>", "take SCHype as the peer; needs java")
  .option("--before <folder>", "take another checkout, built, as the peer on every input")
  .option("--runs <n>", "runs of each program on the first input", Number, 5)
  .option("--slow-runs <n>", "runs of the peer, and on larger inputs (default: --runs)", Number)
  .option("--one-thread <input>", "also run this one of the inputs on one thread")
  .option("--no-gpu", "leave out the gpu backend")
  .parse();
const options = program.opts();
const { runs, slowRuns = runs, schype, before, larger = [] } = options;
const first = options.input ?? [shared("data/schype/lastfm-all.txt")].find(existsSync) ?? "466948";
const script = options.peer ?? [shared("tools/baseline.mjs")].find(existsSync);
if (!(runs >= 1 && slowRuns >= 1)) program.error("--runs and --slow-runs must be 1 or more");
if (![undefined, first, ...larger].includes(options.oneThread)) program.error("--one-thread must name an input");
for (const path of [first, ...larger, options.peer, schype, before])
  if (path && !/^\d+$/.test(path) && !existsSync(path)) program.error(`${path} is missing`);

function generated(triples) {
  const path = join(scratch, `generated-${triples}.tsv`);
  const flags = ["--triples", triples, "--out", path, "--quiet"];
  execFileSync(process.execPath, [here("../dist/cli.js"), "generate", "folksonomy", ...flags]);
  const table = readFileSync(path);
  writeFileSync(path, table.subarray(table.indexOf("\n") + 1));
  return path;
}

function peerOn(path, triples, ours) {
  if (before) {
    const flags = ["dense", path, "--no-header", "--backend", "cpu", "--json", "--out"];
    return { name: "before", command: (folder) => nodeCommand(join(before, "dist/cli.js"), ...flags, folder) };
  }
  if (schype) {
    const command = (prefix) => ["java", "-jar", schype, "-hgfile", path, "-output", prefix];
    return { name: "SCHype", command, quality: (prefix) => qualityOfSchype(triples, prefix) };
  }
  if (script) return { name: basename(script), command: (folder) => nodeCommand(script, path, folder) };
  return { name: "reference", command: ours("reference") };
}

/** A software adapter runs once: only its counts matter, and they are the same in every run. */
function gpuRuns(count) {
  const { adapter } = JSON.parse(doctor());
  return adapter ? (adapter.software ? 1 : count) : 0;
}

function doctor() {
  try {
    return execFileSync(process.execPath, [here("../dist/cli.js"), "doctor", "--no-checks", "--json"], {
      stdio: "pipe",
    });
  } catch (error) {
    return error.stdout;
  }
}

/** The first is the one whose quality the others must equal. */
function contendersOn(input) {
  const path = existsSync(input) ? input : generated(input);
  const triples = readTriples(path);
  const count = input === first ? runs : slowRuns;
  const ours =
    (...flags) =>
    (folder) =>
      hyperclust("dense", path, "--no-header", "--out", folder, "--backend", ...flags);
  const quality = (folder) => {
    const found = qualityOf(triples, folder);
    rmSync(folder, { recursive: true });
    return found;
  };
  return [
    (input === first || before) && { ...peerOn(path, triples, ours), runs: before ? count : slowRuns },
    { name: "cpu", command: ours("cpu"), runs: count },
    input === options.oneThread && { name: "cpu, one thread", command: ours("cpu", "--threads", "1"), runs: count },
    options.gpu && { name: "gpu", command: ours("gpu"), runs: gpuRuns(count) },
  ].flatMap((each) => (each?.runs ? { quality, ...each, input, triples: triples.count } : []));
}

const timed = race([first, ...larger].flatMap(contendersOn));
const timesOf = ({ results }) => results.map(({ seconds }) => seconds);
const summaryOf = ({ results }) => JSON.parse(results[0].stdout);
const on = (input, name) => timed.find((each) => each.input === input && (!name || each.name === name));
const isEqual = ({ input, results }) =>
  results.every(({ quality }) => hasEqualQuality(quality, on(input).results[0].quality));

function timeRow(contender) {
  const { name, triples, results } = contender;
  const emulated = name === "gpu" && summaryOf(contender).adapter.software;
  const megabytes = Math.max(...results.map((result) => result.megabytes));
  const { clusters, top, mean } = results[0].quality;
  return {
    triples,
    program: emulated ? "gpu, software adapter" : name,
    runs: results.length,
    "seconds: median (range)": spread(timesOf(contender), 2),
    "time ratio": emulated
      ? "not a GPU's"
      : (median(timesOf(contender)) / median(timesOf(on(first, "cpu")))).toFixed(2),
    "peak MB": megabytes > 0 ? megabytes.toFixed(0) : "",
    clusters,
    top: top.toFixed(3),
    mean: mean.toFixed(3),
    "equal quality": isEqual(contender) ? "yes" : "NO",
  };
}

function gpuRow(contender) {
  const { gpu } = summaryOf(contender);
  const estimates = Object.entries(DEVICES).map(([device, bandwidth]) => [
    `estimate, ${device}`,
    estimatedSeconds(gpu, bandwidth).toFixed(1),
  ]);
  return {
    triples: contender.triples,
    readbacks: gpu.readbacks,
    dispatches: gpu.dispatches,
    "GB moved": (gpu.bytesMoved / 1e9).toFixed(1),
    "GB transferred": (gpu.bytesTransferred / 1e9).toFixed(2),
    "device MB": (gpu.peakBytes / 1e6).toFixed(0),
    "host seconds": gpu.hostSeconds.toFixed(2),
    ...Object.fromEntries(estimates),
    "cpu seconds": summaryOf(on(contender.input, "cpu")).seconds.toFixed(1),
  };
}

printTable(`dense on ${[first, ...larger].map((input) => basename(input)).join(", ")}`, timed.map(timeRow));
const onGpu = timed.filter(({ name }) => name === "gpu");
if (onGpu.length > 0) {
  const { vendor, description } = summaryOf(onGpu[0]).adapter;
  printTable(`gpu on ${description} (${vendor}); seconds without reading and writing`, onGpu.map(gpuRow));
} else if (options.gpu) console.log("\nThere is no adapter, so gpu was left out; `hyperclust doctor` says why.");
if (!timed.every(isEqual)) process.exitCode = 1;
