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
  const labels = new Uint32Array(given.length);
  return { labels, count: renumber(given, new Int32Array(limit).fill(-1), labels) };
}

function renumber(given: Uint32Array, numberOf: Int32Array, labels: Uint32Array): number {
  let count = 0;
  for (let at = 0; at < given.length; at++) {
    if (numberOf[given[at]] < 0) numberOf[given[at]] = count++;
    labels[at] = numberOf[given[at]];
  }
  return count;
}

/** `values[order[i]]` for each `i`. */
export function gathered(values: Uint32Array, order: Uint32Array): Uint32Array {
  const result = new Uint32Array(order.length);
  for (let at = 0; at < order.length; at++) result[at] = values[order[at]];
  return result;
}

/** All levels come from one literal: V8 gives objects made by spreading new shapes, and would compile anew for each. */
export function levelOf(edges: Required<Edges>, volumes: Float64Array, byClass?: ClassVolumes): Level {
  const { nodeCount, edgeCount, pinStart, pins, counts, sizes, weights } = edges;
  const linkStart = new Uint32Array(nodeCount + 1);
  runningSums(countKeys(pins, linkStart.subarray(1)));
  const [linkEdges, linkCounts] = [new Uint32Array(pins.length), new Uint32Array(pins.length)];
  const level = {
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
  fillLinks(level);
  return level;
}

// A long loop has a function to itself, and nothing follows it: V8 compiles it while it runs, and would discard that
// code at the next statement, each time.

function fillLinks({ edgeCount, pinStart, pins, counts, linkStart, linkEdges, linkCounts }: Level): void {
  const next = linkStart.slice();
  for (let edge = 0; edge < edgeCount; edge++) {
    for (let pin = pinStart[edge], end = pinStart[edge + 1]; pin < end; pin++) {
      const link = next[pins[pin]]++;
      linkEdges[link] = edge;
      linkCounts[link] = counts[pin];
    }
  }
}

/** How often each key occurs, into an array of zeros. */
export function countKeys(keys: Uint32Array, counts: Uint32Array): Uint32Array {
  for (let at = 0; at < keys.length; at++) counts[keys[at]]++;
  return counts;
}

function runningSums(values: Uint32Array): Uint32Array {
  for (let at = 1; at < values.length; at++) values[at] += values[at - 1];
  return values;
}

export function sumByLabel(values: Float64Array, labels: Uint32Array, labelCount: number): Float64Array {
  const sums = new Float64Array(labelCount);
  for (let at = 0; at < labels.length; at++) sums[labels[at]] += values[at];
  return sums;
}

/** By group: the value of its members, who all have the same. */
export function ofGroups(values: Uint32Array, { labels, count }: Grouping): Uint32Array {
  const result = new Uint32Array(count);
  for (let at = 0; at < labels.length; at++) result[labels[at]] = values[at];
  return result;
}
