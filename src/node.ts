// The public API in Node: that of index.ts, with Dawn, files and worker threads.

import type { DenseOptions, DenseResult, Hypergraph, ReadHypergraph, ReadOptions, Source } from "./api.js";
import { readSource } from "./formats/read.js";
import { resultFiles } from "./formats/result-folder.js";
import { denseOn } from "./methods/dense/dense.js";
import { node } from "./node/platform.js";
import { readFile } from "./node/read-file.js";
import { checkResultFolder, inFolder } from "./node/result-folder.js";
import { writeAllOrNone } from "./node/write-files.js";

export * from "./api.js";

/** Reads a table or a list of hyperedges, as a stream. A string is a path. */
export function read(source: Source | string | URL, options: ReadOptions = {}): Promise<ReadHypergraph> {
  return typeof source === "string" || source instanceof URL ? readFile(source, options) : readSource(source, options);
}

/** Partitions the hyperedges into dense clusters, by Perron vectors. */
export function dense(hypergraph: Hypergraph, options?: DenseOptions): Promise<DenseResult> {
  return denseOn(node, hypergraph, options);
}

/** Writes a result folder. If that fails, an earlier result there stays as it was. */
export async function writeResult(folder: string, hypergraph: Hypergraph, result: DenseResult): Promise<void> {
  await checkResultFolder(folder);
  await writeAllOrNone(inFolder(folder, resultFiles(hypergraph, result)));
}
