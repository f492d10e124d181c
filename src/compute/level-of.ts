// Lays groups of hyperedges side by side as the segments of a level.

import { type Groups, groupOfEach } from "../hypergraph/groups.js";
import { type Hypergraph, type PinRange, sidesOf } from "../hypergraph/hypergraph.js";
import type { HostMemory } from "./arrays.js";
import type { Level, Side } from "./level.js";

export interface Layout {
  level: Level<HostMemory>;
  /** By vertex of the level: the vertex of the hypergraph that it copies. */
  vertexId: Uint32Array;
}

/**
 * The level's weights are the hypergraph's divided by `weightUnit`. No group may be empty.
 * `scratch` has a 0 for each vertex, and is left so.
 */
export function levelOf(
  hypergraph: Hypergraph,
  { start, items }: Groups,
  weightUnit: number,
  scratch = new Uint32Array(hypergraph.vertexCount),
): Layout {
  const sides = sidesOf(hypergraph).map((side) => gatherSide(hypergraph.pins, side, items));
  const { vertexStart, vertexId } = copyVertices(sides, start, scratch);
  for (let copy = 0; copy < vertexId.length; copy++) scratch[vertexId[copy]] = 0;
  const level = {
    segmentCount: start.length - 1,
    vertexCount: vertexId.length,
    edgeCount: items.length,
    longestEdge: Math.max(...sides.map(({ pinStart }) => longestOn({ first: pinStart, end: pinStart.subarray(1) }))),
    vertexStart,
    edgeStart: start,
    vertexSegment: groupOfEach(vertexStart),
    edgeSegment: groupOfEach(start),
    edgeId: items,
    weights: gatherWeights(hypergraph, items, weightUnit),
    sides,
  };
  return { level, vertexId };
}

export function longestOn({ first, end }: PinRange): number {
  let longest = 0;
  for (let edge = 0; edge < end.length; edge++) longest = Math.max(longest, end[edge] - first[edge]);
  return longest;
}

export function gatherWeights(
  { weights }: Pick<Hypergraph, "weights">,
  edges: Uint32Array,
  weightUnit: number,
): Float64Array {
  const gathered = new Float64Array(edges.length);
  if (!weights) return gathered.fill(1 / weightUnit);
  for (let at = 0; at < edges.length; at++) gathered[at] = weights[edges[at]] / weightUnit;
  return gathered;
}

/** Copies the pins of these hyperedges. Two simple passes let the processor overlap their cache misses. */
export function gatherSide(pins: Uint32Array, range: PinRange, edges: Uint32Array): Side<HostMemory> {
  const from = new Uint32Array(edges.length);
  const pinStart = findPins(range, edges, from);
  const gathered = new Uint32Array(pinStart[edges.length]);
  copyPins(pins, from, pinStart, gathered);
  return { pinStart, pins: gathered };
}

function findPins({ first, end }: PinRange, edges: Uint32Array, from: Uint32Array): Uint32Array {
  const pinStart = new Uint32Array(edges.length + 1);
  for (let at = 0, sum = 0; at < edges.length; at++) {
    pinStart[at + 1] = sum += end[edges[at]] - (from[at] = first[edges[at]]);
  }
  return pinStart;
}

function copyPins(pins: Uint32Array, from: Uint32Array, pinStart: Uint32Array, gathered: Uint32Array): void {
  for (let at = 0, to = 0; at < from.length; at++) {
    for (let pin = from[at], end = pinStart[at + 1]; to < end;) gathered[to++] = pins[pin++];
  }
}

/** Gives each segment copies of its vertices, in the order of their first pins. `latest` holds a copy's number plus 1. */
function copyVertices(sides: Side<HostMemory>[], edgeStart: Uint32Array, latest: Uint32Array) {
  const vertexId = new Uint32Array(1 + sides.reduce((sum, { pins }) => sum + pins.length, 0));
  const vertexStart = new Uint32Array(edgeStart.length);
  let count = 0;
  for (let segment = 0; segment + 1 < edgeStart.length; segment++) {
    const first = count;
    for (let side = 0; side < sides.length; side++) {
      const { pinStart, pins } = sides[side];
      for (let pin = pinStart[edgeStart[segment]], end = pinStart[edgeStart[segment + 1]]; pin < end; pin++) {
        const vertex = (vertexId[count] = pins[pin]);
        const known = latest[vertex];
        // A mask, all ones if the segment has no copy yet. That holds for about half the pins, so a branch would mispredict.
        const isNew = (known - first - 1) >> 31;
        count -= isNew;
        pins[pin] = (latest[vertex] = (count & isNew) | (known & ~isNew)) - 1;
      }
    }
    vertexStart[segment + 1] = count;
  }
  return { vertexStart, vertexId: vertexId.subarray(0, count) };
}
