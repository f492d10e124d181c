// The content of preview.json: what pictures need beyond the tables, bounded in size.

import { type Hypergraph, weightOf } from "../hypergraph/hypergraph.js";
import { leadersOf } from "../methods/members.js";
import type { Result } from "../methods/result.js";
import type { EmbeddedVertex } from "../methods/spectral/embedding-sample.js";
import { coreEdges, edgesByCluster } from "./core-edges.js";

export const PREVIEW = { clusters: 100, members: 20, edges: 100, pinsOfEdge: 20 };

/** A name, a type, and a display name if there is one. */
export type PreviewVertex = string[];

export interface PreviewEdge {
  edge: number;
  size: number;
  weight: number;
  vertices?: PreviewVertex[];
  sources?: PreviewVertex[];
  targets?: PreviewVertex[];
}

export function describeEdge(hypergraph: Hypergraph, edge: number): PreviewEdge {
  const { pinStart, pins, targetStart, names, types, vertexType, displayNames } = hypergraph;
  const named = (first: number, end: number) =>
    Array.from(pins.subarray(first, Math.min(end, first + PREVIEW.pinsOfEdge)), (vertex) => [
      names[vertex],
      types[vertexType[vertex]],
      ...(displayNames?.[vertex] ? [displayNames[vertex]] : []),
    ]);
  return {
    edge: edge + 1,
    size: pinStart[edge + 1] - pinStart[edge],
    weight: weightOf(hypergraph, edge),
    ...(targetStart
      ? { sources: named(pinStart[edge], targetStart[edge]), targets: named(targetStart[edge], pinStart[edge + 1]) }
      : { vertices: named(pinStart[edge], pinStart[edge + 1]) }),
  };
}

/** The best clusters' leading members, evenly spaced samples of their hyperedges, and their cores where those differ. */
export function preview(hypergraph: Hypergraph, result: Result & { embeddingSample?: EmbeddedVertex[] }) {
  const count = Math.min(result.clusters.length, PREVIEW.clusters);
  const { start, items } = edgesByCluster(result, 0, count);
  const cores = coreEdges(hypergraph, result, { first: 0, count, limit: PREVIEW.edges }, { start, items });
  const clusters = cores.map((core, cluster) => {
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
        describeEdge(hypergraph, items[start[cluster] + Math.floor((index * size) / length)]),
      ),
      ...(core.length !== size && { core: core.map((edge) => describeEdge(hypergraph, edge)) }),
    };
  });
  const embedding = result.embeddingSample?.map(({ vertex, ...place }) => ({
    name: hypergraph.names[vertex],
    type: hypergraph.types[hypergraph.vertexType[vertex]],
    ...place,
  }));
  return { clusters, ...(result.splits && { splits: result.splits }), ...(embedding && { embedding }) };
}
