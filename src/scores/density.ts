// The density of sets of hyperedges, in f64.

import type { Groups } from "../hypergraph/groups.js";
import { type Hypergraph, sidesOf, weightOf } from "../hypergraph/hypergraph.js";

export interface Density {
  /** Distinct vertices, on either side. */
  vertices: number;
  edges: number;
  weight: number;
  /** weight / |X|^(1/p), or, if directed, weight / (|X|^(1/2p) |Y|^(1/2q)). */
  score: number;
}

/** `norms` holds p and, if the hypergraph is directed, q. */
export function densities(hypergraph: Hypergraph, { start, items }: Groups, norms: number[]): Density[] {
  const { pins } = hypergraph;
  const sides = sidesOf(hypergraph);
  const unseen = () => new Int32Array(hypergraph.vertexCount).fill(-1);
  const lastGroup = unseen();
  const lastGroupOnSide = sides.map(unseen);
  return Array.from({ length: start.length - 1 }, (_, group) => {
    let weight = 0;
    for (let at = start[group]; at < start[group + 1]; at++) weight += weightOf(hypergraph, items[at]);
    let vertices = 0;
    let divisor = 1;
    for (let side = 0; side < sides.length; side++) {
      const { first, end } = sides[side];
      const last = lastGroupOnSide[side];
      let size = 0;
      for (let at = start[group]; at < start[group + 1]; at++) {
        for (let pin = first[items[at]]; pin < end[items[at]]; pin++) {
          if (last[pins[pin]] !== group) size++;
          if (lastGroup[pins[pin]] !== group) vertices++;
          last[pins[pin]] = lastGroup[pins[pin]] = group;
        }
      }
      divisor *= size ** (1 / (norms[side] * sides.length));
    }
    return { vertices, edges: start[group + 1] - start[group], weight, score: weight / divisor };
  });
}

/** The mean score, weighted by hyperedge weight; 0 for no weight. */
export function meanDensity(clusters: readonly Density[]): number {
  const total = clusters.reduce((sum, { weight }) => sum + weight, 0);
  return total > 0 ? clusters.reduce((sum, { weight, score }) => sum + score * (weight / total), 0) : 0;
}
