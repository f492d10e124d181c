// The public API in Node: that of index.ts, with Dawn, files and worker threads.

import type { ExportFile, Hypergraph, Result } from "./api.js";
import { hypergraphFile, type WriteOptions } from "./formats/write.js";
import { node } from "./node/platform.js";
import { writeResultFolder } from "./node/result-folder.js";
import { withResultFiles } from "./node/table-threads.js";
import { checkWritable, writeAllOrNone } from "./node/write-files.js";
import { exportFile } from "./result/exports/export.js";
import { usePlatform } from "./runtime/platform.js";

export * from "./api.js";
export * from "./node/applications.js";
export { read, readCosts, readGroups, readNames } from "./node/readers.js";
export { readResult } from "./node/read-result.js";

usePlatform(node);

async function writeOne(path: string, { pieces, warnings }: ExportFile): Promise<string[]> {
  await checkWritable(path);
  await writeAllOrNone(new Map([[path, pieces]]));
  return warnings;
}

/** Writes a result as HIF, GraphML, CSV or a workbook, by the path's ending. Returns warnings of what that cannot hold. */
export async function writeExport(path: string, hypergraph: Hypergraph, result: Result): Promise<string[]> {
  return writeOne(path, exportFile(hypergraph, result, path));
}

/** Writes a hypergraph in the format that the path's ending names. Returns warnings of what that cannot hold. */
export async function writeHypergraph(path: string, hypergraph: Hypergraph, options?: WriteOptions): Promise<string[]> {
  return writeOne(path, hypergraphFile(hypergraph, path, options));
}

/** Writes a result folder. If that fails, an earlier result there stays as it was. */
export async function writeResult(folder: string, hypergraph: Hypergraph, result: Result): Promise<void> {
  await withResultFiles(hypergraph, [result], undefined, ([files]) => writeResultFolder(folder, files));
}
