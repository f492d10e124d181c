// The long tables of a result are cut into batches of rows. A batch is plain data that needs only the vocabulary, so
// any thread can turn it into bytes, and those do not depend on which one did.

import { Cells } from "../../../formats/text/tsv.js";
import type { Hypergraph } from "../../../hypergraph/hypergraph.js";
import { type ClusterBatch, writeClusters } from "./cluster-rows.js";
import { type EdgeBatch, writeEdges } from "./edge-rows.js";
import { type VertexBatch, writeVertices } from "./vertex-rows.js";
import type { Vocabulary } from "./vocabulary.js";

export type Batch = ClusterBatch | EdgeBatch | VertexBatch;
export type BatchFormatter = (batch: Batch) => Uint8Array<ArrayBuffer>;

const BATCH_BYTES = 2 ** 20;
const [FEWEST_ROWS, MOST_ROWS] = [2 ** 8, 2 ** 15];

/** Fewer where the names are long, so that a batch's text stays within a few megabytes. */
export function batchRowsFor({ names, displayNames = [], edgeNames = [] }: Hypergraph): number {
  const meanLength = (texts: readonly string[]) =>
    texts.reduce((sum, text) => sum + text.length, 0) / (texts.length || 1);
  const length = Math.max(meanLength(names) + meanLength(displayNames), meanLength(edgeNames));
  return Math.min(Math.max(Math.floor(BATCH_BYTES / length), FEWEST_ROWS), MOST_ROWS);
}

export function batchFormatter(vocabulary: Vocabulary): BatchFormatter {
  const cells = new Cells();
  return (batch) => {
    if (batch.table === "vertices") writeVertices(cells, vocabulary, batch);
    else if (batch.table === "clusters") writeClusters(cells, vocabulary, batch);
    else writeEdges(cells, batch);
    return cells.takeBytes();
  };
}
