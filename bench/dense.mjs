// Times `dense` against a peer, whole process against whole process, and checks the quality of what it times.

import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { Command } from "commander";
import { hyperclust, nodeCommand, printRace, race, shared } from "./harness.mjs";
import { hasEqualQuality, qualityOf } from "./quality.mjs";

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

const ours =
  (...flags) =>
  (folder) =>
    hyperclust("dense", input, "--no-header", "--out", folder, ...flags);
const contenders = [
  peer
    ? { name: basename(peer), runs, command: (folder) => nodeCommand(peer, input, folder) }
    : { name: "reference, 1e-5", runs, command: ours("--backend", "reference", "--tolerance", "1e-5") },
  { name: "cpu", runs, command: ours("--backend", "cpu") },
  // Its counts are the same in every run.
  ...(gpu ? [{ name: "gpu", runs: 1, command: ours("--backend", "gpu") }] : []),
];
const timed = race(contenders.map((contender) => ({ ...contender, quality: (folder) => qualityOf(triples, folder) })));

const isEqual = (results) => results.every(({ quality }) => hasEqualQuality(quality, timed[0].results[0].quality));
printRace(`dense on ${basename(input)}: ${triples.length} triples`, timed, (results) => {
  const { clusters, top, mean } = results[0].quality;
  return { clusters, top: top.toFixed(3), mean: mean.toFixed(3), "equal quality": isEqual(results) ? "yes" : "NO" };
});
if (!timed.every(({ results }) => isEqual(results))) process.exitCode = 1;
