// The normalised cut and the conductance of a hypergraph, under any split costs.

import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { enclosingClusters, piecesOf } from "./pieces.js";

/** The weighted cost of splitting the vertices at these positions from the rest of a hyperedge. They are never all or none. */
export type SplitCost = (edge: number, positions: number[]) => number;

export interface Cuts {
  /** By cluster: its boundary over its volume, which is 0 if it has none. */
  terms: number[];
  /** By cluster: its boundary over the lesser of its volume and the others'. */
  conductances: number[];
  normalisedCut: number;
  /** That of the worst cluster. */
  conductance: number;
}

export function cutsOf(hypergraph: Hypergraph, labels: Uint32Array, clusterCount: number, cost: SplitCost): Cuts {
  const { pinStart, pins } = hypergraph;
  const volumes = new Float64Array(clusterCount);
  const boundaries = new Float64Array(clusterCount);
  enclosingClusters(hypergraph, labels).forEach((enclosing, edge) => {
    const size = pinStart[edge + 1] - pinStart[edge];
    for (let position = 0; position < size && size > 1; position++)
      volumes[labels[pins[pinStart[edge] + position]]] += cost(edge, [position]);
    if (enclosing >= 0) return;
    for (const [cluster, positions] of piecesOf(hypergraph, edge, labels)) boundaries[cluster] += cost(edge, positions);
  });
  const total = volumes.reduce((sum, volume) => sum + volume, 0);
  const ratio = (boundary: number, volume: number) => (volume > 0 ? boundary / volume : 0);
  const terms = Array.from(boundaries, (boundary, cluster) => ratio(boundary, volumes[cluster]));
  const conductances = Array.from(boundaries, (boundary, cluster) =>
    ratio(boundary, Math.min(volumes[cluster], total - volumes[cluster])),
  );
  return {
    terms,
    conductances,
    normalisedCut: terms.reduce((sum, term) => sum + term, 0),
    conductance: conductances.reduce((worst, each) => Math.max(worst, each), 0),
  };
}
