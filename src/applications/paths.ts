// Dense clusters of shortest paths.

import type { Built } from "../builders/built.js";
import { pathsIn, type PathCounts } from "../builders/paths.js";
import { roomCheckOf } from "../runtime/memory.js";
import type { Platform } from "../runtime/platform.js";
import { InputError } from "../core/errors.js";
import type { Hypergraph } from "../hypergraph/hypergraph.js";
import { denseOn, type DenseResult } from "../methods/dense/call.js";
import { type PathsOptions, pathsParts } from "./options.js";
import { namesOf, pairCounts } from "./pair-counts.js";
import { type ApplicationResult, applied } from "./result.js";

/** What `paths` returns. */
export type PathsResult = ApplicationResult<DenseResult, Built<PathCounts>> & {
  tables: {
    /** The steps of each cluster's paths. */
    "subnetworks.tsv": { cluster: number[]; from: string[]; to: string[]; paths: number[] };
    /** The pairs that they join. */
    "pairs.tsv": { cluster: number[]; regulator: string[]; target: string[]; paths: number[] };
  };
};

export async function pathsOn(
  platform: Platform,
  network: Hypergraph,
  pairs: Hypergraph,
  options: PathsOptions = {},
): Promise<PathsResult> {
  const started = performance.now();
  const { build, method } = pathsParts(options);
  const hypergraph = await pathsIn(network, pairs, build, roomCheckOf(platform, options));
  if (hypergraph.edgeCount === 0) {
    const remedy =
      hypergraph.built.crowdedPairs > 0
        ? "raise `maxPaths`"
        : `${build.maxLength ? "raise `maxLength`, and " : ""}check that edges and pairs both begin with the regulator`;
    throw new InputError(`no pair is left with a path; ${remedy}`);
  }
  const result = await denseOn(platform, hypergraph, method);

  const steps = pairCounts(hypergraph, result, (path, add) => {
    for (let step = 1; step < path.length; step++) add(path[step - 1], path[step]);
  });
  const ends = pairCounts(hypergraph, result, (path, add) => {
    add(path[0], path[path.length - 1]);
  });
  const tables = {
    "subnetworks.tsv": {
      cluster: steps.cluster,
      from: namesOf(hypergraph, steps.first),
      to: namesOf(hypergraph, steps.second),
      paths: steps.count,
    },
    "pairs.tsv": {
      cluster: ends.cluster,
      regulator: namesOf(hypergraph, ends.first),
      target: namesOf(hypergraph, ends.second),
      paths: ends.count,
    },
  };
  const tableVertices = {
    "subnetworks.tsv": { from: steps.first, to: steps.second },
    "pairs.tsv": { regulator: ends.first, target: ends.second },
  };
  return applied(hypergraph, { ...result, tables, tableVertices }, { application: "paths", options: build, started });
}
