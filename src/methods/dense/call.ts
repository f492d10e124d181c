// A call of `dense`, from its options to its result. dense.ts has the method itself.

import { F32, F64 } from "../../compute/backend.js";
import { LimitError } from "../../core/errors.js";
import { checkHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.js";
import { stripNames } from "../../hypergraph/structure.js";
import type { Summary } from "../../result/summary.js";
import { traitsAskedFor } from "../../runtime/choose-backend.js";
import { withHostWork, workersFor } from "../../runtime/host-work.js";
import type { Platform } from "../../runtime/platform.js";
import { withSession } from "../../runtime/session.js";
import { meanDensity } from "../../scores/density.js";
import { summarise } from "../shared/summarise.js";
import { type DenseClustering, describeClusters } from "./clusters.js";
import type { DenseEffort } from "./frontier.js";
import { checkAgainstInput, type DenseOptions, denseSettings, type DenseSettings } from "./options.js";
import { allowsFusing, runOf, workloadOf } from "./run.js";
import { labelEdges } from "./schedule.js";
import { vertexOrderingOf } from "./vertex-ordering.js";

/** What `dense` returns. */
export interface DenseResult extends DenseClustering {
  summary: Summary<DenseSettings, "dense"> & DenseEffort;
  clusterColumns?: string[];
}

export async function denseOn(
  platform: Platform,
  hypergraph: Hypergraph,
  options: DenseOptions = {},
): Promise<DenseResult> {
  const started = performance.now();
  const settings = denseSettings(options);
  checkHypergraph(hypergraph);
  const directed = hypergraph.targetStart !== undefined;
  const warnings = checkAgainstInput(settings, directed);
  const traits = traitsAskedFor(options);
  const weights = surveyWeights(hypergraph, traits?.singlePrecision ?? false);
  if (weights.zeros > 0)
    warnings.push(`hyperedges of weight 0 add to no density, and are in no cluster (${weights.zeros})`);
  if (hypergraph.pinWeights) warnings.push("dense cannot use incidence weights, and ignores them");

  const ordering = vertexOrderingOf(hypergraph);
  const fusable = traits?.fusesRounds !== false && allowsFusing(settings, hypergraph);
  const identity = () => ({ method: "dense", settings, input: stripNames(hypergraph) });
  const workload = workloadOf(hypergraph, weights.fitsF32, fusable);
  const startWorkers = () => workersFor(platform, options, workload);
  return withSession(platform, options, { workload, identity }, async (session) => {
    const run = runOf(session, hypergraph, settings, weights.largest);
    const { clustering, effort } = await withHostWork(session.backend, workload, startWorkers, async (host) => {
      const { labels, effort } = await labelEdges(run, ordering, weights.fitsF32);
      const found = { labels, labelCount: effort.solves, longestEdge: ordering.longestEdge };
      return { clustering: await describeClusters(run, host, found), effort };
    });
    const summary = summarise(hypergraph, session, started, {
      method: "dense",
      assigns: "edges",
      options: settings,
      clusters: clustering.clusters.length,
      score: meanDensity(clustering.clusters),
      converged: effort.unconverged === 0,
      warnings,
    });
    return { summary: { ...summary, ...effort }, ...clustering, clusterColumns: ["bound", "weight"] };
  });
}

function surveyWeights({ weights }: Hypergraph, needsF32: boolean) {
  let [smallest, largest, sum, zeros] = [Infinity, 0, 0, 0];
  for (const weight of weights ?? [1]) {
    if (weight === 0) zeros++;
    else smallest = Math.min(smallest, weight);
    largest = Math.max(largest, weight);
    sum += weight;
  }
  if (sum > 1e290) throw new LimitError("the weights sum to more than 1e290; divide them all by one number");
  const { weightRange } = needsF32 ? F32 : F64;
  if (largest / smallest > weightRange) {
    const remedy = needsF32 ? "set `backend` to cpu" : "leave out the lightest hyperedges";
    throw new LimitError(
      `the weights run from ${smallest} to ${largest}, a ratio above ${weightRange.toExponential()}; ${remedy}`,
    );
  }
  return { largest, zeros, fitsF32: largest / smallest <= F32.weightRange };
}
