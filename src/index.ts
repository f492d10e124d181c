// The public API in a browser. Node resolves the package to node.ts, which offers the same and more.

import type { DenseOptions, DenseResult, Hypergraph, ReadHypergraph, ReadOptions, Source } from "./api.js";
import { browser } from "./compute/platform.js";
import { readSource } from "./formats/read.js";
import { denseOn } from "./methods/dense/dense.js";

export * from "./api.js";

/** Reads a table or a list of hyperedges, as a stream. */
export function read(source: Source, options: ReadOptions = {}): Promise<ReadHypergraph> {
  return readSource(source, options);
}

/** Partitions the hyperedges into dense clusters, by Perron vectors. */
export function dense(hypergraph: Hypergraph, options?: DenseOptions): Promise<DenseResult> {
  return denseOn(browser, hypergraph, options);
}
