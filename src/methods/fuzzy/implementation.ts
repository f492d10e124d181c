// What runs `fuzzy`, here and on workers, and what its command prints.

import { counted, grouped, rounded } from "../../core/text.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { MethodImplementation } from "../definition.js";
import { clusterReport } from "../shared/report.js";
import type { FuzzyCluster } from "./clusters.js";
import { scanTask } from "./counts.js";
import { restartTask } from "./fit.js";
import { fuzzyOn, type FuzzyResult } from "./fuzzy.js";
import type { FuzzyOptions } from "./options.js";
import { rewiringTask } from "./significance.js";

export default {
  run: fuzzyOn,
  report: fuzzyReport,
  choicesOf: ({ summary: { options, parts } }) => ({ k: parts.map(({ k }) => k), maxK: null, model: options.model }),
  tasks: [restartTask, scanTask, rewiringTask],
} satisfies MethodImplementation<FuzzyOptions, FuzzyResult>;

const BAR_WIDTH = 40;
const LINKS_SHOWN = 3;
const CATEGORIES_SHOWN = 3;

function fuzzyReport(hypergraph: Hypergraph, result: FuzzyResult): string[] {
  const { parts, shared, iterations, costs, converged, options } = result.summary;
  const ending = converged ? "Converged after" : "Still changing (see --max-iterations) after";
  const unnormalised =
    options.rule !== "printed" ? `, at a cost of ${rounded(costs[iterations - 1])} before normalising` : "";
  return clusterReport(
    hypergraph,
    { ...result, members: ownMembers(result) },
    {
      objective: "relative cost",
      details: [
        `Clusters by type: ${parts.map(({ type, k }) => `${type} ${k}`).join(", ")}.`,
        `${ending} ${counted(iterations, "iteration")}${unnormalised}.`,
        `Shared between clusters, at ${options.sharedAt} or more in each: ${counted(shared, "vertex", "vertices")}.`,
        ...annotationLines(result),
        ...scanLines(result),
      ],
      describe: (cluster: FuzzyCluster) => describe(result, result.clusters.indexOf(cluster)),
    },
  );
}

/** Each vertex in its strongest cluster alone, so that the lists agree with the counts. They lead in `members`. */
function ownMembers({ members, clusters }: FuzzyResult): FuzzyResult["members"] {
  const entries = clusters.flatMap(({ vertices }, cluster) =>
    Array.from({ length: vertices }, (_, place) => members.start[cluster] + place),
  );
  const start = new Uint32Array(clusters.length + 1);
  clusters.forEach(({ vertices }, cluster) => (start[cluster + 1] = start[cluster] + vertices));
  return {
    start,
    vertex: Uint32Array.from(entries, (entry) => members.vertex[entry]),
    membership: Float64Array.from(entries, (entry) => members.membership[entry]),
  };
}

function describe({ clusters, backbones, profiles }: FuzzyResult, cluster: number): string {
  const links = backbones.flatMap(({ clustersA, clustersB, weights }) => {
    const [row, column] = [clustersA.indexOf(cluster), clustersB.indexOf(cluster)];
    const candidates =
      row >= 0
        ? clustersB.map((other, at) => ({ other, weight: weights[row * clustersB.length + at] }))
        : clustersA.map((other, at) => ({ other, weight: column >= 0 ? weights[at * clustersB.length + column] : 0 }));
    // By the edges that a link stands for: its weight alone favours tiny clusters.
    const [first] = candidates.sort((a, b) => b.weight * clusters[b.other].size - a.weight * clusters[a.other].size);
    return first.weight > 0 ? [`${first.other} (${clusters[first.other].type})`] : [];
  });
  const phrases = [clusters[cluster].type];
  if (links.length > 0) phrases.push(`linked most to ${[...new Set(links)].slice(0, LINKS_SHOWN).join(" and ")}`);
  const commonest = (profiles?.categories ?? [])
    .map((name, at, { length }) => ({ name, share: profiles?.shares[cluster * length + at] ?? 0 }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share)
    .slice(0, CATEGORIES_SHOWN);
  if (commonest.length > 0)
    phrases.push(`categories ${commonest.map(({ name, share }) => `${name} (${percent(share)})`).join(" ")}`);
  return phrases.join(", ");
}

function annotationLines({ summary: { annotations } }: FuzzyResult): string[] {
  const lines = (annotations?.types ?? []).map(
    ({ type, annotated, explained }) =>
      `The clusters of ${type} explain ${percent(explained)} of the variance of the categories (${grouped(annotated)} annotated).`,
  );
  if (!annotations?.significance) return lines;
  const { distance, rewired, p } = annotations.significance;
  const mean = rewired.reduce((a, b) => a + b) / rewired.length;
  return [
    ...lines,
    `Backbone to profile correlations: distance ${distance.toFixed(3)}, against a mean of ${mean.toFixed(3)} in ` +
      `${counted(rewired.length, "rewired network")}; p = ${Number(p.toPrecision(2))}.`,
  ];
}

function scanLines({ summary: { scan, parts } }: FuzzyResult): string[] {
  if (!scan) return [];
  const costs = scan.map(({ cost }) => cost);
  const [least, most] = [Math.min(...costs), Math.max(...costs)];
  const width = Math.max(...scan.map(({ k }) => k.join().length));
  const rows = scan.map(({ k, cost, prominence }) => {
    const bar = "#".repeat(1 + Math.round(((BAR_WIDTH - 1) * (cost - least)) / (most - least || 1)));
    const mark = k[0] === parts[0].k ? "chosen" : prominence >= 1.2 ? "drop" : "";
    return `  ${k.join().padEnd(width)}  ${cost.toFixed(4)}  ${bar.padEnd(BAR_WIDTH)}  ${mark}`.trimEnd();
  });
  return ["", "Cost by --k:", ...rows];
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
