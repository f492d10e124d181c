// A hypergraph whose nodes stand for groups of vertices. Each hyperedge keeps its size, and each pin counts the
// vertices behind it, so a partition of the nodes has the modularity of the partition of the vertices.

import { indices } from "../../hypergraph/groups.js";

export interface Edges {
  nodeCount: number;
  edgeCount: number;
  pinStart: Uint32Array;
  pins: Uint32Array;
  /** By pin: the vertices of the hyperedge that its node holds. Without it, one each. */
  counts?: Uint32Array;
  /** By hyperedge: its vertices. Without it, its pins. */
  sizes?: Uint32Array;
  weights?: Float64Array;
}

/** Each node's volume by class: the sizes for `degree-independent`, which taxes each size apart. */
export interface ClassVolumes {
  start: Uint32Array;
  classes: Uint32Array;
  volumes: Float64Array;
}

export interface Level extends Required<Edges> {
  /** Node `v` has the links from `linkStart[v]` up to `linkStart[v + 1]`: one for each of its pins. */
  linkStart: Uint32Array;
  linkEdges: Uint32Array;
  linkCounts: Uint32Array;
  /** By node: the weighted degrees of its vertices, in all hyperedges of the input. */
  volumes: Float64Array;
  byClass?: ClassVolumes;
}

/** Labels from 0 without gaps. */
export interface Grouping {
  labels: Uint32Array;
  count: number;
}

export function singletons(count: number): Grouping {
  return { labels: indices(count), count };
}

/** Numbers labels below `limit` in the order in which they first occur. */
export function compacted(given: Uint32Array, limit = given.length): Grouping {
  const numberOf = new Int32Array(limit).fill(-1);
  const labels = new Uint32Array(given.length);
  let count = 0;
  for (let at = 0; at < given.length; at++) {
    if (numberOf[given[at]] < 0) numberOf[given[at]] = count++;
    labels[at] = numberOf[given[at]];
  }
  return { labels, count };
}

/** `values[order[i]]` for each `i`. */
export function gathered(values: Uint32Array, order: Uint32Array): Uint32Array {
  const result = new Uint32Array(order.length);
  for (let at = 0; at < order.length; at++) result[at] = values[order[at]];
  return result;
}

/** All levels come from this one literal: V8 gives objects made by spreading new shapes, and would compile the search anew. */
export function levelOf(edges: Required<Edges>, volumes: Float64Array, byClass?: ClassVolumes): Level {
  const { nodeCount, edgeCount, pinStart, pins, counts, sizes, weights } = edges;
  const { linkStart, linkEdges, linkCounts } = linksOf(edges);
  return {
    nodeCount,
    edgeCount,
    pinStart,
    pins,
    counts,
    sizes,
    weights,
    linkStart,
    linkEdges,
    linkCounts,
    volumes,
    byClass,
  };
}

function linksOf({ nodeCount, edgeCount, pinStart, pins, counts }: Required<Edges>) {
  const linkStart = startsOf(pins, nodeCount);
  const next = linkStart.slice();
  const linkEdges = new Uint32Array(pins.length);
  const linkCounts = new Uint32Array(pins.length);
  for (let edge = 0; edge < edgeCount; edge++) {
    for (let pin = pinStart[edge], end = pinStart[edge + 1]; pin < end; pin++) {
      const link = next[pins[pin]]++;
      linkEdges[link] = edge;
      linkCounts[link] = counts[pin];
    }
  }
  return { linkStart, linkEdges, linkCounts };
}

function startsOf(keys: Uint32Array, keyCount: number): Uint32Array {
  const start = new Uint32Array(keyCount + 1);
  for (let at = 0; at < keys.length; at++) start[keys[at] + 1]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  return start;
}
