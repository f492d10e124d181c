// Clusters of a network by its motifs: dense sets of instances, or a partition that cuts few.

import { motifCost } from "../builders/motifs/costs.js";
import type { Networks } from "../builders/motifs/layers.js";
import { motifsIn, type MotifHypergraph } from "../builders/motifs/motifs.js";
import { roomCheckOf } from "../runtime/memory.js";
import type { Platform } from "../runtime/platform.js";
import { InputError } from "../core/errors.js";
import { denseOn, type DenseResult } from "../methods/dense/call.js";
import type { SpectralCluster, SpectralResult } from "../methods/spectral/spectral.js";
import { type LevelFlow, levelsOf } from "./levels.js";
import { type MotifsOptions, motifsParts } from "./options.js";
import { type ApplicationResult, applied } from "./result.js";

/** What `motifs` returns when it ends in `dense`. */
export type DenseMotifsResult = ApplicationResult<DenseResult, MotifHypergraph>;

/** `level` and `flow` come with a motif that has directions. */
export type SpectralMotifsResult = ApplicationResult<
  Omit<SpectralResult, "clusters"> & {
    clusters: (SpectralCluster & { level?: number })[];
    summary: { flow?: LevelFlow };
  },
  MotifHypergraph
>;

export async function motifsOn(
  platform: Platform,
  networks: Networks,
  options: MotifsOptions = {},
): Promise<DenseMotifsResult | SpectralMotifsResult> {
  const started = performance.now();
  const { build, dense, spectral, own } = motifsParts(options);
  const { hypergraph, network, directed } = await motifsIn(networks, build, roomCheckOf(platform, options));
  if (hypergraph.edgeCount === 0) {
    const hint = directed ? ", and check that each edge points from its first name to its second" : "";
    throw new InputError(
      `the network has no instance of the motif (${hypergraph.built.motif}); try another \`motif\`${hint}`,
    );
  }
  const account = { application: "motifs", options: { motif: hypergraph.built.motif, ...build, ...own }, started };
  if (dense) {
    if (hypergraph.splitCosts && typeof build.motif === "object")
      hypergraph.built.warnings.push("dense cannot use the pattern's costs; set `method` to spectral");
    return applied(hypergraph, await denseOn(platform, hypergraph, dense), account);
  }

  const { spectralOn } = await import("../methods/spectral/spectral.js");
  const ownCost = spectral.cost === undefined ? motifCost(hypergraph) : undefined;
  const variant = { alike: ownCost !== undefined, afresh: true, firstSplit: own?.firstSplit, next: own?.split };
  const result = await spectralOn(platform, hypergraph, { ...spectral, cost: ownCost ?? spectral.cost }, variant);
  if (!directed) return applied(hypergraph, result, account);
  const { levels, flow } = levelsOf([...network.layers.values()], result);
  const clusters = result.clusters.map((cluster, number) => ({ ...cluster, level: levels[number] }));
  return applied(hypergraph, { ...result, clusters, summary: { ...result.summary, flow } }, account);
}
