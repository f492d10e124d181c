// From the scheduler's labels to scored, ordered and filtered clusters with their members.

import { type Layout, levelOf } from "../../compute/level-of.js";
import { groupByKey } from "../../hypergraph/groups.js";
import { densities, type Density } from "../../scores/density.js";
import type { Members } from "../members.js";
import { bounds } from "./bound.js";
import type { Run } from "./run.js";

export interface DenseCluster extends Density {
  /** No subset of the cluster's hyperedges scores more. */
  bound: number;
}

export interface Clustering {
  /** The best first. */
  clusters: DenseCluster[];
  /** By hyperedge: its cluster, or -1 if it is in none. */
  edgeCluster: Int32Array;
  /** A membership is the share of the vertex's clustered hyperedge weight that lies in that cluster. */
  members: Members;
}

/** Scores this close, relatively, differ only by the order in which their weights were summed. */
const ROUNDING = 1e-12;

export async function describeClusters(run: Run, labels: Uint32Array, labelCount: number): Promise<Clustering> {
  const { hypergraph, settings } = run;
  const { keys, count } = numberByFirstEdge(labels, labelCount);
  const found = densities(hypergraph, groupByKey(keys, count), run.norms);
  const wanted = ({ vertices, score }: Density) =>
    vertices >= settings.minSize && score >= settings.minScore * (1 - ROUNDING);
  const top = settings.top ?? Infinity;
  const kept = bestFirst(found)
    .filter((cluster) => wanted(found[cluster]))
    .slice(0, top);

  const rankOf = new Int32Array(count).fill(-1);
  kept.forEach((cluster, rank) => (rankOf[cluster] = rank));
  const edgeCluster = keys.map((key) => (key < 0 ? -1 : rankOf[key]));
  const layout = levelOf(hypergraph, groupByKey(edgeCluster, kept.length), run.weightUnit);
  run.report({ stage: "bound", done: 0, total: kept.length });
  const bound = await bounds(run, layout.level);
  run.report({ stage: "bound", done: kept.length, total: kept.length });

  const clusters = kept.map((cluster, rank) => {
    const { vertices, edges, weight, score } = found[cluster];
    return { vertices, edges, score, bound: bound[rank], weight };
  });
  const alone: DenseCluster = { vertices: 1, edges: 0, score: 0, bound: 0, weight: 0 };
  const loners =
    settings.partition === "vertices" && wanted(alone) ? leftOver(run, keys).slice(0, top - kept.length) : [];
  return {
    clusters: clusters.concat(loners.map(() => ({ ...alone }))),
    edgeCluster,
    members: membersIn(layout, loners, hypergraph.vertexCount),
  };
}

/** Also makes equal the scores that differ by rounding alone, so that the scale of the weights cannot reorder them. */
function bestFirst(clusters: Density[]): number[] {
  const byScore = (a: number, b: number) => clusters[b].score - clusters[a].score || a - b;
  const order = [...clusters.keys()].sort(byScore);
  for (let rank = 1; rank < order.length; rank++) {
    const above = clusters[order[rank - 1]].score;
    if (clusters[order[rank]].score >= above * (1 - ROUNDING)) clusters[order[rank]].score = above;
  }
  return order.sort(byScore);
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

/** The vertices in no cluster's hyperedges. */
function leftOver({ hypergraph: { vertexCount, pinStart, pins } }: Run, keys: Int32Array): number[] {
  const clustered = new Uint8Array(vertexCount);
  keys.forEach((key, edge) => {
    if (key >= 0) for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) clustered[pins[pin]] = 1;
  });
  return [...clustered.keys()].filter((vertex) => !clustered[vertex]);
}

/** The members of each segment by falling degree in it, and then a cluster for each of `loners`. */
function membersIn({ level, vertexId }: Layout, loners: number[], vertexCount: number): Members {
  const degree = new Float64Array(level.vertexCount);
  const sideBits = new Uint8Array(level.vertexCount);
  level.sides.forEach(({ pinStart, pins }, side) => {
    for (let edge = 0; edge < level.edgeCount; edge++) {
      for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) {
        degree[pins[pin]] += level.weights[edge];
        sideBits[pins[pin]] |= 1 << side;
      }
    }
  });
  const totalDegree = new Float64Array(vertexCount);
  for (let copy = 0; copy < level.vertexCount; copy++) totalDegree[vertexId[copy]] += degree[copy];

  const size = level.vertexCount + loners.length;
  const start = new Uint32Array(level.segmentCount + loners.length + 1);
  const vertex = new Uint32Array(size);
  const membership = new Float64Array(size).fill(1);
  const role = new Uint8Array(size);
  for (let segment = 0, at = 0; segment < level.segmentCount; segment++) {
    const copies: number[] = [];
    for (let copy = at; copy < level.vertexStart[segment + 1]; copy++) copies.push(copy);
    for (const copy of copies.sort((a, b) => degree[b] - degree[a])) {
      vertex[at] = vertexId[copy];
      membership[at] = degree[copy] / totalDegree[vertexId[copy]];
      role[at++] = sideBits[copy];
    }
    start[segment + 1] = at;
  }
  vertex.set(loners, level.vertexCount);
  for (let loner = 1; loner <= loners.length; loner++) start[level.segmentCount + loner] = level.vertexCount + loner;
  return { start, vertex, membership, ...(level.sides.length > 1 && { role }) };
}
