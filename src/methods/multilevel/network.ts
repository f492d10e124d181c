// The graph that `multilevel` works on. Small cliques are expanded into their pairs. Large ones, whose pairs would grow
// with the square of the input, stay whole, and every step reads them pin by pin.

import { type Cliques, cliquesWhere, degreesOf, joinedCliques } from "../../hypergraph/cliques.js";
import { cliquesOf, type Graph, graphOf } from "../../hypergraph/graph.js";
import { groupByKey, groupOfEach, type Groups } from "../../hypergraph/groups.js";

/** Cliques are expanded, from the smallest up, while their pairs are at most this many for each pin of the input. */
const PAIRS_A_PIN = 4;
/** Larger cliques are read faster whole. */
const LARGEST_EXPANDED = 32;
/** This many pairs cost too little to save, whatever their cliques. */
const FEW_PAIRS = 2 ** 17;

/** The cliques that are not expanded. They have no loops. */
export interface WideCliques extends Cliques {
  counts: Uint32Array;
  /** By node: its pins. */
  links: Groups;
  /** By pin. */
  cliqueOf: Uint32Array;
}

export interface Network extends Graph {
  wide?: WideCliques | undefined;
}

/** The size up to which cliques are expanded, the most pairs that this gives, and the pins of the other cliques. */
export function expansionOf({ vertexCount, pinStart, pins }: Cliques) {
  const possible = (vertexCount * (vertexCount - 1)) / 2;
  const cliquesBySize = new Uint32Array(vertexCount + 1);
  for (let clique = 0; clique + 1 < pinStart.length; clique++) cliquesBySize[pinStart[clique + 1] - pinStart[clique]]++;
  const expansion = { largest: 1, pairs: 0, widePins: pins.length };
  for (let size = 2; size <= vertexCount; size++) {
    const pairs = Math.min(expansion.pairs + (cliquesBySize[size] * size * (size - 1)) / 2, possible);
    if (pairs > FEW_PAIRS && (size > LARGEST_EXPANDED || pairs > PAIRS_A_PIN * pins.length)) break;
    expansion.largest = size;
    expansion.pairs = pairs;
    expansion.widePins -= cliquesBySize[size] * size;
  }
  return expansion;
}

export function networkOf(cliques: Cliques, largest = expansionOf(cliques).largest): Network {
  const large = cliquesWhere(cliques, (size) => size > largest);
  if (large.pins.length === 0) return graphOf(cliques);
  return {
    ...graphOf({ ...cliquesWhere(cliques, (size) => size <= largest), loops: cliques.loops }),
    wide: wideCliquesOf({ ...large, counts: new Uint32Array(large.pins.length).fill(1) }),
  };
}

export function wideCliquesOf(cliques: Cliques & { counts: Uint32Array }): WideCliques | undefined {
  const { vertexCount, pinStart, pins } = cliques;
  if (pins.length === 0) return undefined;
  return { ...cliques, links: groupByKey(pins, vertexCount), cliqueOf: groupOfEach(pinStart) };
}

/** The same matrix, in the form that the eigensolver takes. */
export function matrixOf(network: Network): Cliques {
  return network.wide ? joinedCliques(cliquesOf(network), network.wide) : cliquesOf(network);
}

/** The sums of the matrix's rows, with its diagonal. */
export function nodeDegreesOf({ vertexCount, start, weights, loops, wide }: Network): Float64Array {
  const degrees = wide ? degreesOf({ ...wide, loops }) : loops.slice();
  for (let node = 0; node < vertexCount; node++)
    for (let at = start[node]; at < start[node + 1]; at++) degrees[node] += weights[at];
  return degrees;
}
