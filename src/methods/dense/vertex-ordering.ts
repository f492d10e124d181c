// What a level that is made anew on the host must share with those of the rounds, since rounding depends on it.

import { ranksByDegree } from "../../compute/first-level.js";
import { longestOn } from "../../compute/level-of.js";
import { type Hypergraph, sidesOf } from "../../hypergraph/hypergraph.js";

export interface VertexOrdering {
  /** By vertex: its place in the order that every segment keeps. */
  readonly rank: Uint32Array;
  longestEdge: number;
}

export function vertexOrderingOf(hypergraph: Hypergraph): VertexOrdering {
  const longestEdge = Math.max(...sidesOf(hypergraph).map((side) => longestOn(side)));
  let rank: Uint32Array | undefined;
  return {
    // Most runs leave the ranks to the backend, and never ask.
    get rank() {
      return (rank ??= ranksByDegree(hypergraph));
    },
    longestEdge,
  };
}
