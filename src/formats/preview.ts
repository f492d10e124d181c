// The content of preview.json: what pictures need beyond the tables, bounded in size.

import { groupByKey } from "../hypergraph/groups.js";
import { type Hypergraph, weightOf } from "../hypergraph/hypergraph.js";
import { leadersOf } from "../methods/members.js";
import type { Result } from "../methods/result.js";

const PREVIEW = { clusters: 100, members: 20, edges: 100, pinsOfEdge: 20 };

/** The best clusters' leading members, and evenly spaced samples of their hyperedges. */
export function preview(hypergraph: Hypergraph, result: Result) {
  const { pinStart, pins, targetStart, names, types, vertexType, displayNames } = hypergraph;
  const count = Math.min(result.clusters.length, PREVIEW.clusters);
  const { start, items } = groupByKey(
    result.edgeCluster.map((cluster) => (cluster < count ? cluster : -1)),
    count,
  );
  const named = (first: number, end: number) =>
    Array.from(pins.subarray(first, Math.min(end, first + PREVIEW.pinsOfEdge)), (vertex) => [
      names[vertex],
      types[vertexType[vertex]],
      ...(displayNames?.[vertex] ? [displayNames[vertex]] : []),
    ]);
  const describeEdge = (edge: number) => ({
    edge: edge + 1,
    size: pinStart[edge + 1] - pinStart[edge],
    weight: weightOf(hypergraph, edge),
    ...(targetStart
      ? { sources: named(pinStart[edge], targetStart[edge]), targets: named(targetStart[edge], pinStart[edge + 1]) }
      : { vertices: named(pinStart[edge], pinStart[edge + 1]) }),
  });
  const clusters = Array.from({ length: count }, (_, cluster) => {
    const size = start[cluster + 1] - start[cluster];
    const length = Math.min(size, PREVIEW.edges);
    return {
      cluster,
      members: leadersOf(hypergraph, result, cluster, PREVIEW.members).map(({ label, count, leading }) => ({
        label,
        count,
        leading: leading.map(({ name, displayName, type, membership }) => ({ name, displayName, type, membership })),
      })),
      edges: Array.from({ length }, (_, index) =>
        describeEdge(items[start[cluster] + Math.floor((index * size) / length)]),
      ),
    };
  });
  return { clusters, ...(result.splits && { splits: result.splits }) };
}
