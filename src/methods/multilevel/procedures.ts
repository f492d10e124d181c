// The paper's procedure, and the improved one that builds on it.

import { minMaxTerm } from "../../scores/min-max-cut.js";
import type { Objective } from "../shared/laplacian/bisect.js";
import { divide, type Division } from "../shared/laplacian/divide.js";
import { eigenpairs, laplacianOf } from "../shared/laplacian/eigenpairs.js";
import { clusterRows } from "../shared/laplacian/kmeans.js";
import { MOST_EIGENVECTORS, type Solver } from "../shared/laplacian/solver.js";
import type { Labelling } from "../shared/partition.js";
import { carryUp, coarsen, type Tier } from "./coarsen.js";
import { matrixOf, type Network } from "./network.js";
import type { MultilevelSettings } from "./options.js";
import { refine } from "./refine.js";

/** The k-way start takes the finest tier whose nodes times k is at most this. */
export const MOST_EMBEDDING = 2 ** 21;
const MOST_CYCLES = 20;
/** Cycles end after this many in a row that gain less than a thousandth. */
const IDLE_CYCLES = 3;

interface Candidate extends Labelling {
  clusterCount: number;
  objective: number;
}

const cohesion: Objective = (cut, volume, otherVolume) =>
  minMaxTerm(volume - cut, volume) + minMaxTerm(otherVolume - cut, otherVolume);

export async function clusterGraph(solver: Solver, graph: Network, settings: MultilevelSettings): Promise<Candidate> {
  const { matching, levels, k } = settings;
  const tiers = await coarsen(graph, { matching, levels, least: k ?? 2 }, solver);
  const divided = await byDivision(solver, tiers, settings);
  if (settings.procedure === "paper" || divided.clusterCount < 2) return divided;

  let best = divided;
  // With a threshold, the clusters are those that the divisions justify.
  for (const other of settings.cohesion === null ? await byEigenvectors(solver, tiers, divided.clusterCount) : []) {
    if (other.objective < best.objective * (1 - 1e-9)) best = other;
  }
  const improved = await withCycles(solver, graph, best, settings);
  // A tree would describe clusters that may no longer be these.
  return { labels: improved.labels, clusterCount: improved.clusterCount, objective: improved.objective };
}

/** Step 2 on the coarsest tier: split the cluster of least cohesion, until there are k. */
async function byDivision(
  solver: Solver,
  tiers: Tier[],
  { k, cohesion: threshold }: MultilevelSettings,
): Promise<Candidate> {
  const rules = { objective: cohesion, k: k ?? Infinity, mostCost: threshold ?? Infinity };
  const divideAndRefine = async (depth: number, from?: Division) => {
    const division = await divide(solver, laplacianOf(matrixOf(tiers[depth].graph)), { ...rules, from });
    return {
      ...division,
      ...(await uncoarsen(solver, tiers.slice(0, depth + 1), division.labels, division.paths.length)),
    };
  };
  const coarse = await divideAndRefine(tiers.length - 1);
  // Merged nodes hide splits, so only the graph itself can show that none is left below the threshold.
  return tiers.length > 1 && coarse.clusterCount < rules.k ? divideAndRefine(0, coarse) : coarse;
}

/** Divisions cannot undo an early split. k eigenvectors place all clusters at once. */
async function byEigenvectors(solver: Solver, tiers: Tier[], k: number): Promise<Candidate[]> {
  const depth = tiers.findIndex(({ graph }) => graph.vertexCount * k <= MOST_EMBEDDING);
  if (depth < 0 || k > MOST_EIGENVECTORS) return [];
  const laplacian = laplacianOf(matrixOf(tiers[depth].graph));
  const { values, vectors, next = Infinity } = await eigenpairs(solver, laplacian, k, "eigen");
  // Where one eigenvalue fills the block, as in a star, its vectors are a random choice, and k-means would sort noise.
  if (next < values[1] * (1 + 1e-4)) return [];
  const tryScalings = async () => {
    const candidates = [];
    for (const scaling of ["unit", "degree"] as const) {
      const rules = { k, scaling, select: "cut" } as const;
      const labels = await clusterRows({ ...solver, report: () => undefined }, laplacian, vectors, rules);
      if (new Set(labels).size === k) candidates.push(await uncoarsen(solver, tiers.slice(0, depth + 1), labels, k));
    }
    return candidates;
  };
  // A checkpoint of a release that expanded every clique labels other coarse nodes, and must not be taken for these.
  return depth > 0 && tiers[0].graph.wide ? solver.journal.within("wide", tryScalings) : tryScalings();
}

/** Coarsening within the clusters, and refining on the way back, moves whole groups that single moves cannot. */
async function withCycles(
  solver: Solver,
  graph: Network,
  start: Candidate,
  { matching, levels }: MultilevelSettings,
): Promise<Candidate> {
  let best = start;
  for (let cycle = 0, idle = 0; cycle < MOST_CYCLES && idle < IDLE_CYCLES; cycle++) {
    solver.report({ stage: "refine", done: cycle, total: MOST_CYCLES });
    const tiers = await coarsen(graph, { matching, levels, least: best.clusterCount, within: best.labels }, solver);
    const next = await uncoarsen(solver, tiers, tiers.slice(1).reduce(carryUp, best.labels), best.clusterCount);
    idle = next.objective < 0.999 * best.objective ? 0 : idle + 1;
    best = next;
  }
  return best;
}

/** Refines at the coarsest tier, and after every projection to a finer one. */
async function uncoarsen(
  solver: Solver,
  tiers: Tier[],
  coarsest: Uint32Array,
  clusterCount: number,
): Promise<Candidate> {
  let labels = coarsest;
  for (let depth = tiers.length - 1; ; depth--) {
    const objective = await refine(tiers[depth].graph, labels, clusterCount, solver);
    if (depth === 0) return { labels, clusterCount, objective };
    const coarse = labels;
    labels = tiers[depth].merged.map((node) => coarse[node]);
  }
}
