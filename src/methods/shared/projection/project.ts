// From a hypergraph and its split costs to a weighted graph whose cuts approximate them.
// Li and Milenkovic, "Inhomogeneous hypergraph clustering with applications", NIPS 2017.

import { indices } from "../../../hypergraph/groups.js";
import { LimitError } from "../../../core/errors.js";
import { type Cliques, restrictTo } from "../../../hypergraph/cliques.js";
import { checkPairCount, pairCount } from "../../../hypergraph/graph.js";
import { type Hypergraph, weightOf } from "../../../hypergraph/hypergraph.js";
import type { Yielder } from "../../../core/yielding.js";
import type { RoomCheck } from "../../../runtime/memory.js";
import type { SplitCost } from "../../../scores/cuts.js";
import { EdgeProjector, type PositionCost } from "./edge-costs.js";
import type { CostOptions } from "./options.js";
import { allAlike, incidenceCost, oneByOne, ofIncidence, type PairModel, splitCostOf } from "./pair-models.js";
import { type Sum, sumAndClip, summing } from "./sum.js";

export interface Projection {
  cliques: Cliques;
  /** The hypergraph's own costs. Where one is unknown, the cut of that hyperedge's projection stands in. */
  splitCost: SplitCost;
  /** The largest factor by which a cut exceeds its cost, where more than single vertices were projected. */
  beta: number | null;
  /** Whether the costs depend on sizes alone, and so also hold for a piece of a hyperedge. */
  bySize: boolean;
  /** The memory that its pairs took. */
  bytes: number;
  /** The projection of the hyperedges that lie within these vertices. */
  within: (vertices: Uint32Array) => Cliques;
}

export interface Costs extends Required<CostOptions> {
  /** Says that all hyperedges are equally large and cost the same by position, so that one is projected for all. */
  alike?: boolean;
  checkRoom?: RoomCheck;
}

/** At the peak of summing, for each distinct pair. */
const PAIR_BYTES = 110;
/** For each pin of the input: itself, its cost, and its place in the lists that summing reads. */
const PIN_BYTES = 36;
/** For a hyperedge that is projected on its own, besides 8 for each of its pairs. */
const EDGE_BYTES = 200;

/** By the size of one side and of the hyperedge. Both project to the same weight on every pair. */
const BY_SIZE = {
  zhou: (side: number, size: number) => (side * (size - side)) / size,
  "all-or-nothing": () => 1,
};

export async function project(
  hypergraph: Hypergraph,
  { cost, projection, alike, checkRoom }: Costs,
  yielder: Yielder,
  warnings: string[],
): Promise<Projection> {
  const { pinStart, pins } = hypergraph;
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
      positions.length === 1 ? incidenceCost(hypergraph, edge, positions[0]) : undefined;
  } else if (projection === "auto") {
    return withinRange(projectBySize(hypergraph, BY_SIZE[cost]));
  } else {
    positionCost = (edge, positions) => BY_SIZE[cost](positions.length, sizeOf(edge));
  }
  checkPairCount(pinStart);
  const projector = new EdgeProjector(hypergraph, positionCost, projection);
  const pairs = pairCount(pinStart);
  let model: PairModel;
  let modelBytes = PIN_BYTES * pins.length;
  checkRoom?.(modelBytes);
  if (alike && hypergraph.edgeCount > 0) model = allAlike(projector, sizeOf(0));
  else if (cost === "incidence" && (projection === "auto" || projection === "singletons"))
    model = ofIncidence(hypergraph, projector);
  else {
    checkRoom?.((modelBytes += 8 * pairs + EDGE_BYTES * hypergraph.edgeCount));
    model = await oneByOne(hypergraph, projector, yielder);
  }

  // Hyperedges may share their pairs, so only the largest one's are certain before they are summed.
  const largest = pinStart.reduce((most, pin, edge) => Math.max(most, edge > 0 ? pin - pinStart[edge - 1] : 0), 0);
  checkRoom?.(modelBytes + (PAIR_BYTES * largest * (largest - 1)) / 2);
  const steps = summing(hypergraph, model, indices(hypergraph.edgeCount));
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    checkRoom?.(modelBytes + PAIR_BYTES * step.value);
    await yielder.yieldIfDue();
  }
  return withinRange(projectByPairs(hypergraph, model, step.value, modelBytes, warnings));
}

function withinRange(projection: Projection): Projection {
  const total = projection.cliques.pairWeights.reduce((sum, weight) => sum + weight, 0);
  if (total < 1e280) return projection;
  throw new LimitError("the weights sum to more than 1e280; divide them all by one number");
}

function projectBySize(hypergraph: Hypergraph, costOf: (side: number, size: number) => number): Projection {
  const { vertexCount, edgeCount, pinStart, pins } = hypergraph;
  const sizeOf = (edge: number) => pinStart[edge + 1] - pinStart[edge];
  const cliquesOf = (given: Uint32Array): Cliques => {
    const edges = given.filter((edge) => sizeOf(edge) > 1 && weightOf(hypergraph, edge) > 0);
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
    return { vertexCount, pinStart: start, pins: kept, pairWeights };
  };
  return {
    cliques: cliquesOf(indices(edgeCount)),
    splitCost: (edge, positions) => weightOf(hypergraph, edge) * costOf(positions.length, sizeOf(edge)),
    beta: null,
    bySize: true,
    bytes: 0,
    within: (vertices) => restrictTo(cliquesOf(edgesWithin(hypergraph, vertices)), vertices),
  };
}

function projectByPairs(
  hypergraph: Hypergraph,
  model: PairModel,
  { cliques, clipped }: Sum,
  modelBytes: number,
  warnings: string[],
): Projection {
  if (clipped > 0) warnings.push(`pairs of vertices whose summed weight is negative are given weight 0 (${clipped})`);
  return {
    cliques,
    splitCost: splitCostOf(hypergraph, model),
    beta: model.beta,
    bySize: false,
    bytes: modelBytes + PAIR_BYTES * (cliques.pairWeights.length + clipped),
    within: (vertices) =>
      restrictTo(sumAndClip(hypergraph, model, edgesWithin(hypergraph, vertices)).cliques, vertices),
  };
}

function edgesWithin({ vertexCount, edgeCount, pinStart, pins }: Hypergraph, vertices: Uint32Array): Uint32Array {
  const isInside = new Uint8Array(vertexCount);
  for (const vertex of vertices) isInside[vertex] = 1;
  const edges = new Uint32Array(edgeCount);
  let count = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    let pin = pinStart[edge];
    while (pin < pinStart[edge + 1] && isInside[pins[pin]]) pin++;
    if (pin === pinStart[edge + 1]) edges[count++] = edge;
  }
  return edges.subarray(0, count);
}
