// The public API in a browser. Node resolves the package to node.ts, which offers the same and more.

import type { DisplayNames, Hypergraph, NameOptions, ReadHypergraph, ReadOptions, Source } from "./api.js";
import { readSource } from "./formats/read.js";
import { readNamesFrom } from "./formats/side-files/display-names.js";
import { browser, usePlatform } from "./runtime/platform.js";
import { usualThreads, whyOneThread } from "./web/isolation.js";
import { startWorkers } from "./web/threads.js";

export * from "./api.js";
export * from "./applications/browser.js";
export { readCostsFrom as readCosts } from "./formats/side-files/costs.js";
export { readGroupsFrom as readGroups } from "./formats/side-files/groups.js";
export { readResultFiles as readResult } from "./result/folder/read-files.js";

if ("Worker" in globalThis && "crossOriginIsolated" in globalThis)
  usePlatform({ ...browser, startWorkers, usualThreads, whyOneThread });

/** Reads a hypergraph in any format, as a stream. */
export function read(source: Source, options: ReadOptions = {}): Promise<ReadHypergraph> {
  return readSource(source, options);
}

/** Reads a file of ids and the names to show for them. */
export function readNames(source: Source, hypergraph: Hypergraph, options?: NameOptions): Promise<DisplayNames> {
  return readNamesFrom(source, hypergraph, options);
}
