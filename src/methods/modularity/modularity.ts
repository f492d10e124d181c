// Communities of high hypergraph modularity.
// Kamiński, Poulin, Prałat, Szufel and Théberge, "Clustering via hypergraph modularity", PLoS ONE 2019.

import { openBackend, type Workload } from "../../compute/choose.js";
import type { Platform } from "../../compute/platform.js";
import { checkHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.js";
import { undirected } from "../../hypergraph/undirected.js";
import { Pacer } from "../../pacer.js";
import {
  type CutOfSize,
  cutBySize,
  type Modularities,
  modularitiesOf,
  modularityOf,
  modularityTerms,
  tallyOf,
} from "../../scores/modularity.js";
import { type CommonOptions, summarise, type Summary } from "../common.js";
import { numberedBySize, type Partition, partitionOf } from "../partition.js";
import type { Cluster, Table } from "../result.js";
import { longestArray } from "./batches.js";
import { hierarchyOf } from "./leiden.js";
import { type Grouping, singletons } from "./level.js";
import {
  HIERARCHY_FILE,
  type ModularityOptions,
  type ModularitySettings,
  modularitySettings,
  restartsFor,
} from "./options.js";
import { type Problem, problemOf } from "./problem.js";
import { better, randomOf, type Restart, type Run, runRestart } from "./restart.js";
import { type LevelCounts, Searcher } from "./searcher.js";

export interface ModularityResult extends Omit<Partition, "splits"> {
  summary: Summary<ModularitySettings> & {
    /** Of these clusters, under every objective. */
    modularity: Modularities;
    cutBySize: CutOfSize[];
    levels: LevelCounts;
    /** Only on request: each level of `hierarchy`, with its modularity. */
    hierarchy?: { clusters: number; score: number }[];
  };
  /** A cluster's score is its term of the modularity. */
  clusters: Cluster[];
  /** Only on request: labels by vertex. The first are the clusters, and each further level divides the one before. */
  hierarchy?: Uint32Array[];
  tables?: Record<string, Table>;
}

export async function modularityOn(
  platform: Platform,
  given: Hypergraph,
  options: ModularityOptions = {},
): Promise<ModularityResult> {
  const started = performance.now();
  const warnings: string[] = [];
  const settings = modularitySettings(options, warnings);
  checkHypergraph(given);
  options.signal?.throwIfAborted();
  const hypergraph = undirected(given, warnings);
  if (given.pinWeights) warnings.push("the incidence weights are not used: modularity weighs only whole hyperedges");
  const problem = problemOf(hypergraph, settings);
  settings.restarts = restartsFor(options, problem.base.pins.length);

  const backend = await openBackend(platform, { ...options, threads: 1 }, workloadOf(problem, settings));
  try {
    const pacer = new Pacer(options.signal);
    const searcher = new Searcher(backend, problem, pacer);
    const best = await bestRestart({ searcher, settings, pacer }, options);
    const { parts, partition } = partitionOf(hypergraph, best);
    const { vertexCluster } = partition;
    const nested = settings.hierarchy && (await hierarchyOf(searcher, vertexCluster, randomOf(settings.seed, 0)));
    const { levels, ...hierarchy } = nested ? describeHierarchy(hypergraph, nested, settings) : { levels: undefined };
    const tally = tallyOf(hypergraph, vertexCluster, parts.length);
    const terms = modularityTerms(tally, settings);
    const figures = {
      modularity: modularitiesOf(tally, settings),
      cutBySize: cutBySize(tally),
      levels: searcher.levels,
    };
    options.signal?.throwIfAborted();
    const summary = summarise(given, backend, started, {
      method: "modularity",
      options: settings,
      clusters: parts.length,
      score: terms.reduce((sum, term) => sum + term, 0),
      converged: true,
      warnings,
    });
    return {
      summary: { ...summary, ...figures, ...(levels && { hierarchy: levels, tables: [HIERARCHY_FILE] }) },
      clusters: parts.map(({ vertices, edges }, cluster) => ({ vertices, edges, score: terms[cluster] })),
      ...partition,
      ...hierarchy,
    };
  } finally {
    await backend.close();
  }
}

function workloadOf(problem: Problem, { algorithm }: ModularitySettings): Workload {
  const pins = algorithm === "leiden" ? problem.base.pins.length : 0;
  return { pins, longestArray: longestArray(problem), fitsF32: true };
}

async function bestRestart(run: Run, { onProgress }: CommonOptions): Promise<Grouping> {
  const { base } = run.searcher.problem;
  const total = run.settings.restarts;
  let best: Restart | undefined;
  for (let restart = 0; restart < total && base.edgeCount > 0; restart++) {
    const found = await runRestart(run, restart, (share) =>
      onProgress?.({ stage: "search", done: restart + share, total }),
    );
    best = better(best ?? found, found);
  }
  onProgress?.({ stage: "search", done: total, total });
  return best ?? singletons(base.nodeCount);
}

function describeHierarchy(hypergraph: Hypergraph, nested: Uint32Array[], settings: ModularitySettings) {
  const { names, types, vertexType } = hypergraph;
  const numbered = nested.map(numberedBySize);
  const hierarchy = numbered.map(({ numbers }) => numbers);
  const table: Table = { vertex: names, type: Array.from(vertexType, (type) => types[type]) };
  hierarchy.forEach((labels, level) => (table[`level${level}`] = labels));
  const levels = numbered.map(({ numbers, order: { length } }) => ({
    clusters: length,
    score: modularityOf(tallyOf(hypergraph, numbers, length), settings),
  }));
  return { levels, hierarchy, tables: { [HIERARCHY_FILE]: table } };
}
