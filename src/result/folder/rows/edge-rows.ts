// The rows of edges.tsv.

import type { Cells } from "../../../formats/text/tsv.js";
import type { Hypergraph } from "../../../hypergraph/hypergraph.js";
import type { Result } from "../../result.js";

export interface EdgeBatch {
  table: "edges";
  firstEdge: number;
  clusters: Int32Array;
  positions?: Uint32Array;
  names?: string[];
}

export function* edgeBatches(hypergraph: Hypergraph, { edgeCluster }: Result, rows: number): Generator<EdgeBatch> {
  for (let first = 0; first < edgeCluster.length; first += rows) {
    yield {
      table: "edges",
      firstEdge: first,
      clusters: edgeCluster.slice(first, first + rows),
      positions: hypergraph.edgePositions?.slice(first, first + rows),
      names: hypergraph.edgeNames?.slice(first, first + rows),
    };
  }
}

export function writeEdges(cells: Cells, { firstEdge, clusters, positions, names }: EdgeBatch): void {
  for (let row = 0; row < clusters.length; row++) {
    cells.number(positions ? positions[row] : firstEdge + row + 1);
    cells.number(clusters[row]);
    if (names) cells.text(names[row]);
    cells.endRow();
  }
}
