// The content of preview.json: what pictures need beyond the tables, bounded in size.

import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { coreEdges, edgesByCluster } from "../core-edges.js";
import { leadersOf } from "../named-members.js";
import type { Result } from "../result.js";
import { tiesOf } from "../ties.js";
import { laterNetworksOf } from "./later-networks.js";
import { describeEdge, PREVIEW } from "./preview-edges.js";

/** The best clusters' leading members, evenly spaced samples of their hyperedges, and their cores where those differ. */
export function preview(hypergraph: Hypergraph, result: Result) {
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
  const later = laterNetworksOf(hypergraph, result);
  return { rows: rowsOf(result), clusters, later, splits: result.splits, embedding, ties: tiesOf(hypergraph, result) };
}

/** The lengths of the tables that the summary does not tell, so that one that is cut short can be refused. */
function rowsOf({ members, tables = {} }: Result): Record<string, number> {
  const further = Object.entries(tables).map(([name, table]) => [name, Object.values(table)[0].length] as const);
  return { "vertices.tsv": members.vertex.length, ...Object.fromEntries(further) };
}
