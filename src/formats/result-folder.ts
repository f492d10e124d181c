// The files of a result folder, as streams of text.

import { groupByKey } from "../hypergraph/groups.js";
import { type Hypergraph, weightOf } from "../hypergraph/hypergraph.js";
import type { DenseResult } from "../methods/dense/dense.js";
import { leadersOf, ROLE_NAMES } from "../methods/members.js";
import { escapeField, lines } from "./text/lines.js";

/** Each file's name and its text, in pieces. A text can be gone through only once. */
export type Files = Map<string, Iterable<string>>;

/** The files of a result folder. */
export const RESULT_FILES = ["summary.json", "clusters.tsv", "vertices.tsv", "edges.tsv", "preview.json"];

const PREVIEW = { clusters: 100, members: 20, edges: 100, pinsOfEdge: 20 };

export function resultFiles(hypergraph: Hypergraph, result: DenseResult): Files {
  const { clusters, edgeCluster } = result;
  const clusterRow = (cluster: number) => {
    const { vertices, edges, score, bound, weight } = clusters[cluster];
    return `${cluster}\t${vertices}\t${edges}\t${score}\t${bound}\t${weight}`;
  };
  return new Map([
    ["summary.json", [summaryText(result)]],
    ["clusters.tsv", lines(clusters.length, clusterRow, "cluster\tvertices\tedges\tscore\tbound\tweight")],
    ["vertices.tsv", verticesTable(hypergraph, result)],
    ["edges.tsv", lines(edgeCluster.length, (edge) => `${edge + 1}\t${edgeCluster[edge]}`, "edge\tcluster")],
    ["preview.json", [`${JSON.stringify(preview(hypergraph, result))}\n`]],
  ]);
}

export function summaryText({ summary }: DenseResult): string {
  return `${JSON.stringify(summary, null, 2)}\n`;
}

function verticesTable(
  { vertexCount, names, types, vertexType }: Hypergraph,
  { members }: DenseResult,
): Iterable<string> {
  const { membership, role } = members;
  const clusterOf = new Uint32Array(membership.length);
  for (let cluster = 0; cluster + 1 < members.start.length; cluster++) {
    clusterOf.fill(cluster, members.start[cluster], members.start[cluster + 1]);
  }
  const { start, items } = groupByKey(members.vertex, vertexCount);
  const strongestFirst = (a: number, b: number) => membership[b] - membership[a] || a - b;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (start[vertex + 1] - start[vertex] > 1) items.subarray(start[vertex], start[vertex + 1]).sort(strongestFirst);
  }
  const typeNames = types.map(escapeField);
  const row = (index: number) => {
    const entry = items[index];
    const vertex = members.vertex[entry];
    const cells = `${escapeField(names[vertex])}\t${typeNames[vertexType[vertex]]}\t${clusterOf[entry]}\t${membership[entry]}`;
    return role ? `${cells}\t${ROLE_NAMES[role[entry]]}` : cells;
  };
  return lines(items.length, row, `vertex\ttype\tcluster\tmembership${role ? "\trole" : ""}`);
}

/** The best clusters' leading members, and evenly spaced samples of their hyperedges. */
function preview(hypergraph: Hypergraph, result: DenseResult) {
  const { pinStart, pins, targetStart, names, types, vertexType } = hypergraph;
  const count = Math.min(result.clusters.length, PREVIEW.clusters);
  const { start, items } = groupByKey(
    result.edgeCluster.map((cluster) => (cluster < count ? cluster : -1)),
    count,
  );
  const named = (first: number, end: number) =>
    Array.from(pins.subarray(first, Math.min(end, first + PREVIEW.pinsOfEdge)), (vertex) => [
      names[vertex],
      types[vertexType[vertex]],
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
        leading: leading.map(({ name, type, membership }) => ({ name, type, membership })),
      })),
      edges: Array.from({ length }, (_, index) =>
        describeEdge(items[start[cluster] + Math.floor((index * size) / length)]),
      ),
    };
  });
  return { clusters };
}
