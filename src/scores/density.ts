// The density of sets of hyperedges, in f64.

import type { Groups } from "../hypergraph/groups.js";
import { type Hypergraph, type PinRange, sidesOf } from "../hypergraph/hypergraph.js";

/** The size and density of a set of hyperedges. */
export interface Density {
  /** Distinct vertices, on either side. */
  vertices: number;
  edges: number;
  weight: number;
  /** weight / |X|^(1/p), or, if directed, weight / (|X|^(1/2p) |Y|^(1/2q)). */
  score: number;
}

/** The same by group, for millions of groups. */
export interface DensityColumns {
  vertices: Uint32Array;
  weight: Float64Array;
  score: Float64Array;
}

/** `norms` holds p and, if the hypergraph is directed, q. */
function densityColumns(hypergraph: Hypergraph, groups: Groups, norms: number[]): DensityColumns {
  const { pinStart } = hypergraph;
  const sizes = sidesOf(hypergraph).map((side) => distinctVertices(hypergraph, side, groups));
  const vertices =
    sizes.length === 1
      ? sizes[0]
      : distinctVertices(hypergraph, { first: pinStart, end: pinStart.subarray(1) }, groups);
  const weight = weightsOf(hypergraph, groups);
  return { vertices, weight, score: scoresOf(weight, sizes, norms) };
}

/** By group, from its weight and, by side, its number of vertices. */
export function scoresOf(weight: Float64Array, sizes: Uint32Array[], norms: number[]): Float64Array {
  const score = new Float64Array(weight.length);
  for (let group = 0; group < score.length; group++) {
    let divisor = 1;
    for (let side = 0; side < sizes.length; side++) {
      const power = 1 / (norms[side] * sizes.length);
      divisor *= power === 1 ? sizes[side][group] : sizes[side][group] ** power;
    }
    score[group] = weight[group] / divisor;
  }
  return score;
}

export function densities(hypergraph: Hypergraph, groups: Groups, norms: number[]): Density[] {
  const { vertices, weight, score } = densityColumns(hypergraph, groups, norms);
  return Array.from(vertices, (count, group) => ({
    vertices: count,
    edges: groups.start[group + 1] - groups.start[group],
    weight: weight[group],
    score: score[group],
  }));
}

function distinctVertices({ pins, vertexCount }: Hypergraph, { first, end }: PinRange, { start, items }: Groups) {
  const sizes = new Uint32Array(start.length - 1);
  const lastGroup = new Int32Array(vertexCount).fill(-1);
  for (let group = 0, at = 0; group < sizes.length; group++) {
    let size = 0;
    for (const stop = start[group + 1]; at < stop; at++) {
      for (let pin = first[items[at]], last = end[items[at]]; pin < last; pin++) {
        // Without a branch, the processor can wait for many vertices at once.
        size += (lastGroup[pins[pin]] - group) >>> 31;
        lastGroup[pins[pin]] = group;
      }
    }
    sizes[group] = size;
  }
  return sizes;
}

function weightsOf({ weights }: Hypergraph, { start, items }: Groups): Float64Array {
  const sums = new Float64Array(start.length - 1);
  for (let group = 0; group < sums.length; group++) {
    if (weights) for (let at = start[group]; at < start[group + 1]; at++) sums[group] += weights[items[at]];
    else sums[group] = start[group + 1] - start[group];
  }
  return sums;
}

/** The mean score, weighted by hyperedge weight; 0 for no weight. */
export function meanDensity(clusters: readonly Density[]): number {
  const total = clusters.reduce((sum, { weight }) => sum + weight, 0);
  return total > 0 ? clusters.reduce((sum, { weight, score }) => sum + score * (weight / total), 0) : 0;
}
