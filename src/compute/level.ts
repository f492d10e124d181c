// `dense` divides a hypergraph recursively, into thousands of subproblems that are mostly tiny. To give a GPU enough
// work, all subproblems at one depth of the recursion are packed into one hypergraph, a level. Each is a segment of it:
// a range of hyperedges, and a range of vertices that are its own copies. A kernel treats all segments in one call.

import type { HostMemory, Memory } from "./arrays.js";

/** In compressed sparse rows: all pins of the hyperedges or, if they are directed, either their sources or their targets. */
export interface Side<M extends Memory = Memory> {
  pinStart: M["ints"];
  /** Vertices of the level. */
  pins: M["ints"];
  /** Each vertex's hyperedges. Only backends that gather through it keep it. */
  incidence?: { start: M["ints"]; edges: M["ints"] };
}

export interface Level<M extends Memory = Memory> {
  segmentCount: number;
  vertexCount: number;
  edgeCount: number;
  /** No hyperedge has more pins than this on one side. */
  longestEdge: number;
  /** Where each segment's vertices begin, and the last one's end. */
  vertexStart: M["ints"];
  edgeStart: M["ints"];
  vertexSegment: M["ints"];
  edgeSegment: M["ints"];
  /** Each hyperedge's id in the input. */
  edgeId: M["ints"];
  /** Above 0 and at most 1. */
  weights: M["reals"];
  /** If true, all weights are 1, and a kernel need not read them. */
  isUnweighted?: boolean;
  sides: Side<M>[];
  /** Only on a device. */
  tiling?: Tiling<M>;
}

/** How a device shares out the work on a level (shaders/lib/tiles.wgsl). The bounds tighten once the host has looked. */
export interface Tiling<M extends Memory = Memory> {
  tiles: M["ints"];
  mostTiles: number;
  mayHaveLarge: boolean;
  mayHaveGiantRows: boolean;
}

/** A level on the host, without what a backend can work out. */
export interface LevelOutline extends Pick<
  Level<HostMemory>,
  "segmentCount" | "vertexCount" | "edgeCount" | "longestEdge" | "vertexStart" | "edgeStart"
> {
  /** By default, the hyperedges are numbered in order. */
  edgeId?: Uint32Array;
  /** By default, 1. */
  weights?: Float64Array;
  /** Without `pinStart`, every hyperedge has `longestEdge` pins. */
  sides: { pinStart?: Uint32Array; pins: Uint32Array }[];
}

export function pinCountOf({ sides }: { sides: { pins: { length: number } }[] }): number {
  return sides.reduce((sum, { pins }) => sum + pins.length, 0);
}

/**
 * A hyperedge's part in the next level. Vertex `v` has a copy `2 * v + part` in each of the first two.
 * Equal to the constants in shaders/lib/parts.wgsl.
 */
export const INSIDE = 0;
export const REST = 1;
export const GONE = 2;
