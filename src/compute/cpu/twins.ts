// The twins by name, so that a worker thread can be told which to run. Each treats one item: a segment of a level, or a
// slab of rows. Twins keep each long loop in a function of its own: V8 optimises a function in the middle of its first
// long loop, and would deoptimise it on reaching a second that has not run yet.

import { isHostArray, mapArrays } from "../arrays.js";
import { radixRank } from "./radix-rank.js";
import { components } from "./reference/dense/components.js";
import { iterate } from "./reference/dense/iterate.js";
import { rank } from "./reference/dense/rank.js";
import { regroupCount, regroupMove } from "./reference/dense/regroup.js";
import { orElse, restrict } from "./reference/dense/select.js";
import { split } from "./reference/dense/split.js";
import { sweep, sweepPairs } from "./reference/dense/sweep.js";
import { weigh } from "./reference/dense/weigh.js";
import { descendFactor, updateFactor } from "./reference/matrix/factors.js";
import { assign, tryCentres } from "./reference/matrix/kmeans.js";
import { denseProduct, gram, residuals, sparseProduct } from "./reference/matrix/products.js";
import { fitTopics, scaleTopics, topicGram } from "./reference/topics/factors.js";
import { iterateFast } from "./simd/iterate.js";
import { simdTwins } from "./simd/twins.js";

const denseTwins = {
  iterate,
  weigh,
  rank,
  sweep,
  sweepPairs,
  restrict,
  orElse,
  split,
  components,
  regroupCount,
  regroupMove,
};
const matrixTwins = { sparseProduct, denseProduct, gram, residuals, tryCentres, assign, updateFactor, descendFactor };
const topicTwins = { topicGram, scaleTopics, fitTopics };

export const plainTwins = { ...denseTwins, ...matrixTwins, ...topicTwins };

export type Twins = typeof plainTwins;
export type TwinJob<Name extends keyof Twins> = Parameters<Twins[Name]>[0];

const withoutSimd: Twins = { ...plainTwins, iterate: iterateFast, rank: radixRank };
const withSimd = new WeakMap<WebAssembly.Memory, Twins>();

/** What `cpu` runs. `memory` is the WebAssembly memory that holds all of the job's arrays, if there is one. */
export function fastTwins(memory: WebAssembly.Memory | undefined): Twins {
  if (!memory) return withoutSimd;
  const twins = withSimd.get(memory) ?? { ...withoutSimd, ...simdTwins(memory) };
  withSimd.set(memory, twins);
  return twins;
}

/** A function that runs the twin on a range of its items. */
export function bindTwin<Name extends keyof Twins>(twins: Twins, name: Name, job: TwinJob<Name>) {
  const twin = twins[name] as (job: TwinJob<Name>, item: number) => void;
  // Objects made by spreading get a new hidden class each time, which would deoptimise the twin. A copy does not.
  const monomorphic = mapArrays(job, isHostArray, (array) => array) as TwinJob<Name>;
  return (first: number, end: number) => {
    for (let item = first; item < end; item++) twin(monomorphic, item);
  };
}
