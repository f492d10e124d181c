// As kernel-parity.js, for the move kernels.

import { compareMoveKernels as compare } from "../../src/doctor/move-checks.ts";
import { hypergraphOf, randomEdges, star } from "./hypergraphs.js";

const weighted = (edges) => edges.map((sources, at) => ({ sources, weight: 1 + Math.sin(at) / 2 }));
const mixed = (seed, vertices, edges, sizes) =>
  randomEdges({ seed, vertices, edges, sizes, weight: (uniform) => 0.1 + uniform });

export const MOVE_SCENARIOS = {
  "one vertex": { edges: () => [[0]], parts: 1, objective: "linear" },
  "strict, with vertices in no hyperedge": { edges: () => mixed(1, 900, 700, [1, 4]), parts: 3, objective: "strict" },
  "majority, on a coarse level": {
    edges: () => mixed(2, 900, 900, [2, 9]),
    nodes: 300,
    parts: 4,
    objective: "majority",
  },
  "tau 2.5, with hyperedges of up to 300": {
    edges: () => [...mixed(3, 600, 12, [17, 300]), ...mixed(4, 600, 900, [2, 3])],
    ...{ parts: 2, objective: "linear", tau: 2.5, resolution: 0.7 },
  },
  "degree-independent": {
    edges: () => mixed(5, 500, 900, [1, 5]),
    nodes: 400,
    parts: 3,
    objective: "degree-independent",
  },
  "a hub of 40,000 neighbours": { edges: () => weighted(star(20_000)), parts: 5, objective: "linear" },
};

export const NO_MOVE_DIFFERENCES = { moveNodes: [], scoreParts: [] };

export function compareMoveKernels(backend, scenario) {
  const { edges, ...shape } = MOVE_SCENARIOS[scenario];
  return compare(backend, { hypergraph: hypergraphOf(edges()), tau: 1, resolution: 1, ...shape });
}
