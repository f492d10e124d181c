// Counts what `dense` asks of a device, and times it as if that were infinitely fast, against an earlier build.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Command } from "commander";
import { DEVICES, estimatedSeconds } from "./support/gpu-estimate.mjs";
import { here, median, printTable, scratch, shared, spread } from "./support/harness.mjs";
import { hasEqualQuality } from "./support/quality.mjs";

const program = new Command("npm run bench -- gpu-dense")
  .option("--before <folder>", "a built checkout to compare with")
  .option("--inputs <files...>", "three tab-separated vertices a line", [shared("data/schype/lastfm-all.txt")])
  .option("--runs <n>", "timed runs of each build; with 0, only the counts", Number, 5)
  .option("--tapes <folder>", "keep the runs on the real adapter here, and use those that are there", scratch)
  .parse();
const { before, inputs, runs, tapes } = program.opts();
for (const path of [...inputs, ...(before ? [resolve(before, "dist/node.js")] : [])])
  if (!existsSync(path)) program.error(`${path} is missing`);
if (!(runs >= 0)) program.error("--runs must be 0 or more");
mkdirSync(tapes, { recursive: true });

function measure(name, build, input) {
  console.error(`${name}: ${input}`);
  const args = [here("support/idle-device.mjs"), build, input, join(tapes, `${name}-${basename(input)}.tape`), runs];
  return { name, ...JSON.parse(execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] })) };
}

function rowOf({ name, triples, gpu, quality, seconds }, first) {
  const ratio = (own, earlier) => (own === earlier ? "" : ` (${(own / earlier).toFixed(3)})`);
  const host = median(seconds);
  const estimates = Object.entries(DEVICES).map(([device, bandwidth]) => [
    `estimate, ${device}`,
    estimatedSeconds({ ...gpu, hostSeconds: host }, bandwidth).toFixed(1),
  ]);
  return {
    triples,
    build: name,
    ...(runs > 0 && { "host seconds": spread(seconds, 3) + ratio(host, median(first.seconds)) }),
    dispatches: gpu.dispatches + ratio(gpu.dispatches, first.gpu.dispatches),
    "GB moved": (gpu.bytesMoved / 1e9).toFixed(1) + ratio(gpu.bytesMoved, first.gpu.bytesMoved),
    "GB transferred": (gpu.bytesTransferred / 1e9).toFixed(2),
    readbacks: gpu.readbacks,
    "device MB": (gpu.peakBytes / 1e6).toFixed(0),
    ...(runs > 0 && Object.fromEntries(estimates)),
    clusters: quality.clusters,
    top: quality.top.toFixed(3),
    mean: quality.mean.toFixed(3),
    ...(before && { "equal quality": hasEqualQuality(quality, first.quality) ? "yes" : "NO" }),
  };
}

const builds = [...(before ? [["before", before]] : []), ["now", here("..")]];
const measured = inputs.map((input) => builds.map(([name, build]) => measure(name, build, input)));
const rows = measured.flatMap((ofInput) => ofInput.map((each) => rowOf(each, ofInput[0])));
printTable(`dense on ${measured[0][0].adapter.description}, with default limits; in brackets, against before`, rows);
console.log(
  "\nHost seconds are those of the whole call on an adapter that does no work. Estimates are not measurements.",
);
if (rows.some((row) => row["equal quality"] === "NO")) process.exitCode = 1;
