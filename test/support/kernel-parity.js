// Runs each kernel on a backend and on its plain twin, from the same inputs, and lists the differences.
// It uses no test framework, so that Node and Chromium run the same code.

import { isHostArray, mapArrays } from "../../src/compute/arrays.ts";
import { hostBackend } from "../../src/compute/cpu/backend.ts";
import { randomOf, range } from "./hypergraphs.js";
import { scenarioLevel } from "./kernel-scenarios.js";

const KERNEL_TIE = 1e-6;
const LEAST_MASS = 1e-30;

/** Returns, by kernel, the first difference in each output. `accuracy` is the relative error allowed in reals. */
export async function compareKernels(backend, scenario, accuracy) {
  const { level, norms } = scenarioLevel(scenario);
  const twin = hostBackend("reference");
  const runners = await Promise.all([twin, backend].map((each) => runnerOf(each, level)));
  const differences = {};
  /** Returns the twin's outputs, in single precision, so that the next kernel gets equal inputs on both. */
  async function compare(kernel, job, excuse = () => false) {
    const [expected, actual] = [await runners[0](kernel, job), await runners[1](kernel, job)];
    (differences[kernel] ??= []).push(...differencesOf(expected, actual, accuracy, excuse));
    return mapArrays(expected, isHostArray, (array) =>
      array instanceof Float64Array ? array.map(Math.fround) : array,
    );
  }

  const mass = await compareIteration(compare, level, norms);
  const powers = norms.map((norm) => 1 / (norm * norms.length));
  const sides = [];
  for (const side of norms.keys())
    sides.push(await compareSweep(compare, level, side, mass[side], powers[side], accuracy));
  if (norms.length === 2) {
    const [rankings, reaches] = [sides.map(({ ranking }) => ranking), sides.map(({ reach }) => reach)];
    await compare("sweepPairs", { rankings, reaches, powers, tie: 1e-3 });
  }
  await compareSplit(compare, level, sides[0]);
  return differences;
}

async function runnerOf(backend, hostLevel) {
  const level = await backend.kernels.load(hostLevel);
  return async (kernel, hostJob) => {
    const job = mapArrays(hostJob, isHostArray, (array) =>
      backend[array instanceof Uint32Array ? "ints" : "reals"](array),
    );
    const result = await backend.kernels[kernel]({ level, ...job });
    const outputs = await backend.download({ result, perron: job.perron, labels: job.labels });
    backend.release([job, result]);
    return outputs;
  };
}

/** Only what the twin returns is compared: the GPU's levels also hold an incidence index, which is checked apart. */
export function differencesOf(expected, actual, accuracy, excuse, path = "") {
  if (isHostArray(expected)) {
    if (expected.length !== actual.length) return [`${path} has length ${actual.length}, not ${expected.length}`];
    const allowed = (value) => (expected instanceof Float64Array ? accuracy * Math.abs(value) + LEAST_MASS : 0);
    const differs = (value, at) =>
      !(Math.abs(value - actual[at]) <= allowed(value)) && !excuse(path, at, value, actual[at]);
    const at = expected.findIndex(differs);
    return at < 0 ? [] : [`${path}[${at}] is ${actual[at]}, not ${expected[at]}`];
  }
  if (path.endsWith("inertia")) return differencesOf(Float64Array.of(expected), [actual], accuracy, excuse, path);
  if (typeof expected !== "object") return expected === actual ? [] : [`${path} is ${actual}, not ${expected}`];
  return Object.keys(expected).flatMap((key) =>
    differencesOf(expected[key], actual[key], accuracy, excuse, `${path}.${key}`),
  );
}

async function compareIteration(compare, level, norms) {
  const perron = {
    mass: norms.map(() => new Float64Array(level.vertexCount)),
    totals: norms.map(() => new Float64Array(level.segmentCount)),
    lastMoved: new Uint32Array(level.segmentCount),
  };
  const job = { norms, leastMass: LEAST_MASS };
  const first = await compare("iterate", { ...job, perron, tolerance: 0, done: 0, count: 4 });
  // Resumed, with a tolerance at which some segments stop early and some do not.
  const second = await compare("iterate", { ...job, perron: first.perron, tolerance: 0.004, done: 4, count: 5 });
  await compare("iterate", { ...job, perron: second.perron, tolerance: 0.004, done: 9, count: 1 });
  return second.perron.mass;
}

async function compareSweep(compare, level, side, mass, power, accuracy) {
  await compare("weigh", { side, mass, power });
  const tieRatio = 1 - KERNEL_TIE;
  const sortedMass = [];
  for (const segment of range(level.segmentCount)) {
    const values = mass
      .slice(level.vertexStart[segment], level.vertexStart[segment + 1])
      .sort()
      .reverse();
    for (const value of values) sortedMass.push(value);
  }
  const onTheVerge = (path, at) =>
    path.endsWith("breaks") && Math.abs(sortedMass[at + 1] / sortedMass[at] - tieRatio) < 2e-7;
  const { result: ranking } = await compare("rank", { side, mass, tieRatio }, onTheVerge);

  const closed = new Float64Array(level.vertexCount);
  ranking.closing.forEach((place, edge) => (closed[place] += level.weights[edge]));
  const scoreOf = (segment, end) => {
    const gains = closed.subarray(level.vertexStart[segment], end);
    return gains.reduce((sum, gain) => sum + gain, 0) / gains.length ** power;
  };
  // Scores that differ by rounding alone may fall on either side of the tie.
  const asGood = (path, segment, expected, actual) =>
    path.endsWith("best") && Math.abs(scoreOf(segment, actual) / scoreOf(segment, expected) - 1) < accuracy / 50;
  const job = { side, ranking, gains: level.weights, power, guardMass: 0.8765, tie: KERNEL_TIE };
  await compare("sweep", { ...job, floorMass: 0 }, asGood);
  await compare("sweep", { ...job, floorMass: 0, tie: 0.0123 }, asGood);
  const { result } = await compare("sweep", { ...job, floorMass: Math.fround(0.0123) }, asGood);
  return { ranking, ...result };
}

async function compareSplit(compare, level, { ranking, best }) {
  const { result: held } = await compare("restrict", { closing: ranking.closing, prefix: best, gains: level.weights });
  const random = randomOf(9);
  const scattered = level.weights.map((weight, edge) =>
    level.edgeSegment[edge] % 3 < 2 && random() < 0.6 ? weight : 0,
  );
  await compare("orElse", { first: scattered, second: held });

  const labels = new Uint32Array(level.edgeCount);
  const allParts = [new Uint32Array(level.edgeCount)];
  for (const [chosen, recursion, disjoint] of [
    [held, true, false],
    [scattered, true, false],
    [scattered, false, true],
    [level.weights, true, true],
  ]) {
    allParts.push((await compare("split", { held: chosen, recursion, disjoint, labels, firstLabel: 7 })).result);
  }
  for (const parts of allParts) {
    const { result: roots } = await compare("components", { parts });
    await compare("regroup", { parts, roots });
  }
}

/** What `compareKernels` returns when nothing differs. */
export function noDifferences(scenario) {
  const kernels = ["iterate", "weigh", "rank", "sweep", "restrict", "orElse", "split", "components", "regroup"];
  return Object.fromEntries(
    [...kernels, ...(scenario.includes("directed") ? ["sweepPairs"] : [])].map((name) => [name, []]),
  );
}
