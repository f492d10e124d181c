// The first level of a run, and the order of vertices and hyperedges that all later levels keep.
// Twin of shaders/dense/arrange-*.wgsl.
//
// Vertices go by falling degree, so the busy ones share few cache lines. Hyperedges are sorted by the blocks of their
// two rarest vertices, so that a pass over them stays in cache.

import { groupByKey } from "../hypergraph/groups.js";
import { sidesOf } from "../hypergraph/hypergraph.js";
import type { HostMemory } from "./arrays.js";
import type { Jobs } from "./level-kernels.js";
import { gatherSide, gatherWeights } from "./level-of.js";
import type { Level } from "./level.js";

type ArrangeJob = Jobs["arrange"];

/** A block has this many vertices, or more if there would be too many blocks. */
const BLOCK_BITS = 12;
const MOST_BLOCK_COUNT_BITS = 9;
/** A longer hyperedge is placed by its first so many pins, since one GPU thread reads them all. */
export const ORDERING_PINS = 1024;

export function blocksOf(vertexCount: number): { shift: number; blocks: number } {
  const shift = Math.max(BLOCK_BITS, 32 - Math.clz32(vertexCount) - MOST_BLOCK_COUNT_BITS);
  return { shift, blocks: (vertexCount >> shift) + 1 };
}

/** By vertex: its place. Degrees count only by their order of magnitude, so that neighbours in the input mostly stay together. */
export function ranksByDegree({ pins, vertexCount }: Pick<ArrangeJob, "pins" | "vertexCount">): Uint32Array {
  const rank = new Uint32Array(vertexCount);
  for (let pin = 0; pin < pins.length; pin++) rank[pins[pin]]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) rank[vertex] = Math.clz32(rank[vertex]);
  const { items } = groupByKey(rank, 33);
  for (let place = 0; place < vertexCount; place++) rank[items[place]] = place;
  return rank;
}

export function firstLevel(job: ArrangeJob): Level<HostMemory> {
  const { vertexCount, longestEdge } = job;
  const ranked = rankedPins(job.pins, ranksByDegree(job));
  const { items } = groupByKey(blockPairsOf(job, ranked), blocksOf(vertexCount).blocks ** 2);
  const edgeCount = items.length;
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
    weights: gatherWeights(job, items, 1),
    sides: sidesOf(job).map((side) => gatherSide(ranked, side, items)),
  };
}

/** By hyperedge: the blocks of its two rarest vertices, as one number; or -1 if it has no weight. */
function blockPairsOf({ vertexCount, pinStart, weights }: ArrangeJob, ranked: Uint32Array): Int32Array {
  const { shift, blocks } = blocksOf(vertexCount);
  const pairs = new Int32Array(pinStart.length - 1);
  for (let edge = 0; edge < pairs.length; edge++) {
    let rarest = 0;
    let second = 0;
    for (let pin = pinStart[edge], end = Math.min(pinStart[edge + 1], pin + ORDERING_PINS); pin < end; pin++) {
      second = Math.max(second, Math.min(rarest, ranked[pin]));
      rarest = Math.max(rarest, ranked[pin]);
    }
    pairs[edge] = weights?.[edge] === 0 ? -1 : (rarest >> (shift + 1)) * blocks + (second >> shift);
  }
  return pairs;
}

function rankedPins(pins: Uint32Array, rank: Uint32Array): Uint32Array {
  const ranked = new Uint32Array(pins.length);
  for (let pin = 0; pin < pins.length; pin++) ranked[pin] = rank[pins[pin]];
  return ranked;
}
