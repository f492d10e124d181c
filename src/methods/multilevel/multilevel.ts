// Multilevel MinMaxCut clustering.
// Oliveira and Seok, "A multilevel approach to identify functional modules in a yeast protein-protein interaction
// network", ICCS 2006, Lecture Notes in Computer Science 3992, pages 726 to 733.
//
// (1) Shrink the graph by merging matched pairs, (2) divide the small graph spectrally, and (3) undo the merges,
// refining at each level.

import { InputError } from "../../core/errors.js";
import { Yielder } from "../../core/yielding.js";
import { degreesOf, restrictTo } from "../../hypergraph/cliques.js";
import { checkHypergraph, checkVertexSets, type Hypergraph } from "../../hypergraph/hypergraph.js";
import { undirected } from "../../hypergraph/undirected.js";
import type { Summary } from "../../result/summary.js";
import { roomCheckOf } from "../../runtime/memory.js";
import type { Platform } from "../../runtime/platform.js";
import { tauOf } from "../../scores/agreement.js";
import { type Kappa, minMaxCutOf, withDiagonal } from "../../scores/min-max-cut.js";
import { laplacianOf } from "../shared/laplacian/eigenpairs.js";
import { checkClusterCount, type SolverEffort, withSolver } from "../shared/laplacian/solver.js";
import { lopsidedWarnings } from "../shared/lopsided.js";
import { joinedVertices, type PartitionCluster, type Partition, partitionOf, withLoners } from "../shared/partition.js";
import { chooseCosts, type CostSettings } from "../shared/projection/options.js";
import { project } from "../shared/projection/project.js";
import { summarise } from "../shared/summarise.js";
import { needsOf, networkBytes } from "./needs.js";
import { networkOf } from "./network.js";
import { type MultilevelOptions, multilevelSettings, type MultilevelSettings } from "./options.js";
import { attach, coreOf } from "./periphery.js";
import { clusterGraph } from "./procedures.js";

/** A cluster of `multilevel`. */
export interface MultilevelCluster extends PartitionCluster {
  /** Its cut over its inner weight: its term of the objective. */
  score: number;
}

/** What `multilevel` returns. */
export interface MultilevelResult extends Partition {
  summary: Summary<MultilevelSettings & CostSettings, "multilevel"> &
    SolverEffort & {
      kappa: Kappa;
      /** Null without `complexes`. */
      tau: number | null;
      /** What was clustered before the rest was attached, and its objective on its own. */
      core: { vertices: number; score: number };
    };
  clusters: MultilevelCluster[];
}

export async function multilevelOn(
  platform: Platform,
  given: Hypergraph,
  options: MultilevelOptions,
): Promise<MultilevelResult> {
  const started = performance.now();
  const settings = multilevelSettings(options);
  const { k, diagonal, maxDegree } = settings;
  checkHypergraph(given);
  checkVertexSets(options.complexes ?? [], given, "complexes");
  const warnings: string[] = [];
  const hypergraph = undirected(given, warnings);
  const { vertexCount } = hypergraph;
  const { costs, settings: costSettings } = chooseCosts(hypergraph, options, "all-or-nothing", warnings);
  const yielder = new Yielder(options.signal);
  const checkRoom = roomCheckOf(platform, options);
  const { cliques, bytes } = await project(hypergraph, { ...costs, checkRoom }, yielder, warnings);

  const joined = joinedVertices(degreesOf(cliques), warnings);
  const setsAside = maxDegree !== null || settings.core > 1;
  const held = bytes + (setsAside ? networkBytes(cliques) : 0);
  checkRoom(held);
  const whole = setsAside ? networkOf(cliques) : undefined;
  const core = whole ? await coreOf(whole, settings, yielder) : joined;
  if (core.length === 0 && joined.length > 0)
    throw new InputError("`maxDegree` and `core` leave no vertex to cluster; loosen them");
  checkClusterCount(k ?? 1, vertexCount, core.length);
  const matrix = withDiagonal(restrictTo(cliques, core), diagonal);
  const components = laplacianOf(matrix).volumes.length;

  const job = { settings, matrix, eigenvectors: 2, needs: needsOf(matrix, settings), held };
  return withSolver(platform, options, job, async (solver) => {
    const found = await clusterGraph(solver, networkOf(matrix), settings);
    const labels = withLoners(found.labels, core, vertexCount);
    if (whole) attach(whole, labels, found.clusterCount);
    const { parts, partition } = partitionOf(hypergraph, { ...found, labels });
    warnings.push(...lopsidedWarnings(k, components, parts, hypergraph.edgeCount));
    const apart = parts.length - found.clusterCount - (vertexCount - joined.length);
    if (apart > 0)
      warnings.push(`components that were set aside whole get a cluster each, beyond the \`k\` (${apart})`);

    const { terms, minMaxCut, kappa } = minMaxCutOf(
      withDiagonal(cliques, diagonal),
      partition.vertexCluster,
      parts.length,
    );
    const summary = summarise(given, solver, started, {
      method: "multilevel",
      options: { ...settings, ...costSettings },
      clusters: parts.length,
      score: minMaxCut,
      converged: solver.effort.unconverged === 0,
      warnings,
    });
    const tau = options.complexes ? tauOf(partition.vertexCluster, options.complexes) : null;
    return {
      summary: { ...summary, kappa, tau, core: { vertices: core.length, score: found.objective }, ...solver.effort },
      clusters: parts.map(({ vertices, edges, ...rest }, at) => ({ vertices, edges, score: terms[at], ...rest })),
      ...partition,
    };
  });
}
