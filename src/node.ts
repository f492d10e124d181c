// The public API in Node: that of index.ts, with Dawn, files and worker threads.

import type {
  CostFunction,
  GroupOptions,
  Hypergraph,
  ReadHypergraph,
  ReadOptions,
  Result,
  Source,
  VertexGroups,
} from "./api.js";
import { readCostsFrom } from "./formats/costs.js";
import { readGroupsFrom } from "./formats/groups.js";
import { readSource } from "./formats/read.js";
import { resultFiles } from "./formats/result-folder.js";
import { hypergraphFile, type WriteOptions } from "./formats/write/file.js";
import { methodsOn } from "./methods/index.js";
import { node } from "./node/platform.js";
import { withSource } from "./node/read-file.js";
import { checkResultFolder, inFolder } from "./node/result-folder.js";
import { checkWritable, writeAllOrNone } from "./node/write-files.js";

export * from "./api.js";
export * from "./node/applications.js";

export const { dense, spectral, multilevel, fuzzy, modularity, score } = methodsOn(node);

/** A string is a path. */
type SourceOrPath = Source | string | URL;

/** Reads a table, a list of hyperedges or an incidence list, as a stream. */
export function read(source: SourceOrPath, options: ReadOptions = {}): Promise<ReadHypergraph> {
  return withSource(source, (bytes, origin) => readSource(bytes, options, origin));
}

/** Reads a file of split costs for this hypergraph. */
export function readCosts(source: SourceOrPath, hypergraph: Hypergraph): Promise<CostFunction> {
  return withSource(source, (bytes) => readCostsFrom(bytes, hypergraph));
}

/** Reads a clustering, reference sets or annotations of this hypergraph's vertices. */
export function readGroups(
  source: SourceOrPath,
  hypergraph: Hypergraph,
  options?: GroupOptions,
): Promise<VertexGroups> {
  return withSource(source, (bytes) => readGroupsFrom(bytes, hypergraph, options));
}

/** Writes a hypergraph in the format that the path's ending names. Returns warnings of what that cannot hold. */
export async function writeHypergraph(path: string, hypergraph: Hypergraph, options?: WriteOptions): Promise<string[]> {
  const { pieces, warnings } = hypergraphFile(hypergraph, path, options);
  await checkWritable(path);
  await writeAllOrNone(new Map([[path, pieces]]));
  return warnings;
}

/** Writes a result folder. If that fails, an earlier result there stays as it was. */
export async function writeResult(folder: string, hypergraph: Hypergraph, result: Result): Promise<void> {
  const files = resultFiles(hypergraph, result);
  await writeAllOrNone(inFolder(folder, files), { obsolete: await checkResultFolder(folder, [...files.keys()]) });
}
