// Runs each method on each awkward shape at two sizes, and shows how time and memory grow with the input.

import { spawnSync } from "node:child_process";
import { Command } from "commander";
import { METHOD_LINES, SHAPES, shapeCommand } from "../test/support/shapes.js";
import { hyperclust, printTable, scratch } from "./support/harness.mjs";

const TIMES = 10;
const MOST = { time: 15, memory: 12 };
/** Their rounds grow with the input, as docs/limits.md explains, so too much time is shown and is no failure. */
const KNOWN_SLOW = ["dense on path", "dense on skewed weights"];

const program = new Command("npm run bench -- shapes")
  .option(
    "--size <n>",
    `about the vertices of the smaller input; the larger has ${TIMES} times as many`,
    Number,
    10_000,
  )
  .option("--methods <pattern>", "only the methods that match", ".")
  .option("--shapes <pattern>", "only the shapes that match", ".")
  .option("--passes <n>", "the --max-iterations of the eigensolver", Number, 4)
  .option("--patience <seconds>", "after which a run is ended, and counts as a miss", Number, 40)
  .option("--seed <n>", "of the shapes", Number, 1)
  .parse();
const { size, methods, shapes, passes, patience, seed } = program.opts();

/** The summary and the peak, or undefined if it took too long. */
function run(line, shape, size, flags = []) {
  console.error(`${line} on ${shape}, ${size}`);
  const [command, ...args] = hyperclust(...shapeCommand(scratch, line, { shape, size, seed }), ...flags.map(String));
  // In one process, so that the peak is the method's own.
  const env = { ...process.env, HYPERCLUST_SUPERVISED: "1" };
  const options = { env, stdio: ["ignore", "pipe", "pipe", "pipe"], timeout: 1000 * patience, killSignal: "SIGKILL" };
  const { status, output, error } = spawnSync(command, args, options);
  if (error?.code === "ETIMEDOUT") return undefined;
  if (status !== 0) program.error(`${line} failed on ${shape}:\n${output[2]}`);
  return { ...JSON.parse(output[1]), megabytes: (Number(output[3]) * 1024) / 1e6 };
}

function measure(line, shape, size) {
  const limit = /spectral|multilevel/.test(line) ? ["--max-iterations", passes] : [];
  const outcome = run(line, shape, size, [...limit, "--backend", "cpu", "--threads", 1, "--quiet"]);
  if (!outcome) return undefined;
  const { seconds, products, iterations, rounds, memory, megabytes } = outcome;
  return { seconds, megabytes, estimate: memory.hostBytes / 1e6, steps: (products ?? iterations ?? rounds) || 1 };
}

const rows = [];
const [misses, exceptions] = [[], []];
// What any command takes would hide the growth of the rest. A method's own smallest run is no use as that base: it is
// within a few megabytes of the smaller input's, and the ratio would be noise.
const idle = run("info", "duplicates", 100).megabytes;
for (const line of METHOD_LINES.filter((each) => each.match(methods))) {
  for (const shape of Object.keys(SHAPES).filter((each) => each.match(shapes))) {
    const [small, large] = [size, TIMES * size].map((each) => measure(line, shape, each));
    const slow = KNOWN_SLOW.includes(`${line} on ${shape}`) ? exceptions : misses;
    if (!small || !large) {
      slow.push(`${line} on ${shape}: over ${patience} s`);
      continue;
    }
    const time = large.seconds / small.seconds;
    // A run that takes fewer steps is not charged for it.
    const timeAStep = time / Math.max(large.steps / small.steps, 1);
    const memory = (large.megabytes - idle) / Math.max(small.megabytes - idle, 1);
    const both = (name, digits) => `${small[name].toFixed(digits)}, ${large[name].toFixed(digits)}`;
    rows.push({
      method: line,
      shape,
      seconds: both("seconds", 2),
      iterations: both("steps", 0),
      "time, times": time.toFixed(1),
      "an iteration": timeAStep.toFixed(1),
      "peak MB": both("megabytes", 0),
      "estimated MB": both("estimate", 0),
      "memory above idle, times": memory.toFixed(1),
    });
    if (timeAStep > MOST.time) slow.push(`${line} on ${shape}: over ${MOST.time} times the time`);
    if (memory > MOST.memory) misses.push(`${line} on ${shape}: over ${MOST.memory} times the memory`);
    if ([small, large].some(({ megabytes, estimate }) => megabytes > estimate))
      misses.push(`${line} on ${shape}: more memory than estimated`);
  }
}
if (rows.length > 0)
  printTable(
    `Each shape at ${size} and ${TIMES * size}, on one thread; the seconds leave out starting and reading, and idle is ${idle.toFixed(0)} MB`,
    rows,
  );
console.log();
for (const exception of exceptions) console.log(`${exception} (an exception of docs/limits.md)`);
console.log(misses.length > 0 ? misses.join("\n") : "Nothing else is beyond its bounds.");
if (misses.length > 0) process.exitCode = 1;
