// The files of a result folder, as streams of text.

import type { Sheet } from "../../formats/io/container.js";
import { headerLine, textOf, tsv } from "../../formats/text/tsv.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import { checkBelonging } from "../belonging.js";
import type { Embedding, Result } from "../result.js";
import { clustersSheet, furtherSheets, verticesHeader } from "../sheets.js";
import type { Summary } from "../summary.js";
import { preview } from "./preview.js";
import { type Batch, type BatchFormatter, batchFormatter, batchRowsFor } from "./rows/batches.js";
import { clusterBatches } from "./rows/cluster-rows.js";
import { edgeBatches } from "./rows/edge-rows.js";
import { vertexBatches } from "./rows/vertex-rows.js";
import { vocabularyOf } from "./rows/vocabulary.js";
import { upgradeSummary } from "./upgrade.js";

/** Each file's name and its text, in pieces. */
export type Files = Map<string, Iterable<string>>;
/** A piece of a file: its text, or rows that are still to be formatted. */
export type Part = string | Batch;

/** The files of a result. The options tell them before it is computed, so that a bad place can be refused early. */
export function resultFileNames({ assigns, options = {}, tables = [] }: Partial<Summary>): string[] {
  const extras = [
    ...(assigns === "edges" ? ["edges.tsv"] : []),
    ...("embedding" in options && options.embedding ? ["embedding.tsv"] : []),
    // An earlier summary says what may be removed, so its names must not lead out of the folder.
    ...tables.filter((name) => /^[a-z-]+\.tsv$/.test(name)),
  ];
  return ["summary.json", "clusters.tsv", "vertices.tsv", "preview.json", ...extras];
}

/** The files of a result's folder, as `writeResult` would save them. */
export function resultFiles(hypergraph: Hypergraph, result: Result): Files {
  let format: BatchFormatter | undefined;
  function* texts(parts: Iterable<Part>) {
    for (const part of parts)
      yield typeof part === "string" ? part : textOf((format ??= batchFormatter(vocabularyOf(hypergraph)))(part));
  }
  const files = [...resultParts(hypergraph, result)];
  return new Map(files.map(([name, parts]) => [name, { [Symbol.iterator]: () => texts(parts()) }]));
}

/** By file: what makes its parts, as they are asked for. `rows` is about the length of a batch of vertices.tsv. */
export function resultParts(hypergraph: Hypergraph, result: Result, rows?: number): Map<string, () => Iterable<Part>> {
  checkBelonging(hypergraph, result);
  rows ??= batchRowsFor(hypergraph);
  const { embedding } = result;
  const summary = summaryText(result);
  const edgesHeader = ["edge", "cluster", ...(hypergraph.edgeNames ? ["name"] : [])];
  const writers: Record<string, () => Iterable<Part>> = {
    "summary.json": () => [summary],
    "clusters.tsv": () => table(clustersSheet(hypergraph, result).header, clusterBatches(hypergraph, result, rows / 2)),
    "vertices.tsv": () => table(verticesHeader(hypergraph, result), vertexBatches(hypergraph, result, rows)),
    "preview.json": () => [`${JSON.stringify(preview(hypergraph, result))}\n`],
    "edges.tsv": () => table(edgesHeader, edgeBatches(hypergraph, result, 2 * rows)),
    "embedding.tsv": () => (embedding ? embeddingTable(hypergraph, embedding) : []),
  };
  for (const [name, sheet] of furtherSheets(hypergraph, result)) writers[name] = () => sheetText(sheet);
  return new Map(resultFileNames(upgradeSummary(result.summary)).map((name) => [name, writers[name]]));
}

function* table(header: string[], batches: Iterable<Batch>): Generator<Part> {
  yield headerLine(header);
  yield* batches;
}

function sheetText(sheet: Sheet): Iterable<string> {
  return tsv(sheet.header, sheet.count, (cells, index) => {
    const row = sheet.row(index);
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell === "number") cells.number(cell);
      else cells.text(String(cell));
    }
  });
}

function embeddingTable(
  { vertexCount, names, types, vertexType, displayNames }: Hypergraph,
  { dimensions, values }: Embedding,
): Iterable<string> {
  const header = ["vertex", "type", ...Array.from({ length: dimensions }, (_, index) => `u${index + 1}`)];
  if (displayNames) header.push("displayName");
  return tsv(header, vertexCount, (cells, vertex) => {
    cells.text(names[vertex]);
    cells.text(types[vertexType[vertex]]);
    for (let at = vertex * dimensions; at < (vertex + 1) * dimensions; at++) cells.number(values[at]);
    if (displayNames) cells.text(displayNames[vertex]);
  });
}

export function summaryText({ summary }: Result): string {
  return `${JSON.stringify(summary, null, 2)}\n`;
}
