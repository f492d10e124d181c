// Times `modularity` against igraph's Leiden on the 2-section, and then on folksonomies of two sizes.

import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { read, readGroups, score } from "../dist/node.js";
import { here, hyperclust, median, printRace, race, scratch, shared, spread } from "./harness.mjs";

const program = new Command("node bench/modularity.mjs")
  .option("--inputs <files...>", "a hyperedge a line, of comma-separated numbers from 1, with classes in NAME.labels", [
    shared("data/labelled/dblp.txt"),
    shared("data/labelled/walmart.txt"),
  ])
  .option("--objective <name>", "linear, strict or majority", "linear")
  .option(
    "--triples <n>",
    "of the smaller folksonomy; the larger has ten times as many. 0 for neither",
    Number,
    466_948,
  )
  .option(
    "--python <program>",
    "one that has igraph and SciPy",
    existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3",
  )
  .option("--runs <n>", "runs of the peer and of cpu, with seeds from 0", Number, 5)
  .option("--no-gpu", "leave out the gpu backend")
  .parse();
const { inputs, objective, triples, python, runs, gpu } = program.opts();
for (const input of inputs) if (!existsSync(input)) program.error(`${input} is missing; name files with --inputs`);
if (!(runs >= 1)) program.error("--runs must be 1 or more");
if (spawnSync(python, ["-c", "import igraph, scipy"]).status !== 0)
  program.error(
    `${python} lacks the peer; run "apt-get install python3-igraph python3-scipy", or name another with --python`,
  );

const linesOf = (path) => readFileSync(path, "utf8").trimEnd().split("\n");
const ours =
  (input, backend, ...flags) =>
  (folder, seed) =>
    hyperclust(
      "modularity",
      input,
      "--objective",
      objective,
      "--seed",
      seed,
      "--backend",
      backend,
      "--out",
      folder,
      ...flags,
    );

async function againstIgraph(input) {
  const hypergraph = await read(input);
  const peer = (name, iterations) => ({
    name,
    runs,
    command: (path, seed) => [python, here("modularity_peer.py"), input, seed, iterations, path],
    quality(path) {
      const labels = linesOf(path);
      return hypergraph.names.map((vertex) => Number(labels[vertex - 1]));
    },
  });
  const own = (backend, runs) => ({
    name: backend,
    runs,
    command: ours(input, backend),
    quality: (folder) =>
      linesOf(join(folder, "vertices.tsv"))
        .slice(1)
        .map((line) => Number(line.split("\t")[2])),
  });
  const timed = race([
    peer("igraph", 2),
    peer("igraph, until stable", -1),
    own("cpu", runs),
    ...(gpu ? [own("gpu", 1)] : []),
  ]);

  const classes = input.replace(/(\.\w+)?$/, ".labels");
  const truth = existsSync(classes) ? [...(await readGroups(classes, hypergraph)).groups.values()] : undefined;
  for (const result of timed.flatMap(({ results }) => results))
    result.scores = await score(hypergraph, { vertexCluster: result.quality }, { truth });
  printRace(
    `${objective} modularity of ${input.split(/[\\/]/).at(-1)}: ${hypergraph.edgeCount} hyperedges`,
    timed,
    (results) => {
      const of = (figure) => results.map(({ scores }) => figure(scores));
      return {
        modularity: spread(
          of(({ modularity }) => modularity[objective]),
          4,
        ),
        "of the 2-section": median(of(({ modularity }) => modularity.twoSection)).toFixed(4),
        clusters: median(of(({ clusters }) => clusters)).toFixed(0),
        ...(truth && { AMI: median(of(({ truth }) => truth.ami)).toFixed(3) }),
      };
    },
  );
}

function growth() {
  const contenders = [triples, 10 * triples].map((count) => {
    const path = join(scratch, `folksonomy-${count}.tsv`);
    const file = openSync(path, "w");
    const { status } = spawnSync(python, [shared("tools/folksonomy.py"), count], {
      stdio: ["ignore", file, "inherit"],
    });
    closeSync(file);
    if (status !== 0) throw new Error("folksonomy.py failed");
    const command = (folder, seed) =>
      ours(path, "cpu", "--columns", "1,2,3", "--restarts", "1")(`${folder}-large`, seed);
    return { name: `${count} triples`, runs: Math.min(runs, 3), command, quality: () => undefined };
  });
  const timed = race(contenders);
  const secondsOf = (results) => median(results.map(({ seconds }) => seconds));
  printRace(`${objective} modularity of synthetic folksonomies, on cpu`, timed, (results) => ({
    "times as long": (secondsOf(results) / secondsOf(timed[0].results)).toFixed(1),
    modularity: median(results.map(({ stdout }) => JSON.parse(stdout).score)).toFixed(4),
  }));
}

for (const input of inputs) await againstIgraph(input);
if (triples > 0) growth();
