// Dense clusters by the Perron vector.
// Michoel and Nachtergaele, "Alignment and integration of complex networks by hypergraph-based spectral clustering",
// Physical Review E 86, 056111 (2012).
//
// In each connected component: (1) compute the Perron vector, (2) threshold it where the set above is densest, and
// (3) if that set is the whole component, it is a cluster; otherwise start again inside it, and on the rest.

import { F32, F64 } from "../../compute/backend.js";
import { openBackend } from "../../compute/choose.js";
import type { Platform } from "../../compute/platform.js";
import { LimitError } from "../../errors.js";
import { checkHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.js";
import { Pacer } from "../../pacer.js";
import { meanDensity } from "../../scores/density.js";
import { summarise, type Summary } from "../common.js";
import { type Clustering, describeClusters } from "./clusters.js";
import { checkAgainstInput, type DenseOptions, type DenseSettings, denseSettings } from "./options.js";
import { type Effort, runRounds } from "./rounds.js";
import type { Run } from "./run.js";

export interface DenseResult extends Clustering {
  summary: Summary<DenseSettings> & Effort;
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
  const weights = surveyWeights(hypergraph, options.backend === "gpu");
  if (weights.zeros > 0)
    warnings.push(`hyperedges of weight 0 add to no density, and are in no cluster (${weights.zeros})`);
  if (hypergraph.pinWeights) warnings.push("dense cannot use incidence weights, and ignores them");
  options.signal?.throwIfAborted();

  const pins = hypergraph.pins.length;
  // The longest array holds two copies of each vertex, and a level has at most as many vertices as pins.
  const backend = await openBackend(platform, options, { pins, longestArray: 2 * pins, fitsF32: weights.fitsF32 });
  try {
    const run: Run = {
      hypergraph,
      settings,
      norms: directed ? [settings.p, settings.q] : [settings.p],
      weightUnit: weights.largest,
      backend,
      pacer: new Pacer(options.signal),
      report: (progress) => options.onProgress?.(progress),
    };
    const { labels, effort } = await backend.scope(async () => runRounds(run));
    const clustering = await describeClusters(run, labels, effort.solves);
    options.signal?.throwIfAborted();
    const summary = summarise(hypergraph, backend, started, {
      method: "dense",
      options: settings,
      clusters: clustering.clusters.length,
      score: meanDensity(clustering.clusters),
      converged: effort.unconverged === 0,
      warnings,
    });
    return { summary: { ...summary, ...effort }, ...clustering };
  } finally {
    await backend.close();
  }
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
