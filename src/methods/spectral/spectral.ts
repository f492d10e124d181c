// Spectral clustering with inhomogeneous split costs.
// Li and Milenkovic, "Inhomogeneous hypergraph clustering with applications", NIPS 2017,
// doi:10.48550/arXiv.1709.01249.
//
// (1) Project each hyperedge to weights on its pairs, (2) sum them and clip what is negative, (3) set aside vertices of
// degree 0, and (4) round the normalised Laplacian's first eigenvectors to clusters.

import { Yielder } from "../../core/yielding.js";
import { degreesOf, restrictTo } from "../../hypergraph/cliques.js";
import { checkHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.js";
import { undirected } from "../../hypergraph/undirected.js";
import type { EmbeddedVertex, Embedding } from "../../result/result.js";
import type { Summary } from "../../result/summary.js";
import { roomCheckOf } from "../../runtime/memory.js";
import type { Platform } from "../../runtime/platform.js";
import { cutsOf } from "../../scores/cuts.js";
import { bisect, normalisedCut } from "../shared/laplacian/bisect.js";
import { divide, type DivisionRules, firstDivision } from "../shared/laplacian/divide.js";
import { eigenpairs, type Eigenpairs, type Laplacian, laplacianOf } from "../shared/laplacian/eigenpairs.js";
import { clusterRows } from "../shared/laplacian/kmeans.js";
import { checkClusterCount, type Solver, type SolverEffort, withSolver } from "../shared/laplacian/solver.js";
import { lopsidedWarnings } from "../shared/lopsided.js";
import {
  joinedVertices,
  type Labelling,
  type PartitionCluster,
  type Partition,
  partitionOf,
  withLoners,
} from "../shared/partition.js";
import { chooseCosts, type CostSettings } from "../shared/projection/options.js";
import { type Costs, project, type Projection } from "../shared/projection/project.js";
import { summarise } from "../shared/summarise.js";
import { sampleEmbedding } from "../../result/embedding-sample.js";
import { type SpectralOptions, spectralSettings, type SpectralSettings } from "./options.js";

/** A cluster of `spectral`. */
export interface SpectralCluster extends PartitionCluster {
  /** Its boundary over its volume: its term of the normalised cut. */
  score: number;
  conductance: number;
}

/** What `spectral` returns. */
export interface SpectralResult extends Partition {
  summary: Summary<SpectralSettings & CostSettings, "spectral"> &
    SolverEffort & {
      /** That of the worst cluster. */
      conductance: number;
      beta: number | null;
      /** Of the whole input: `k` of them, or two if recursive. */
      eigenvalues: number[];
      residuals: number[];
    };
  clusters: SpectralCluster[];
  embedding?: Embedding;
  /** As much of it as a picture needs. */
  embeddingSample: EmbeddedVertex[];
}

/** How the applications depart from plain `spectral`. All but `alike` concern recursive runs. */
export interface Variant extends Pick<DivisionRules, "leafSize" | "next">, Pick<Costs, "alike"> {
  /** A part counts only the hyperedges within it, whatever the costs, and sets aside the vertices that are in none. */
  afresh?: boolean;
  /** The number of parts of the first split. More than two come from k-means. */
  firstSplit?: number;
  /** Goes on past `k`, until no part can be split. */
  unbounded?: boolean;
}

export async function spectralOn(
  platform: Platform,
  given: Hypergraph,
  options: SpectralOptions,
  { alike, afresh = false, firstSplit = 2, unbounded = false, ...order }: Variant = {},
): Promise<SpectralResult> {
  const started = performance.now();
  const settings = spectralSettings(options);
  checkHypergraph(given);
  const warnings: string[] = [];
  const hypergraph = undirected(given, warnings);
  const { vertexCount } = hypergraph;
  const { costs, settings: costSettings } = chooseCosts(hypergraph, options, "zhou", warnings);
  if (options.scaling && settings.rounding === "sweep" && firstSplit === 2)
    warnings.push("`scaling` has no effect on a sweep; set `rounding` to kmeans");
  const checkRoom = roomCheckOf(platform, options);
  const projection = await project(hypergraph, { ...costs, alike, checkRoom }, new Yielder(options.signal), warnings);

  const joined = joinedVertices(degreesOf(projection.cliques), warnings);
  checkClusterCount(settings.k, vertexCount, joined.length);
  const laplacian = laplacianOf(restrictTo(projection.cliques, joined));
  const eigenvectors = Math.min(settings.recursive ? firstSplit : settings.k, joined.length);

  // A checkpoint belongs to the settings, and its k-means to the first split.
  const all = { ...settings, ...(firstSplit > 2 && { firstSplit }) };
  const job = { settings: all, matrix: laplacian.cliques, eigenvectors, held: projection.bytes };
  return withSolver(platform, options, job, async (solver) => {
    const pairs = await eigenpairs(solver, laplacian, eigenvectors, "eigen");
    const matrixOf = (part: Uint32Array) => {
      const vertices = part.map((place) => joined[place]);
      return afresh ? laplacianOf(projection.within(vertices)) : ownMatrix(projection, vertices);
    };
    const found = await round(solver, settings, laplacian, pairs, {
      ...order,
      matrixOf,
      ...(unbounded && { k: Infinity }),
    });
    if (afresh && found.splits && found.splits.length + firstSplit - 1 < settings.k)
      warnings.push("there are fewer than `k` clusters, because no part holds a hyperedge to split it by");
    const { parts, partition } = partitionOf(hypergraph, {
      ...found,
      labels: withLoners(found.labels, joined, vertexCount),
    });
    if (!unbounded)
      warnings.push(...lopsidedWarnings(settings.k, laplacian.volumes.length, parts, hypergraph.edgeCount));
    const cuts = cutsOf(hypergraph, partition.vertexCluster, parts.length, projection.splitCost);
    const summary = summarise(given, solver, started, {
      method: "spectral",
      options: { ...settings, ...costSettings, ...(unbounded && { k: 1 + (found.splits?.length ?? 0) }) },
      clusters: parts.length,
      score: cuts.normalisedCut,
      converged: solver.effort.unconverged === 0,
      warnings,
    });
    const { conductance } = cuts;
    return {
      summary: {
        ...summary,
        conductance,
        beta: projection.beta,
        eigenvalues: pairs.values,
        residuals: pairs.residuals,
        ...solver.effort,
      },
      clusters: parts.map(({ vertices, edges, ...rest }, at) => ({
        vertices,
        edges,
        score: cuts.terms[at],
        conductance: cuts.conductances[at],
        ...rest,
      })),
      ...partition,
      embeddingSample: sampleEmbedding(joined, pairs.values.length, pairs.vectors),
      ...(settings.embedding && { embedding: embeddingOf(pairs, joined, vertexCount) }),
    };
  });
}

async function round(
  solver: Solver,
  { k, recursive, rounding, scaling, select }: SpectralSettings,
  laplacian: Laplacian,
  pairs: Eigenpairs,
  rules: Partial<DivisionRules>,
): Promise<Labelling> {
  if (recursive) {
    const first = { k: pairs.values.length, scaling, select };
    const start =
      first.k > 2
        ? { from: firstDivision(laplacian, await clusterRows(solver, laplacian, pairs.vectors, first)) }
        : { known: pairs };
    return divide(solver, laplacian, { objective: normalisedCut, k, ...rules, ...start });
  }
  if (pairs.values.length < 2) return { labels: new Uint32Array(laplacian.degrees.length) };
  if (rounding === "sweep") return { labels: (await bisect(solver, laplacian, normalisedCut, pairs)).side };
  return { labels: await clusterRows(solver, laplacian, pairs.vectors, { k, scaling, select }) };
}

/**
 * Costs that differ by vertex say nothing of a piece of a hyperedge, so a part counts only the hyperedges within it.
 * If those do not hold it together, it takes the submatrix after all.
 */
function ownMatrix({ bySize, within }: Projection, vertices: Uint32Array): Laplacian | undefined {
  const laplacian = bySize ? undefined : laplacianOf(within(vertices));
  return laplacian?.volumes.length === 1 ? laplacian : undefined;
}

function embeddingOf(
  { values: { length: dimensions }, vectors }: Eigenpairs,
  joined: Uint32Array,
  vertexCount: number,
): Embedding {
  const values = new Float64Array(vertexCount * dimensions);
  joined.forEach((vertex, row) => {
    values.set(vectors.subarray(row * dimensions, (row + 1) * dimensions), vertex * dimensions);
  });
  return { dimensions, values };
}
