// Network alignment: dense clusters of matched pairs of edges.

import { type AlignmentCounts, alignmentIn } from "../builders/alignment.js";
import type { Built } from "../builders/built.js";
import { roomCheckOf } from "../runtime/memory.js";
import type { Platform } from "../runtime/platform.js";
import { InputError } from "../core/errors.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { denseOn, type DenseResult } from "../methods/dense/call.js";
import { type AlignOptions, alignParts } from "./options.js";
import { namesOf, pairCounts } from "./pair-counts.js";
import { type ApplicationResult, applied } from "./result.js";

/** What `align` returns. */
export type AlignResult = ApplicationResult<DenseResult, Built<AlignmentCounts>> & {
  tables: {
    /** The edges of each cluster's two subnetworks. */
    "subnetworks.tsv": { cluster: number[]; network: string[]; from: string[]; to: string[]; hyperedges: number[] };
    /** The pairs of the map that match them. */
    "matches.tsv": { cluster: number[]; first: string[]; second: string[]; hyperedges: number[] };
  };
};

export async function alignOn(
  platform: Platform,
  first: Hypergraph,
  second: Hypergraph,
  map: Hypergraph,
  options: AlignOptions = {},
): Promise<AlignResult> {
  const started = performance.now();
  const { build, method, own } = alignParts(options);
  const { hypergraph, matchesCrosswise } = await alignmentIn(first, second, map, build, roomCheckOf(platform, options));
  if (hypergraph.edgeCount === 0) {
    throw new InputError(
      `the map matches no edge of one network to an edge of the other (pairs used: ${hypergraph.built.pairs}); add pairs to it`,
    );
  }
  const result = await denseOn(platform, hypergraph, method);

  const edges = pairCounts(hypergraph, result, ([i, j, k, l], add) => {
    add(Math.min(i, j), Math.max(i, j));
    add(Math.min(k, l), Math.max(k, l));
  });
  const matches = pairCounts(hypergraph, result, ([i, j, k, l], add) => {
    add(i, k);
    add(j, l);
    if (!matchesCrosswise(i, j, k, l)) return;
    add(i, l);
    add(j, k);
  });
  const tables = {
    "subnetworks.tsv": {
      cluster: edges.cluster,
      network: edges.first.map((vertex) => hypergraph.types[hypergraph.vertexType[vertex]]),
      from: namesOf(hypergraph, edges.first),
      to: namesOf(hypergraph, edges.second),
      hyperedges: edges.count,
    },
    "matches.tsv": {
      cluster: matches.cluster,
      first: namesOf(hypergraph, matches.first),
      second: namesOf(hypergraph, matches.second),
      hyperedges: matches.count,
    },
  };
  const tableVertices = {
    "subnetworks.tsv": { from: edges.first, to: edges.second },
    "matches.tsv": { first: matches.first, second: matches.second },
  };
  return applied(
    hypergraph,
    { ...result, tables, tableVertices },
    { application: "align", options: { ...own, ...build }, started },
  );
}
