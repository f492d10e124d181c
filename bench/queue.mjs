// Times restarts of `modularity` on one worker and on two, through a Redis of its own, and watches what Redis holds.

import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { basename } from "node:path";
import { Command } from "commander";
import { Redis } from "ioredis";
import { modularity, read } from "../dist/node.js";
import { here, median, printTable, scratch, shared, spread } from "./support/harness.mjs";

const program = new Command("npm run bench -- queue")
  .option("--input <file>", "any input", shared("data/labelled/dblp.txt"))
  .option("--restarts <n>", "of each run", Number, 8)
  .option("--runs <n>", "of each number of workers", Number, 3)
  .parse();
const { input, restarts, runs } = program.opts();
const hypergraph = await read(input).catch((error) => program.error(error.message));
const binary = ["pinStart", "pins", "targetStart", "weights"].reduce(
  (sum, name) => sum + (hypergraph[name]?.byteLength ?? 0),
  0,
);

function start(command, args, greeting) {
  const child = spawn(command, args.map(String));
  child.on("error", (error) => program.error(`cannot start ${command} (${error.message}); install it`));
  process.on("exit", () => child.kill());
  return new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => greeting.test(text) && resolve(child));
  });
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Redis with its workers. */
async function startCluster(workers) {
  const port = await freePort();
  const queue = `redis://127.0.0.1:${port}`;
  await start("redis-server", ["--port", port, "--bind", "127.0.0.1", "--save", "", "--dir", scratch], /Ready/);
  for (let worker = 0; worker < workers; worker++) {
    await start(
      process.execPath,
      [here("../dist/cli.js"), "worker", "--queue", queue, "--threads", 1, "--backend", "cpu"],
      /waits/,
    );
  }
  // A first small run loads BullMQ's scripts, which stay, and are no part of a run's data.
  await modularity(await read(new Blob(["a b c\n"])), { queue, restarts: 4 });
  return { workers, queue, redis: new Redis(port, "127.0.0.1"), times: [], plainTimes: [], peak: 0 };
}

const clusters = [await startCluster(1), await startCluster(2)];
const alone = await modularity(hypergraph, { restarts, backend: "cpu" });
async function timed(work) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

async function runOn(cluster) {
  const { summary, vertexCluster } = await modularity(hypergraph, { restarts, backend: "cpu", queue: cluster.queue });
  cluster.score = summary.score;
  if (vertexCluster.some((label, vertex) => label !== alone.vertexCluster[vertex]))
    program.error("the clusters differ from one machine's");
}

// The same restarts, shared out among plain processes, show how much this machine's cores can give.
for (const cluster of clusters) {
  cluster.plain = Array.from({ length: cluster.workers }, () => fork(here("support/restarts-alone.mjs"), [input]));
  await Promise.all(cluster.plain.map((child) => once(child, "message")));
}
function runPlainly({ plain }) {
  plain.forEach((child, seed) => child.send({ restarts: Math.ceil(restarts / plain.length), seed }));
  return Promise.all(plain.map((child) => once(child, "message")));
}

for (let run = 0; run < runs; run++) {
  for (const cluster of clusters) {
    cluster.times.push(await timed(() => runOn(cluster)));
    cluster.plainTimes.push(await timed(() => runPlainly(cluster)));
  }
}
// In a run of its own, since watching takes time from the workers.
for (const cluster of clusters) {
  const held = async () => Number((await cluster.redis.info("memory")).match(/used_memory_dataset:(\d+)/)[1]);
  const before = await held();
  const watch = setInterval(async () => (cluster.peak = Math.max(cluster.peak, (await held()) - before)), 20);
  await runOn(cluster);
  clearInterval(watch);
}
printTable(
  `${restarts} restarts of modularity on ${basename(input)}, which is ${(binary / 1e6).toFixed(2)} MB as arrays; ${runs} runs`,
  clusters.map(({ workers, times, plainTimes, peak, score }) => ({
    workers,
    "seconds: median (range)": spread(times, 2),
    "times as fast": (median(clusters[0].times) / median(times)).toFixed(2),
    "as processes without a queue": (median(clusters[0].plainTimes) / median(plainTimes)).toFixed(2),
    "most in Redis, over the input's size": (peak / binary).toFixed(2),
    modularity: score.toFixed(6),
  })),
);
process.exit();
