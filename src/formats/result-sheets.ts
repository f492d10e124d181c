// A result's tables, which the result folder and the exports share.

import { groupByKey, groupOfEach } from "../hypergraph/groups.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { ROLE_NAMES } from "../methods/members.js";
import type { Result, Table } from "../methods/result.js";
import type { Cell, Sheet } from "./write/sheet.js";

/** Vertex `v` has the entries of `members` from `items[start[v]]` up to `items[start[v + 1]]`, its strongest first. */
export function membershipsByVertex({ vertexCount }: Hypergraph, { members }: Result) {
  const { membership } = members;
  const { start, items } = groupByKey(members.vertex, vertexCount);
  const strongestFirst = (a: number, b: number) => membership[b] - membership[a] || a - b;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (start[vertex + 1] - start[vertex] > 1) items.subarray(start[vertex], start[vertex + 1]).sort(strongestFirst);
  }
  return { start, items, clusterOf: groupOfEach(members.start) };
}

export function verticesSheet(hypergraph: Hypergraph, result: Result): Sheet {
  const { names, types, vertexType, displayNames } = hypergraph;
  const { vertex: vertexOf, membership, role } = result.members;
  const { items, clusterOf } = membershipsByVertex(hypergraph, result);
  const row = (index: number) => {
    const entry = items[index];
    const vertex = vertexOf[entry];
    const cells = [names[vertex], types[vertexType[vertex]], clusterOf[entry], membership[entry]];
    if (role) cells.push(ROLE_NAMES[role[entry]]);
    if (displayNames) cells.push(displayNames[vertex]);
    return cells;
  };
  const header = [
    "vertex",
    "type",
    "cluster",
    "membership",
    ...(role ? ["role"] : []),
    ...(displayNames ? ["displayName"] : []),
  ];
  return { name: "vertices", header, count: items.length, row };
}

export function clustersSheet({ clusters, summary }: Result): Sheet {
  const whenEmpty = ["vertices", "edges", "score", ...(summary.method === "dense" ? ["bound", "weight"] : [])];
  const columns = clusters.length > 0 ? Object.keys(clusters[0]) : whenEmpty;
  const cellOf = (value: unknown): Cell => (typeof value === "number" ? value : String(value));
  const row = (cluster: number) => [cluster, ...Object.values(clusters[cluster]).map(cellOf)];
  return { name: "clusters", header: ["cluster", ...columns], count: clusters.length, row };
}

export function furtherSheet(fileName: string, table: Table): Sheet {
  const columns = Object.values(table);
  const row = (index: number) => columns.map((column) => column[index]);
  return { name: fileName.replace(/\.tsv$/, ""), header: Object.keys(table), count: columns[0].length, row };
}
