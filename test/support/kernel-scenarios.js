// The levels on which every kernel is compared with its twin. A scenario is a list of segments, each a list of hyperedges.

import { levelCase } from "../../src/doctor/level-checks.ts";
import { asObjects, hypergraphOf, randomEdges, range, star } from "./hypergraphs.js";

const wideWeight = (uniform) => 10 ** (12 * uniform - 6);
const mixed = (seed, more) =>
  range(40).map((at) => randomEdges({ seed: seed + at, vertices: 3 + 9 * at, edges: 1 + at * at, ...more }));
const bothWays = (edges) => edges.map((edge) => ({ sources: edge, targets: edge.slice(0, 2) }));
const tiny = [[], [[0]], [], [], [[0, 1]], [[0], [0]], [[0, 1, 2]], []];
const wide = [range(2000), ...range(300).map((at) => [at % 17, 1700 + at]), range(4500)];

export const SCENARIOS = {
  "no segments": { segments: () => [] },
  "empty and one-element segments": { segments: () => tiny },
  "empty and one-element segments, directed": { segments: () => tiny.map(bothWays), norms: [1, 1] },
  "a hub in 100,000 hyperedges": { segments: () => [[[0, 1]], [...star(100_000), [1, 3, 5], [1, 3], [3, 5]], [[0]]] },
  "hyperedges of 2,000 and 4,500 vertices": { segments: () => [[[0, 1]], wide, [range(2000)]] },
  "hyperedges of 2,000 and 4,500 vertices, directed": { segments: () => [bothWays(wide)], norms: [1, 1] },
  "hyperedges of 17,000 and 20,500 vertices, directed": {
    segments: () => [[[0, 1]], [[5, 6], range(17_000), [7], range(20_500).reverse()]].map(bothWays),
    norms: [1, 2],
  },
  "weights from 1e-6 to 1e6": { segments: () => mixed(1, { weight: wideWeight }) },
  "weights from 1e-6 to 1e6, directed": {
    segments: () => mixed(2, { weight: wideWeight, directed: true }),
    norms: [1, 1],
  },
  "mixed sizes at p = 2.5": { segments: () => mixed(3, { sizes: [1, 7] }), norms: [2.5] },
  triples: { segments: () => mixed(4, { sizes: [3, 3] }) },
  pairs: { segments: () => mixed(5, { sizes: [2, 2] }) },
  "quadruples at p = 1.5": { segments: () => mixed(6, { sizes: [4, 4] }).slice(1), norms: [1.5] },
  "directed at p = 1.5 and q = 3": { segments: () => mixed(7, { directed: true }), norms: [1.5, 3] },
  "a path of 100,000 vertices, from its far end": {
    segments: () => [range(99_999).map((at) => [99_999 - at, 99_998 - at])],
  },
};

export function scenarioLevel(name) {
  const { segments, norms = [1] } = SCENARIOS[name];
  const lists = segments();
  const hypergraph = hypergraphOf(asObjects(lists.flat()));
  const sizes = lists.map(({ length }) => length);
  return levelCase(hypergraph, sizes, norms, hypergraph.weights ? 1e6 : 1);
}
