// The order of vertices and hyperedges that all levels of a run keep, and the first level.
//
// Vertices go by falling degree, and hyperedges by their last vertex. A pass over the hyperedges then meets the many
// rare vertices in order, and jumps only among the few busy ones, which stay in the cache.

import type { HostMemory } from "../../compute/arrays.js";
import type { Level } from "../../compute/level.js";
import { groupByKey } from "../../hypergraph/groups.js";
import { type Hypergraph, type PinRange, sidesOf } from "../../hypergraph/hypergraph.js";

/** Rounding depends on all this, so a level that is made anew must have it too. */
export interface Origin {
  /** By vertex: its place in the order that every segment keeps. */
  rank: Uint32Array;
  longestEdge: number;
  onlyTriples: boolean;
}

export function originOf(hypergraph: Hypergraph): Origin {
  const longest = sidesOf(hypergraph).map((side) => longestOn(side));
  return {
    rank: ranksByDegree(hypergraph),
    longestEdge: Math.max(...longest),
    onlyTriples: hasOnlyTriples(hypergraph),
  };
}

export function hasOnlyTriples(hypergraph: Hypergraph): boolean {
  const { targetStart, pins, edgeCount } = hypergraph;
  return !targetStart && pins.length === 3 * edgeCount && longestOn(sidesOf(hypergraph)[0]) === 3;
}

function longestOn({ first, end }: PinRange): number {
  let longest = 0;
  for (let edge = 0; edge < end.length; edge++) longest = Math.max(longest, end[edge] - first[edge]);
  return longest;
}

/** Degrees count only by their order of magnitude, so that neighbours in the input mostly stay together. */
function ranksByDegree({ pins, vertexCount }: Hypergraph): Uint32Array {
  const rank = new Uint32Array(vertexCount);
  for (let pin = 0; pin < pins.length; pin++) rank[pins[pin]]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) rank[vertex] = Math.clz32(rank[vertex]);
  const { items } = groupByKey(rank, 33);
  for (let place = 0; place < vertexCount; place++) rank[items[place]] = place;
  return rank;
}

/** One segment with all vertices, and all hyperedges that have weight. */
export function firstLevel(
  hypergraph: Hypergraph,
  weightUnit: number,
  { rank, longestEdge }: Origin,
): Level<HostMemory> {
  const { vertexCount } = hypergraph;
  const { items } = groupByKey(lastRanks(hypergraph, rank), vertexCount);
  const edgeCount = items.length;
  const weights = new Float64Array(edgeCount).fill(1);
  const given = hypergraph.weights;
  if (given) for (let edge = 0; edge < edgeCount; edge++) weights[edge] = given[items[edge]] / weightUnit;
  return {
    segmentCount: 1,
    vertexCount,
    edgeCount,
    longestEdge,
    vertexStart: Uint32Array.of(0, vertexCount),
    edgeStart: Uint32Array.of(0, edgeCount),
    vertexSegment: new Uint32Array(vertexCount),
    edgeSegment: new Uint32Array(edgeCount),
    edgeId: items,
    weights,
    sides: sidesOf(hypergraph).map((side) => {
      const pinStart = startsOf(side, items);
      return { pinStart, pins: rankedPins(hypergraph.pins, side, items, rank, pinStart[edgeCount]) };
    }),
  };
}

/** By hyperedge: the rank of its last vertex, or -1 if it has no weight. */
function lastRanks({ edgeCount, pinStart, pins, weights }: Hypergraph, rank: Uint32Array): Int32Array {
  const keys = new Int32Array(edgeCount);
  for (let edge = 0, pin = 0; edge < edgeCount; edge++) {
    let last = 0;
    for (const end = pinStart[edge + 1]; pin < end; pin++) last = Math.max(last, rank[pins[pin]]);
    keys[edge] = weights?.[edge] === 0 ? -1 : last;
  }
  return keys;
}

function startsOf({ first, end }: PinRange, edges: Uint32Array): Uint32Array {
  const start = new Uint32Array(edges.length + 1);
  for (let at = 0, sum = 0; at < edges.length; at++) start[at + 1] = sum += end[edges[at]] - first[edges[at]];
  return start;
}

function rankedPins(pins: Uint32Array, { first, end }: PinRange, edges: Uint32Array, rank: Uint32Array, count: number) {
  const ranked = new Uint32Array(count);
  for (let at = 0, to = 0; at < edges.length; at++) {
    for (let pin = first[edges[at]], stop = end[edges[at]]; pin < stop; pin++) ranked[to++] = rank[pins[pin]];
  }
  return ranked;
}
