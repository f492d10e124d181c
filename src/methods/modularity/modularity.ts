// Communities of high hypergraph modularity.
// Kamiński, Poulin, Prałat, Szufel and Théberge, "Clustering via hypergraph modularity", PLoS ONE 14, e0224307 (2019),
// doi:10.1371/journal.pone.0224307.
//
// Modularity is the weight of the hyperedges that clusters hold, less what they would hold by chance: the degree tax.
// Each restart searches for a partition that raises it, by default in the manner of Leiden, and the best one is kept.

import { checkHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.js";
import { stripNames, type Structure } from "../../hypergraph/structure.js";
import { undirected } from "../../hypergraph/undirected.js";
import type { Cluster, Table } from "../../result/result.js";
import type { Summary } from "../../result/summary.js";
import type { Platform } from "../../runtime/platform.js";
import { type Session, withSession } from "../../runtime/session.js";
import {
  cutBySize,
  type CutOfSize,
  type Modularities,
  modularitiesOf,
  modularityOf,
  modularityTerms,
  tallyOf,
} from "../../scores/modularity.js";
import { numberedBySize, type Partition, partitionOf } from "../shared/partition.js";
import { summarise } from "../shared/summarise.js";
import { repeatedBytes } from "./workload.js";
import { earlierOf } from "../update/earlier.js";
import { hierarchyOf } from "./leiden.js";
import {
  atResolution,
  HIERARCHY_FILE,
  type ModularityOptions,
  modularitySettings,
  type ModularitySettings,
  restartsFor,
} from "./options.js";
import { type Instance, randomOf } from "./restart.js";
import { bestRestart, instanceOf, workloadOfInstance } from "./restarts.js";
import { scaleOf } from "./scale-task.js";
import type { Scale } from "./scale.js";
import { type ModularityLevels, withSearcher } from "./searcher.js";
import { twoSectionOf } from "./two-section.js";
import { earlierScale, inKeptNumbers, PARTITIONING, warmStartOf } from "./update.js";

/** What `modularity` returns. */
export interface ModularityResult extends Omit<Partition, "splits"> {
  summary: Summary<ModularitySettings, "modularity"> & {
    /** Of these clusters, under every objective. */
    modularity: Modularities;
    cutBySize: CutOfSize[];
    levels: ModularityLevels;
    /** Only with `resolution: "auto"`. */
    scale?: Scale;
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
  const asked = modularitySettings(options, warnings);
  checkHypergraph(given);
  options.signal?.throwIfAborted();
  const hypergraph = undirected(given, warnings);
  if (given.pinWeights) warnings.push("the incidence weights are not used: modularity weighs only whole hyperedges");
  const isAuto = asked.resolution === "auto";
  const first = instanceOf(hypergraph, atResolution(asked, asked.resolution === "auto" ? 1 : asked.resolution));
  asked.restarts = first.settings.restarts = restartsFor(options, first.problem.base.pins.length);

  const structure = stripNames(hypergraph);
  const earlier = earlierOf(hypergraph, options.from, PARTITIONING);
  const kept = isAuto ? earlierScale(earlier) : undefined;
  const warm =
    earlier && warmStartOf(earlier, hypergraph, { ...asked, ...(kept && { resolution: kept.resolution }) }, warnings);
  const identity = () => ({
    method: "modularity",
    settings: asked,
    input: warm ? { structure, warm, kept } : structure,
  });

  const result: ModularityResult = await withSession(
    platform,
    { ...options, threads: 1 },
    { workload: workloadOfInstance(first, repeatedBytes(structure, first.problem)), identity },
    async (session) => {
      const scale = isAuto ? (kept ?? (await scaleFor(session, structure, first))) : undefined;
      const instance = scale ? instanceOf(hypergraph, atResolution(asked, scale.resolution)) : first;
      const { problem, settings } = instance;
      const best = await bestRestart(session, { ...instance, warm }, { structure, settings, ...(warm && { warm }) });
      const { parts, partition } = partitionOf(hypergraph, best);
      const { vertexCluster } = partition;
      const nested =
        settings.hierarchy &&
        (await withSearcher(session, problem, (searcher) =>
          hierarchyOf(searcher, vertexCluster, randomOf(settings.seed, 0)),
        ));
      const { levels, ...hierarchy } = nested ? describeHierarchy(hypergraph, nested, settings) : { levels: undefined };
      const tally = tallyOf(hypergraph, vertexCluster, parts.length);
      const terms = modularityTerms(tally, settings);
      const figures = {
        modularity: modularitiesOf(tally, settings),
        cutBySize: cutBySize(tally),
        levels: best.levels,
        ...(scale && { scale }),
      };
      const summary = summarise(given, session, started, {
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
    },
  );
  return earlier ? inKeptNumbers(earlier, result, { vertices: 0, edges: 0, score: 0 }) : result;
}

/** Under every objective, the scale is that of the 2-section. */
function scaleFor(session: Session, given: Structure, { problem, settings }: Instance): Promise<Scale> {
  const structure = { ...given, pinWeights: undefined };
  return scaleOf(session, structure, problem.twoSection ? problem : twoSectionOf(structure).problem, settings.seed);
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
