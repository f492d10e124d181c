// From a hypergraph and its split costs to a weighted graph whose cuts approximate them.
// Li and Milenkovic, "Inhomogeneous hypergraph clustering with applications", NIPS 2017.

import { indices } from "../../hypergraph/groups.js";
import { LimitError } from "../../errors.js";
import { type Cliques, restrictTo } from "../../hypergraph/cliques.js";
import { checkPairCount, cliquesOf, graphOf, pairStarts } from "../../hypergraph/graph.js";
import { type Hypergraph, weightOf } from "../../hypergraph/hypergraph.js";
import type { Pacer } from "../../pacer.js";
import type { SplitCost } from "../../scores/cuts.js";
import { type EdgeProjection, EdgeProjector, type PositionCost } from "./edge-costs.js";
import type { CostOptions } from "./options.js";

export interface Projection {
  cliques: Cliques;
  /** The hypergraph's own costs. Where one is unknown, the cut of that hyperedge's projection stands in. */
  splitCost: SplitCost;
  /** The largest factor by which a cut exceeds its cost, where more than single vertices were projected. */
  beta: number | null;
  /** Only for costs that are not a function of size: the projection of the hyperedges that lie within these vertices. */
  within?: (vertices: Uint32Array) => Cliques;
}

/** By the size of one side and of the hyperedge. Both project to the same weight on every pair. */
const BY_SIZE = {
  zhou: (side: number, size: number) => (side * (size - side)) / size,
  "all-or-nothing": () => 1,
};

export async function project(
  hypergraph: Hypergraph,
  { cost, projection }: Required<CostOptions>,
  pacer: Pacer,
  warnings: string[],
): Promise<Projection> {
  const { pinStart, pins, pinWeights = [] } = hypergraph;
  const sizeOf = (edge: number) => pinStart[edge + 1] - pinStart[edge];
  let positionCost: PositionCost;
  if (typeof cost === "function") {
    positionCost = (edge, positions) =>
      cost(
        edge,
        positions.map((position) => pins[pinStart[edge] + position]),
      );
  } else if (cost === "incidence") {
    positionCost = (edge, positions) =>
      positions.length === 1 ? pinWeights[pinStart[edge] + positions[0]] : undefined;
  } else if (projection === "auto") {
    return withinRange(projectBySize(hypergraph, BY_SIZE[cost]));
  } else {
    positionCost = (edge, positions) => BY_SIZE[cost](positions.length, sizeOf(edge));
  }
  return withinRange(
    await projectEach(hypergraph, new EdgeProjector(hypergraph, positionCost, projection), pacer, warnings),
  );
}

function withinRange(projection: Projection): Projection {
  const total = projection.cliques.pairWeights.reduce((sum, weight) => sum + weight, 0);
  if (total < 1e280) return projection;
  throw new LimitError("the weights sum to more than 1e280; divide them all by one number");
}

function projectBySize(hypergraph: Hypergraph, costOf: (side: number, size: number) => number): Projection {
  const { vertexCount, edgeCount, pinStart, pins } = hypergraph;
  const sizeOf = (edge: number) => pinStart[edge + 1] - pinStart[edge];
  const edges = indices(edgeCount).filter((edge) => sizeOf(edge) > 1 && weightOf(hypergraph, edge) > 0);
  const start = new Uint32Array(edges.length + 1);
  edges.forEach((edge, clique) => (start[clique + 1] = start[clique] + sizeOf(edge)));
  const kept = edges.length === edgeCount ? pins : new Uint32Array(start[edges.length]);
  if (kept !== pins)
    for (const [clique, edge] of edges.entries())
      kept.set(pins.subarray(pinStart[edge], pinStart[edge + 1]), start[clique]);
  const pairWeights = Float64Array.from(
    edges,
    (edge) => (weightOf(hypergraph, edge) * costOf(1, sizeOf(edge))) / (sizeOf(edge) - 1),
  );
  return {
    cliques: { vertexCount, pinStart: start, pins: kept, pairWeights },
    splitCost: (edge, positions) => weightOf(hypergraph, edge) * costOf(positions.length, sizeOf(edge)),
    beta: null,
  };
}

async function projectEach(
  hypergraph: Hypergraph,
  projector: EdgeProjector,
  pacer: Pacer,
  warnings: string[],
): Promise<Projection> {
  const { vertexCount, edgeCount, pinStart, pins } = hypergraph;
  checkPairCount(pinStart);
  const projected: EdgeProjection[] = [];
  let beta: number | null = null;
  for (let edge = 0; edge < edgeCount; edge++) {
    projected.push(
      pinStart[edge + 1] - pinStart[edge] > 1 ? projector.project(edge) : { weights: new Float64Array(0) },
    );
    const own = projected[edge].beta;
    if (own !== undefined) beta = Math.max(beta ?? 1, own);
    await pacer.breathe();
  }
  const { cliques, clipped } = sumAndClip(hypergraph, projected, [...projected.keys()]);
  if (clipped > 0) warnings.push(`pairs of vertices whose summed weight is negative are given weight 0 (${clipped})`);

  return {
    cliques,
    beta,
    splitCost(edge, positions) {
      const known = projector.costOf(edge, positions);
      const size = pinStart[edge + 1] - pinStart[edge];
      return (
        weightOf(hypergraph, edge) *
        (Number.isNaN(known) ? projectedCut(projected[edge].weights, size, positions) : known)
      );
    },
    within(vertices) {
      const isInside = new Uint8Array(vertexCount);
      for (const vertex of vertices) isInside[vertex] = 1;
      const edges = [...projected.keys()].filter((edge) =>
        pins.subarray(pinStart[edge], pinStart[edge + 1]).every((v) => isInside[v]),
      );
      return restrictTo(sumAndClip(hypergraph, projected, edges).cliques, vertices);
    },
  };
}

/** Negative weights go only after all are summed, since other hyperedges mostly outweigh them. */
function sumAndClip(hypergraph: Hypergraph, projected: EdgeProjection[], edges: number[]) {
  const { vertexCount, pinStart, pins } = hypergraph;
  const count = edges.reduce((sum, edge) => sum + projected[edge].weights.length, 0);
  const pairs = {
    vertexCount,
    pinStart: pairStarts(count),
    pins: new Uint32Array(2 * count),
    pairWeights: new Float64Array(count),
  };
  const magnitude = new Float64Array(vertexCount);
  let next = 0;
  for (const edge of edges) {
    for (let a = pinStart[edge], pair = 0; a < pinStart[edge + 1]; a++) {
      for (let b = a + 1; b < pinStart[edge + 1]; b++, next++) {
        const weight = (pairs.pairWeights[next] = weightOf(hypergraph, edge) * projected[edge].weights[pair++]);
        magnitude[(pairs.pins[2 * next] = pins[a])] += Math.abs(weight);
        magnitude[(pairs.pins[2 * next + 1] = pins[b])] += Math.abs(weight);
      }
    }
  }
  const graph = graphOf(pairs);
  // What is left of weights that cancel is neither an edge nor worth a warning.
  const rounding = (a: number, b: number) => 1e-12 * Math.min(magnitude[a], magnitude[b]);
  const negated = { ...graph, weights: graph.weights.map((weight) => -weight) };
  return { cliques: cliquesOf(graph, rounding), clipped: cliquesOf(negated, rounding).pairWeights.length };
}

function projectedCut(weights: Float64Array, size: number, positions: number[]): number {
  const inside = new Set(positions);
  let cut = 0;
  for (let a = 0, pair = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++, pair++) if (inside.has(a) !== inside.has(b)) cut += weights[pair];
  }
  return Math.max(cut, 0);
}
