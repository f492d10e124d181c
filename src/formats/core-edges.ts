// The hyperedges that show a cluster best. An even sample of a large cluster would fall apart into single hyperedges.

import { groupByKey } from "../hypergraph/groups.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { Result } from "../methods/result.js";

/** A cluster that holds no hyperedge is shown by those at this many of its leading members. */
const LEADERS = 8;

/** For each cluster from `first` on, at most `limit` of its hyperedges: those whose least busy vertex is the busiest. */
export function coreEdges(
  hypergraph: Hypergraph,
  result: Result,
  { first, count, limit }: { first: number; count: number; limit: number },
): number[][] {
  const { pinStart, pins } = hypergraph;
  const degree = new Uint32Array(hypergraph.vertexCount);
  return candidatesOf(hypergraph, result, first, count).map((edges) => {
    if (edges.length <= limit) return Array.from(edges);
    const addDegrees = (step: number) => {
      for (const edge of edges)
        for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) degree[pins[pin]] += step;
    };
    addDegrees(1);
    const least = edges.map((edge) => {
      let lowest = edges.length;
      for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) lowest = Math.min(lowest, degree[pins[pin]]);
      return lowest;
    });
    addDegrees(-1);
    const bar = least.toSorted()[edges.length - limit];
    const places: number[] = [];
    least.forEach((value, place) => value >= bar && places.push(place));
    return places
      .sort((a, b) => least[b] - least[a])
      .slice(0, limit)
      .map((place) => edges[place]);
  });
}

function candidatesOf(hypergraph: Hypergraph, result: Result, first: number, count: number): Uint32Array[] {
  const { edgeCount, pinStart, pins } = hypergraph;
  const { edgeCluster, members, clusters } = result;
  const { start, items } = groupByKey(
    edgeCluster.map((cluster) => (cluster < first + count ? cluster - first : -1)),
    count,
  );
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
