// The files of a result folder, as streams of text.

import type { Hypergraph } from "../hypergraph/hypergraph.js";
import type { Embedding, Result } from "../methods/result.js";
import { preview } from "./preview.js";
import { clustersSheet, furtherSheet, verticesSheet } from "./result-sheets.js";
import { escapeField, lines } from "./text/lines.js";
import type { Cell, Sheet } from "./write/sheet.js";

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
    "clusters.tsv": () => sheetText(clustersSheet(result)),
    "vertices.tsv": () => sheetText(verticesSheet(hypergraph, result)),
    "preview.json": () => [`${JSON.stringify(preview(hypergraph, result))}\n`],
    "edges.tsv": () => lines(edgeCluster.length, (edge) => `${edge + 1}\t${edgeCluster[edge]}`, "edge\tcluster"),
    "embedding.tsv": () => (embedding ? embeddingTable(hypergraph, embedding) : []),
  };
  for (const [name, table] of Object.entries(tables)) writers[name] = () => sheetText(furtherSheet(name, table));
  return new Map(resultFileNames(result.summary).map((name) => [name, writers[name]()]));
}

function sheetText(sheet: Sheet): Iterable<string> {
  const rowText = (cells: Cell[]) =>
    cells.map((cell) => (typeof cell === "string" ? escapeField(cell) : cell)).join("\t");
  return lines(sheet.count, (index) => rowText(sheet.row(index)), rowText(sheet.header));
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
