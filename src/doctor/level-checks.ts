// Takes a level through a round of `dense`, and compares each kernel with its plain twin, from the same inputs.

import { type HostMemory, isHostArray, mapArrays } from "../compute/arrays.js";
import type { Backend } from "../compute/backend.js";
import { hostBackend } from "../compute/cpu/backend.js";
import type { Kernels } from "../compute/kernels.js";
import type { Jobs, Ranking } from "../compute/level-kernels.js";
import { levelOf } from "../compute/level-of.js";
import type { Level } from "../compute/level.js";
import { seededRandom } from "../core/random.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import {
  type Differences,
  differencesOf,
  type Excuse,
  LEAST_VALUE,
  range,
  type ResultOf,
  runKernel,
  startsOf,
} from "./differences.js";

export interface LevelCase {
  level: Level<HostMemory>;
  /** The same hyperedges as they came, but every seventh without weight, if they have weights. */
  input: Jobs["arrange"];
  /** By side. */
  norms: number[];
}

/** Returns the twin's outputs, in single precision, so that the next kernel gets equal inputs on both backends. */
type Compare = <Name extends keyof Jobs, Job extends Omit<Jobs<HostMemory>[Name], "level">>(
  kernel: Name,
  job: Job,
  excuse?: Excuse,
) => Promise<Job & { result: ResultOf<Name, Kernels<HostMemory>> }>;

const TIE = 1e-6;

/** The hyperedges, in their order, as segments of these sizes. No weight may exceed `weightUnit`. */
export function levelCase(hypergraph: Hypergraph, sizes: number[], norms: number[], weightUnit = 1): LevelCase {
  const groups = { start: startsOf(sizes), items: Uint32Array.from(range(hypergraph.edgeCount)) };
  const { level } = levelOf(hypergraph, groups, weightUnit);
  const { vertexCount, pinStart, pins, targetStart } = hypergraph;
  const weights = hypergraph.weights?.map((weight, edge) => (edge % 7 === 3 ? 0 : weight / weightUnit));
  const input = { vertexCount, pinStart, pins, targetStart, weights, longestEdge: level.longestEdge };
  return { level: { ...level, weights: level.weights.map(Math.fround) }, input, norms };
}

export async function compareLevelKernels(backend: Backend, { level, input, norms }: LevelCase, accuracy: number) {
  const twin = hostBackend("reference");
  const [onTwin, onBackend] = [await twin.kernels.load(level), await backend.kernels.load(level)];
  const arranged = await backend.download(await backend.kernels.arrange(input));
  const differences: Differences = { arrange: differencesOf(await twin.kernels.arrange(input), arranged, accuracy) };
  const compare: Compare = async (kernel, job, excuse) => {
    const expected = await runKernel(twin, kernel, job, { level: onTwin });
    const actual = await runKernel(backend, kernel, job, { level: onBackend });
    (differences[kernel] ??= []).push(...differencesOf(expected, actual, accuracy, excuse));
    const narrowed = mapArrays(expected, isHostArray, (array) =>
      array instanceof Float64Array ? array.map(Math.fround) : array,
    );
    return narrowed as never;
  };

  const mass = await compareIteration(compare, level, norms);
  const powers = norms.map((norm) => 1 / (norm * norms.length));
  const sides = [];
  for (const side of norms.keys())
    sides.push(await compareSweep(compare, level, side, mass[side], powers[side], accuracy));
  if (norms.length === 2) {
    const [rankings, reaches] = [sides.map(({ ranking }) => ranking), sides.map(({ reach }) => reach)];
    await compare("sweepPairs", { rankings, reaches, powers, tie: 1e-3 });
  }
  await compareSplit(compare, level, sides[0].ranking, sides[0].best);
  return differences;
}

async function compareIteration(compare: Compare, level: Level<HostMemory>, norms: number[]) {
  const perron = {
    mass: norms.map(() => new Float64Array(level.vertexCount)),
    totals: norms.map(() => new Float64Array(level.segmentCount)),
    lastMoved: new Uint32Array(level.segmentCount),
  };
  const job = { norms, leastMass: LEAST_VALUE };
  const first = await compare("iterate", { ...job, perron, tolerance: 0, done: 0, count: 4 });
  // Resumed, with a tolerance at which some segments stop early and some do not.
  const second = await compare("iterate", { ...job, perron: first.perron, tolerance: 0.004, done: 4, count: 5 });
  await compare("iterate", { ...job, perron: second.perron, tolerance: 0.004, done: 9, count: 1 });
  return second.perron.mass;
}

async function compareSweep(
  compare: Compare,
  level: Level<HostMemory>,
  side: number,
  mass: Float64Array,
  power: number,
  accuracy: number,
) {
  const { vertexStart, weights } = level;
  await compare("weigh", { side, mass, power });
  const tieRatio = 1 - TIE;
  const sorted = mass.slice();
  for (const segment of range(level.segmentCount))
    sorted
      .subarray(vertexStart[segment], vertexStart[segment + 1])
      .sort()
      .reverse();
  const onTheVerge: Excuse = (path, at) =>
    path.endsWith("breaks") && Math.abs(sorted[at + 1] / sorted[at] - tieRatio) < 2e-7;
  const { result: ranking } = await compare("rank", { side, mass, tieRatio }, onTheVerge);

  const closed = new Float64Array(level.vertexCount);
  ranking.closing.forEach((place, edge) => (closed[place] += weights[edge]));
  const scoreOf = (segment: number, end: number) => {
    const gains = closed.subarray(vertexStart[segment], end);
    return gains.reduce((sum, gain) => sum + gain, 0) / gains.length ** power;
  };
  // Scores that differ by rounding alone may fall on either side of the tie.
  const asGood: Excuse = (path, segment, expected, actual) =>
    path.endsWith("best") && Math.abs(scoreOf(segment, actual) / scoreOf(segment, expected) - 1) < accuracy / 50;
  const job = { side, ranking, gains: weights, power, guardMass: 0.8765, tie: TIE };
  await compare("sweep", { ...job, floorMass: 0 }, asGood);
  await compare("sweep", { ...job, floorMass: 0, tie: 0.0123 }, asGood);
  const { result } = await compare("sweep", { ...job, floorMass: Math.fround(0.0123) }, asGood);
  return { ranking, ...result };
}

async function compareSplit(
  compare: Compare,
  level: Level<HostMemory>,
  { closing }: Ranking<HostMemory>,
  best: Uint32Array,
) {
  const { weights, edgeSegment, edgeCount } = level;
  const { result: held } = await compare("restrict", { closing, prefix: best, gains: weights });
  const random = seededRandom(9);
  const scattered = weights.map((weight, edge) => (edgeSegment[edge] % 3 < 2 && random() < 0.6 ? weight : 0));
  await compare("orElse", { first: scattered, second: held });

  const allParts: Uint32Array[] = [new Uint32Array(edgeCount)];
  for (const job of [
    { held, recursion: true, disjoint: false },
    { held: scattered, recursion: true, disjoint: false },
    { held: scattered, recursion: false, disjoint: true },
    { held: weights, recursion: true, disjoint: true },
  ]) {
    allParts.push((await compare("split", { ...job, labels: new Uint32Array(edgeCount), firstLabel: 7 })).result);
  }
  for (const parts of allParts) {
    const { result: roots } = await compare("components", { parts });
    await compare("regroup", { parts, roots });
  }
}
