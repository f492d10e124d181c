// The hyperedges that show a cluster best. An even sample of a large cluster would fall apart into single hyperedges.

import { groupByKey, type Groups } from "../hypergraph/groups.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { FallingSorter } from "../hypergraph/sort.js";
import type { Result } from "./result.js";

/** A cluster that holds no hyperedge is shown by those at this many of its leading members. */
const LEADERS = 8;

/** For each cluster from `first` on, at most `limit` of its hyperedges: those whose least busy vertex is the busiest. */
export function coreEdges(
  hypergraph: Hypergraph,
  result: Result,
  { first, count, limit }: { first: number; count: number; limit: number },
  grouped = edgesByCluster(result, first, count),
): number[][] {
  const degree = new Uint32Array(hypergraph.vertexCount);
  return candidatesOf(hypergraph, result, first, count, grouped).map((edges) =>
    edges.length <= limit ? Array.from(edges) : busiest(hypergraph, edges, limit, degree),
  );
}

/** `degree` has a 0 for each vertex, and is left so. */
function busiest(hypergraph: Hypergraph, edges: Uint32Array, limit: number, degree: Uint32Array): number[] {
  addToDegrees(hypergraph, edges, degree);
  const least = leastDegrees(hypergraph, edges, degree);
  // Filling is far quicker for each vertex than a visit by its pins.
  if (edges.length > degree.length / 64) degree.fill(0);
  else clearDegrees(hypergraph, edges, degree);
  return firstOf(edges, least, limit);
}

/** Those of the highest keys, in falling order. Of equal keys, the earlier come first. */
function firstOf(edges: Uint32Array, keys: Float64Array, limit: number): number[] {
  const chosen = edges.slice(0, 2 * limit);
  const chosenKeys = new Float64Array(chosen.length);
  const sorter = new FallingSorter(chosenKeys, chosen);
  let count = 0;
  for (let at = 0, needed = -Infinity; at < edges.length && limit > 0; at++) {
    if (keys[at] <= needed) continue;
    chosen[count] = edges[at];
    chosenKeys[count++] = keys[at];
    if (count < chosen.length) continue;
    sorter.sort(0, count);
    needed = chosenKeys[(count = limit) - 1];
  }
  sorter.sort(0, count);
  return Array.from(chosen.subarray(0, limit));
}

function addToDegrees({ pinStart, pins }: Hypergraph, edges: Uint32Array, degree: Uint32Array): void {
  for (let at = 0; at < edges.length; at++) {
    for (let pin = pinStart[edges[at]], end = pinStart[edges[at] + 1]; pin < end; pin++) degree[pins[pin]]++;
  }
}

function clearDegrees({ pinStart, pins }: Hypergraph, edges: Uint32Array, degree: Uint32Array): void {
  for (let at = 0; at < edges.length; at++) {
    for (let pin = pinStart[edges[at]], end = pinStart[edges[at] + 1]; pin < end; pin++) degree[pins[pin]] = 0;
  }
}

function leastDegrees({ pinStart, pins }: Hypergraph, edges: Uint32Array, degree: Uint32Array): Float64Array {
  const least = new Float64Array(edges.length).fill(edges.length);
  for (let at = 0; at < edges.length; at++) {
    for (let pin = pinStart[edges[at]], end = pinStart[edges[at] + 1]; pin < end; pin++) {
      if (degree[pins[pin]] < least[at]) least[at] = degree[pins[pin]];
    }
  }
  return least;
}

/** The hyperedges within each of `count` clusters, from `first` on. */
export function edgesByCluster({ edgeCluster }: Result, first: number, count: number): Groups {
  const keys = new Int32Array(edgeCluster.length);
  for (let edge = 0; edge < keys.length; edge++)
    keys[edge] = edgeCluster[edge] < first + count ? edgeCluster[edge] - first : -1;
  return groupByKey(keys, count);
}

function candidatesOf(
  hypergraph: Hypergraph,
  result: Result,
  first: number,
  count: number,
  { start, items }: Groups,
): Uint32Array[] {
  const { edgeCount, pinStart, pins } = hypergraph;
  const { members, clusters } = result;
  const own = Array.from({ length: count }, (_, at) => items.subarray(start[at], start[at + 1]));
  if (own.every(({ length }) => length > 0)) return own;

  const leads = new Int32Array(hypergraph.vertexCount).fill(-1);
  own.forEach(({ length }, at) => {
    const leaders = length > 0 ? 0 : Math.min(LEADERS, clusters[first + at].vertices);
    const from = members.start[first + at];
    for (const vertex of members.vertex.subarray(from, from + leaders)) leads[vertex] = at;
  });
  const around = own.map((): number[] => []);
  for (let edge = 0; edge < edgeCount; edge++) {
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) {
      const at = leads[pins[pin]];
      if (at >= 0 && around[at].at(-1) !== edge) around[at].push(edge);
    }
  }
  return own.map((edges, at) => (edges.length > 0 ? edges : Uint32Array.from(around[at])));
}
