// Subspace clustering and motion segmentation.
// Li and Milenkovic, "Inhomogeneous hypergraph clustering with applications", NIPS 2017,
// doi:10.48550/arXiv.1709.01249.
//
// Each round (1) draws hyperedges, (2) clusters their projection at several values of theta, and (3) keeps the
// best labelling. Iterated sampling draws the next round within its clusters. The paper's best is the one whose
// subspaces fit the points most closely; the default here is that of refine.ts.

import type { Built } from "../../builders/built.js";
import { type Cloud, cloudOf } from "../../builders/subspaces/cloud.js";
import {
  hypergraphAt,
  SAMPLED_PIN_BYTES,
  Sampler,
  thetasFor,
  uniformSamples,
  uniformThetas,
} from "../../builders/subspaces/samples.js";
import type { SettingsOf } from "../../core/options.js";
import type { Points } from "../../formats/side-files/points.js";
import { type SolverEffort, withSolver } from "../../methods/shared/laplacian/solver.js";
import { type PartitionCluster, type Partition, partitionOf } from "../../methods/shared/partition.js";
import { summarise } from "../../methods/shared/summarise.js";
import type { Table } from "../../result/result.js";
import type { Summary } from "../../result/summary.js";
import { type RoomCheck, roomCheckOf } from "../../runtime/memory.js";
import type { Platform } from "../../runtime/platform.js";
import { type SUBSPACES_OPTIONS, type SubspacesOptions, subspacesSettings } from "../options.js";
import { applied, type ApplicationResult } from "../result.js";
import { errorOf } from "./error.js";
import type { Fit } from "./fit.js";
import { allPairs, pairsWithApex } from "./graphs.js";
import { fitsOf } from "./labelling.js";
import { bestLabelling, type SamplingPlan } from "./rounds.js";

declare module "../../result/summary.js" {
  interface MethodNames {
    subspaces: true;
  }
}

/** The options that a run of `subspaces` used, with the defaults filled in. A `theta` of null was left to the search. */
export type SubspacesSettings = SettingsOf<typeof SUBSPACES_OPTIONS> & { theta: number | null; samples: number };

/** The partition of the points that `subspaces` found. */
interface SubspacePartition extends Partition {
  /** The score is the root mean square distance of the points from their subspaces. `error` needs their labels. */
  summary: Summary<SubspacesSettings, "subspaces"> & SolverEffort & { error?: number };
  clusters: (PartitionCluster & { score: number })[];
  /** Each cluster's centre, and the orthonormal directions of its subspace. */
  tables: { "subspaces.tsv": Table };
}

/** What `subspaces` returns. */
export type SubspacesResult = ApplicationResult<SubspacePartition, Built<{ theta: number }>>;

const TUPLES_A_SUBSPACE = 100;

export async function subspacesOn(
  platform: Platform,
  points: Points,
  options: SubspacesOptions,
): Promise<SubspacesResult> {
  const started = performance.now();
  const checked = subspacesSettings(options);
  const cloud = cloudOf(points, options);
  const samples =
    options.samples ??
    (checked.sampling === "iterated" ? TUPLES_A_SUBSPACE * checked.k : uniformSamples(cloud.count, options));
  const settings = { ...checked, theta: options.theta ?? null, samples };
  const { k, dimension } = settings;
  const model = { cloud, dimension, k };
  const checkRoom = roomCheckOf(platform, options);
  const newPlan = () => samplingPlanOf(cloud, settings, options, checkRoom);
  const plan = await newPlan();
  // The projection at a theta beyond all distances has every pair that any other has. The points come with it,
  // so that a checkpoint is tied to them too.
  const matrix = { ...(await plan.graphOf(plan.first, Infinity)), points: cloud.values };
  const unused = [plan];
  const held = SAMPLED_PIN_BYTES * plan.first.pins.length;

  return withSolver(platform, options, { settings, matrix, eigenvectors: k, held }, async (solver) => {
    // After a lost device, the same samples are drawn again.
    const best = await bestLabelling(solver, model, unused.pop() ?? (await newPlan()));
    const hypergraph = {
      ...hypergraphAt(cloud, best.sample, best.theta),
      built: { theta: settings.theta ?? best.theta * cloud.scale, warnings: [] },
    };
    const { parts, partition } = partitionOf(hypergraph, { labels: best.labels });
    const fits = fitsOf(model, partition.vertexCluster).filter((fit) => fit !== undefined);
    const spread = (residual: number, count: number) => cloud.scale * Math.sqrt(residual / count);
    const summary = summarise(hypergraph, solver, started, {
      method: "subspaces",
      options: settings,
      clusters: parts.length,
      score: spread(
        fits.reduce((sum, { residual }) => sum + residual, 0),
        cloud.count,
      ),
      converged: solver.effort.unconverged === 0,
      warnings: parts.length < k ? ["fewer than `k` subspaces were found; lower it, or raise `samples`"] : [],
    });
    const error = points.labels && errorOf(partition.vertexCluster, points.labels);
    const outcome = {
      summary: { ...summary, ...solver.effort, ...(error !== undefined && { error }) },
      clusters: parts.map((part, cluster) => ({ ...part, score: spread(fits[cluster].residual, part.vertices) })),
      ...partition,
      tables: { "subspaces.tsv": tableOf(cloud, fits) },
    };
    return applied(hypergraph, outcome, { application: "subspaces", options: { limit: options.limit }, started });
  });
}

async function samplingPlanOf(
  cloud: Cloud,
  settings: SubspacesSettings,
  options: SubspacesOptions,
  checkRoom: RoomCheck,
): Promise<SamplingPlan> {
  const { k, samples, sampling, theta } = settings;
  const sampler = new Sampler(cloud, options, checkRoom);
  const isIterated = sampling === "iterated";
  const draw = (labels: Uint32Array) =>
    isIterated ? sampler.withinClusters(samples, labels) : sampler.uniform(samples);
  return {
    ...settings,
    first: await draw(new Uint32Array(cloud.count)),
    draw,
    graphOf: (sample, each) => (isIterated ? pairsWithApex : allPairs)(cloud, sample, each),
    thetasOf: (sample) =>
      theta === null ? (isIterated ? thetasFor : uniformThetas)(sample, k) : [theta / cloud.scale],
  };
}

function tableOf({ dimensions, centre, scale }: Cloud, fits: Fit[]): Table {
  const rows = fits.flatMap((fit, cluster) => [
    { cluster, vector: "centre", values: fit.centre.map((value, axis) => centre[axis] + scale * value) },
    ...Array.from({ length: fit.directions.length / dimensions }, (_, own) => ({
      cluster,
      vector: `direction ${own + 1}`,
      values: fit.directions.subarray(own * dimensions, (own + 1) * dimensions),
    })),
  ]);
  const axes = Array.from(centre, (_, axis) => [`x${axis + 1}`, rows.map(({ values }) => values[axis])] as const);
  return {
    cluster: rows.map(({ cluster }) => cluster),
    vector: rows.map(({ vector }) => vector),
    ...Object.fromEntries(axes),
  };
}
