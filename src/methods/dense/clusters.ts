// From the scheduler's labels to scored, ordered and filtered clusters with their members.

import type { Grouped } from "../../compute/cpu/passes/grouped.js";
import type { HostWork } from "../../compute/cpu/passes/passes.js";
import { indices } from "../../hypergraph/groups.js";
import { FallingSorter } from "../../hypergraph/sort.js";
import { type Density, type DensityColumns, scoresOf } from "../../scores/density.js";
import type { Members } from "../../result/members.js";
import { groupEdges } from "./group-edges.js";
import { MembershipBuilder } from "./membership-builder.js";
import { describePortions } from "./portions.js";
import type { Run } from "./run.js";

/** A cluster of `dense`. Its `score` is its density. */
export interface DenseCluster extends Density {
  /** No subset of the cluster's hyperedges scores more. */
  bound: number;
}

/** The clusters of `dense`, with their hyperedges and vertices. */
export interface DenseClustering {
  /** The best first. */
  clusters: DenseCluster[];
  /** By hyperedge: its cluster, or -1 if it is in none. */
  edgeCluster: Int32Array;
  /** A membership is the share of the vertex's clustered hyperedge weight that lies in that cluster. */
  members: Members;
}

/** Scores this close, relatively, differ only by the order in which their weights were summed. */
const ROUNDING = 1e-12;

/** What the rounds found. */
export interface Labelling {
  labels: Uint32Array;
  labelCount: number;
  longestEdge: number;
}

export async function describeClusters(run: Run, host: HostWork, found: Labelling): Promise<DenseClustering> {
  const { hypergraph, settings } = run;
  const { keys, count } = numberByFirstEdge(found.labels, found.labelCount);
  const grouped = await groupEdges(run, host, keys, count);
  const { vertices, weight, score } = await measure(run, host, grouped);
  const wanted = (size: number, density: number) =>
    size >= settings.minSize && density >= settings.minScore * (1 - ROUNDING);
  const top = settings.top ?? Infinity;
  const kept = bestFirst(score)
    .filter((cluster) => wanted(vertices[cluster], score[cluster]))
    .subarray(0, top);
  const loners =
    settings.partition === "vertices" && wanted(1, 0) ? leftOver(run, keys).slice(0, top - kept.length) : [];

  const memberships = new MembershipBuilder(
    hypergraph,
    kept.map((cluster) => vertices[cluster]),
    loners,
  );
  const clusters = new Array<DenseCluster>();
  const columns = { vertices, weight, score, edgeStart: grouped.edgeStart };
  run.report({ stage: "bound", done: 0, total: kept.length });
  await describePortions(run, host, { grouped, sizes: vertices, kept, longestEdge: found.longestEdge }, (portion) => {
    memberships.add(portion);
    addClusters(clusters, kept, columns, portion.bounds);
    run.report({ stage: "bound", done: clusters.length, total: kept.length });
  });
  for (let loner = 0; loner < loners.length; loner++)
    clusters.push({ vertices: 1, edges: 0, score: 0, bound: 0, weight: 0 });
  return { clusters, edgeCluster: renumber(keys, kept, count), members: memberships.finish() };
}

/** The next clusters of `kept`, one for each bound. */
function addClusters(
  clusters: DenseCluster[],
  kept: Uint32Array,
  { vertices, weight, score, edgeStart }: DensityColumns & { edgeStart: Uint32Array },
  bounds: Float64Array,
): void {
  for (let at = 0; at < bounds.length; at++) {
    const cluster = kept[clusters.length];
    const edges = edgeStart[cluster + 1] - edgeStart[cluster];
    clusters.push({
      vertices: vertices[cluster],
      edges,
      score: score[cluster],
      bound: bounds[at],
      weight: weight[cluster],
    });
  }
}

/** Also numbers each cluster's vertices. */
async function measure({ hypergraph, norms, yielder }: Run, host: HostWork, grouped: Grouped): Promise<DensityColumns> {
  const count = grouped.edgeStart.length - 1;
  const [sizes, weight] = [host.ints(count), host.reals(count)];
  const sideSizes = norms.length > 1 ? norms.map(() => host.ints(count)) : [sizes];
  const job = { grouped, vertexCount: hypergraph.vertexCount, sizes, sideSizes, weight };
  await host.start("numberVertices", job, grouped.edgeStart)(yielder);
  return { vertices: sizes, weight, score: scoresOf(weight, sideSizes, norms) };
}

/** Also makes equal the scores that differ by rounding alone, so that the scale of the weights cannot reorder them. */
function bestFirst(scores: Float64Array): Uint32Array {
  const sorted = scores.slice();
  const order = indices(scores.length);
  new FallingSorter(sorted, order).sort(0, order.length);
  for (let first = 0, end = 1; first < order.length; first = end++) {
    while (end < order.length && sorted[end] >= sorted[first] * (1 - ROUNDING)) scores[order[end++]] = sorted[first];
    if (sorted[end - 1] !== sorted[first]) order.subarray(first, end).sort();
  }
  return order;
}

/** Numbers the clusters in the order of their first hyperedges, which is also the order of equal scores. */
function numberByFirstEdge(labels: Uint32Array, labelCount: number): { keys: Int32Array; count: number } {
  const numberOf = new Int32Array(labelCount + 1).fill(-1);
  const keys = new Int32Array(labels.length);
  let count = 0;
  for (let edge = 0; edge < labels.length; edge++) {
    if (labels[edge] > 0 && numberOf[labels[edge]] < 0) numberOf[labels[edge]] = count++;
    keys[edge] = numberOf[labels[edge]];
  }
  return { keys, count };
}

/** Turns the keys into places in `kept`, or -1. */
function renumber(keys: Int32Array, kept: Uint32Array, count: number): Int32Array {
  const rankOf = new Int32Array(count + 1).fill(-1);
  for (let rank = 0; rank < kept.length; rank++) rankOf[kept[rank] + 1] = rank;
  for (let edge = 0; edge < keys.length; edge++) keys[edge] = rankOf[keys[edge] + 1];
  return keys;
}

/** The vertices in no cluster's hyperedges. */
function leftOver({ hypergraph: { vertexCount, pinStart, pins } }: Run, keys: Int32Array): number[] {
  const clustered = new Uint8Array(vertexCount);
  keys.forEach((key, edge) => {
    if (key >= 0) for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) clustered[pins[pin]] = 1;
  });
  return [...clustered.keys()].filter((vertex) => !clustered[vertex]);
}
