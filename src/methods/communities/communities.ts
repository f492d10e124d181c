// The groups of any hypergraph, by the modularity of its 2-section: the graph in which a hyperedge gives each of its
// pairs its weight over its size less 1. docs/communities.md gives the reasons and the papers.
//
// (1) Choose the resolution from the data, unless an option sets the scale. (2) Search in the manner of Leiden, without
// building the 2-section. (3) Fold communities that are too small. (4) Find the levels above and below, and how firmly
// each vertex belongs.

import { sumOf } from "../../core/sum.js";
import { counted } from "../../core/text.js";
import { checkHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.js";
import { stripNames } from "../../hypergraph/structure.js";
import { undirected } from "../../hypergraph/undirected.js";
import type { Cluster, Table } from "../../result/result.js";
import type { Summary } from "../../result/summary.js";
import type { Platform } from "../../runtime/platform.js";
import { type Session, withSession } from "../../runtime/session.js";
import { pairTerms } from "../../scores/two-section.js";
import { compacted, type Grouping, sumByLabel } from "../modularity/level.js";
import { HIERARCHY_FILE, restartsFor } from "../modularity/options.js";
import type { Problem } from "../modularity/problem.js";
import { randomOf } from "../modularity/restart.js";
import { scaleOf } from "../modularity/scale-task.js";
import type { Scale } from "../modularity/scale.js";
import { twoSectionOf } from "../modularity/two-section.js";
import { earlierScale, inKeptNumbers, PARTITIONING, warmStartOf } from "../modularity/update.js";
import { repeatedBytes, workloadOf } from "../modularity/workload.js";
import { type Partition, partitionOf } from "../shared/partition.js";
import { summarise } from "../shared/summarise.js";
import { earlierOf } from "../update/earlier.js";
import { confidenceOf } from "./confidence.js";
import { setAside, smallComponents } from "./exactly.js";
import { hierarchyTable, levelsAround, namedLevels, pathsOf } from "./hierarchy.js";
import { CommunityGraph, foldSmall, foldSplinters, mergingBytes } from "./merge.js";
import { checkSizes, type CommunitiesOptions, communitiesSettings, type CommunitiesSettings } from "./options.js";
import { bestSearch } from "./restarts.js";

/** A cluster of `communities`. Its score is its term of the objective. */
export interface Community extends Cluster {
  /** The mean of its vertices'. */
  confidence: number;
  /** Only if there are levels above: its number at each, from the top, and then its own. */
  path?: string;
}

/** What `communities` returns. */
export interface CommunitiesResult extends Omit<Partition, "splits"> {
  summary: Summary<CommunitiesSettings, "communities"> & {
    /** That of the score. It is 1 with `k`, and null with `density`. */
    resolution: number | null;
    /** Only if the resolution was chosen from the data. */
    scale?: Scale;
    /** From the top down: each column of `hierarchy.tsv`, and its number of groups. */
    hierarchy?: { level: string; clusters: number }[];
  };
  /** The largest first. */
  clusters: Community[];
  /** By vertex: 1 if nothing ties it to another community, and 0.5 if one has as strong a claim as its own. */
  confidence: Float64Array;
  /** Labels by vertex: the communities, and then the level below them if there is one. */
  hierarchy?: Uint32Array[];
  /** Labels by vertex: the levels above the communities, the nearest first. */
  above?: Uint32Array[];
  tables?: Record<string, Table>;
}

export async function communitiesOn(
  platform: Platform,
  given: Hypergraph,
  options: CommunitiesOptions = {},
): Promise<CommunitiesResult> {
  const started = performance.now();
  const settings = communitiesSettings(options);
  checkHypergraph(given);
  checkSizes(settings, given.vertexCount);
  options.signal?.throwIfAborted();
  const warnings: string[] = [];
  const hypergraph = undirected(given, warnings);
  const structure = stripNames(hypergraph);
  const { problem, unit } = twoSectionOf(structure);
  settings.restarts = restartsFor(options, problem.base.pins.length);
  const { k, density, minSize, seed } = settings;
  const isInSmallComponent = k === null ? undefined : smallComponents(problem, k, minSize);
  const fixed = typeof settings.resolution === "number" ? settings.resolution : null;
  const isAuto = (k ?? density ?? fixed) === null;
  const earlier = earlierOf(hypergraph, options.from, PARTITIONING);
  const kept = isAuto ? earlierScale(earlier) : undefined;
  const warm = earlier && warmStartOf(earlier, hypergraph, settings, warnings);
  const identity = () => ({ method: "communities", settings, input: warm ? { structure, warm, kept } : structure });

  const besides = repeatedBytes(structure, problem) + (k === null ? 0 : mergingBytes(problem));

  const result: CommunitiesResult = await withSession(
    platform,
    { ...options, threads: 1 },
    { workload: workloadOf(problem, besides), identity },
    async (session) => {
      const scale = isAuto ? (kept ?? (await scaleOf(session, structure, problem, seed))) : undefined;
      const resolution = scale?.resolution ?? fixed;
      const found = await bestSearch(
        session,
        { problem, unit, warm, settings: { ...settings, resolution } },
        structure,
      );
      const labels = k === null ? await withoutSmall(session, problem, found.labels, minSize, scale) : found.labels;

      const { parts, partition } = partitionOf(hypergraph, { labels });
      const grouping = { labels: partition.vertexCluster, count: parts.length };
      const terms = termsOf(hypergraph, grouping, resolution ?? 1, density);
      const confidence = await confidenceOf(problem, grouping.labels, session.yielder);
      const aside = isInSmallComponent ? setAside(problem, isInSmallComponent, grouping) : [];
      for (const vertex of aside) confidence[vertex] = 0;
      const confidenceSums = sumByLabel(confidence, grouping.labels, grouping.count);
      const nested = settings.hierarchy ? await nestingOf(session, hypergraph, problem, grouping, seed) : undefined;

      const summary = summarise(given, session, started, {
        method: "communities",
        options: settings,
        clusters: parts.length,
        score: sumOf(terms),
        converged: true,
        warnings: [...warnings, ...warningsOf(problem, parts, settings, aside.length)],
      });
      return {
        summary: {
          ...summary,
          resolution: density === null ? (resolution ?? 1) : null,
          ...(scale && { scale }),
          ...nested?.summary,
        },
        clusters: parts.map(({ vertices, edges }, cluster) => ({
          ...{ vertices, edges, score: terms[cluster], confidence: confidenceSums[cluster] / vertices },
          ...(nested?.paths && { path: nested.paths[cluster] }),
        })),
        ...partition,
        confidence,
        ...nested?.result,
      };
    },
  );
  const empty = { vertices: 0, edges: 0, score: 0, confidence: 0, ...(result.above?.length && { path: "" }) };
  return earlier ? inKeptNumbers<Community, CommunitiesResult>(earlier, result, empty) : result;
}

async function withoutSmall(
  { yielder }: Session,
  problem: Problem,
  labels: Uint32Array,
  minSize: number,
  scale?: Scale,
) {
  const hasSplinters = scale !== undefined && scale.resolution > scale.unit;
  if (minSize === 1 && !hasSplinters) return labels;
  const graph = new CommunityGraph(problem, compacted(labels));
  if (hasSplinters) await foldSplinters(graph, problem.volume / scale.unit, yielder);
  await foldSmall(graph, minSize, yielder);
  return graph.grouping().labels;
}

/** By community: its share of the weight, less its tax. They come from the input's own weights. */
function termsOf(hypergraph: Hypergraph, { labels, count }: Grouping, resolution: number, density: number | null) {
  if (density === null) return pairTerms(hypergraph, labels, count, resolution);
  const sizes = sumByLabel(new Float64Array(labels.length).fill(1), labels, count);
  const pottsTax = (part: number, total: number) => (density * sizes[part] * (sizes[part] - 1)) / total;
  return pairTerms(hypergraph, labels, count, resolution, pottsTax);
}

async function nestingOf(session: Session, hypergraph: Hypergraph, problem: Problem, parts: Grouping, seed: number) {
  session.report({ stage: "divide", done: 0, total: 1 });
  const levels = await levelsAround(session, problem, parts, randomOf(seed, -1));
  session.report({ stage: "divide", done: 1, total: 1 });
  const named = namedLevels(parts, levels);
  return {
    summary: { hierarchy: named.map(([level, { count }]) => ({ level, clusters: count })), tables: [HIERARCHY_FILE] },
    result: {
      hierarchy: [parts, ...levels.below].map(({ labels }) => labels),
      above: levels.above.map(({ labels }) => labels),
      tables: { [HIERARCHY_FILE]: hierarchyTable(hypergraph, named) },
    },
    paths: levels.above.length > 0 ? pathsOf(parts, levels) : undefined,
  };
}

function warningsOf(problem: Problem, parts: { vertices: number }[], settings: CommunitiesSettings, aside: number) {
  const warnings = [];
  const small = parts.filter(({ vertices }) => vertices < settings.minSize).length;
  if (problem.weight === 0)
    warnings.push("no hyperedge of a weight above 0 joins two vertices, so nothing ties any into a community");
  else if (settings.density !== null && parts.every(({ vertices }) => vertices === 1))
    warnings.push("no pair of vertices has more weight than `density`, so each is alone; lower it");
  if (aside > 0)
    warnings.push(
      `to keep to \`k\`, small components with ${counted(aside, "vertex", "vertices")} were added, with confidence 0, to a community that they have no tie to; \`largestComponent\` leaves them out`,
    );
  if (small > 0)
    warnings.push(
      `there is no neighbour to join for ${counted(small, "component")} of fewer than \`minSize\` vertices`,
    );
  return warnings;
}
