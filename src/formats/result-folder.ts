// The files of a result folder, as streams of text.

import { groupByKey, groupOfEach } from "../hypergraph/groups.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { ROLE_NAMES } from "../methods/members.js";
import type { Embedding, Result, Table } from "../methods/result.js";
import { preview } from "./preview.js";
import { escapeField, lines } from "./text/lines.js";

/** Each file's name and its text, in pieces. */
export type Files = Map<string, Iterable<string>>;

/** The files of the result of this method, under these options. */
export function resultFileNames({
  method,
  options,
  tables = [],
}: {
  method: string;
  options?: object;
  tables?: string[];
}): string[] {
  const extras = [
    ...(method === "dense" ? ["edges.tsv"] : []),
    ...(options && "embedding" in options && options.embedding ? ["embedding.tsv"] : []),
    // An earlier summary says what may be removed, so its names must not lead out of the folder.
    ...tables.filter((name) => /^[a-z-]+\.tsv$/.test(name)),
  ];
  return ["summary.json", "clusters.tsv", "vertices.tsv", "preview.json", ...extras];
}

export function resultFiles(hypergraph: Hypergraph, result: Result): Files {
  const { edgeCluster, embedding, tables = {} } = result;
  const writers: Record<string, () => Iterable<string>> = {
    "summary.json": () => [summaryText(result)],
    "clusters.tsv": () => clustersTable(result),
    "vertices.tsv": () => verticesTable(hypergraph, result),
    "preview.json": () => [`${JSON.stringify(preview(hypergraph, result))}\n`],
    "edges.tsv": () => lines(edgeCluster.length, (edge) => `${edge + 1}\t${edgeCluster[edge]}`, "edge\tcluster"),
    "embedding.tsv": () => (embedding ? embeddingTable(hypergraph, embedding) : []),
  };
  for (const [name, table] of Object.entries(tables)) writers[name] = () => tableText(table);
  return new Map(resultFileNames(result.summary).map((name) => [name, writers[name]()]));
}

function tableText(table: Table): Iterable<string> {
  const columns = Object.values(table);
  const row = (index: number) => columns.map((column) => escapeField(String(column[index]))).join("\t");
  return lines(columns[0].length, row, Object.keys(table).map(escapeField).join("\t"));
}

function clustersTable({ clusters, summary }: Result): Iterable<string> {
  const whenEmpty = ["vertices", "edges", "score", ...(summary.method === "dense" ? ["bound", "weight"] : [])];
  const columns = clusters.length > 0 ? Object.keys(clusters[0]) : whenEmpty;
  return lines(
    clusters.length,
    (cluster) =>
      `${cluster}\t${Object.values(clusters[cluster])
        .map((value) => escapeField(String(value)))
        .join("\t")}`,
    ["cluster", ...columns].join("\t"),
  );
}

function embeddingTable(
  { vertexCount, names, types, vertexType }: Hypergraph,
  { dimensions, values }: Embedding,
): Iterable<string> {
  const header = ["vertex", "type", ...Array.from({ length: dimensions }, (_, index) => `u${index + 1}`)];
  const row = (vertex: number) =>
    [
      escapeField(names[vertex]),
      escapeField(types[vertexType[vertex]]),
      ...values.subarray(vertex * dimensions, (vertex + 1) * dimensions),
    ].join("\t");
  return lines(vertexCount, row, header.join("\t"));
}

export function summaryText({ summary }: Result): string {
  return `${JSON.stringify(summary, null, 2)}\n`;
}

function verticesTable({ vertexCount, names, types, vertexType }: Hypergraph, { members }: Result): Iterable<string> {
  const { membership, role } = members;
  const clusterOf = groupOfEach(members.start);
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
