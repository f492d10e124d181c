// Which clusters are related, and the themes into which they gather.

import { groupByKey, groupOfEach } from "../../hypergraph/groups.js";
import { MOST_TIED, strongestTies, type Tie } from "../../result/ties.js";
import { numbersOf, type ResultView, valuesOf } from "./result-view.js";

/** A vertex relates only its strongest clusters, so that one in thousands costs little. */
const CLUSTERS_OF_VERTEX = 8;
/** So many of the first clusters found the themes. The others join them. */
const FOUNDERS = 120;

/** The method's own relations; or the hyperedges between the clusters; or the vertices that they share. */
export function relationsOf(view: ResultView): Tie[] {
  const own: Partial<Record<string, ArrayLike<unknown>>> | undefined = view.tables?.["relations.tsv"];
  const [from, to, strength] = ["cluster", "related", "similarity"].map((name) =>
    Array.from(own?.[name] ?? [], Number),
  );
  const ties = own
    ? from.map((cluster, at): Tie => [cluster, to[at], strength[at]])
    : (view.ties?.() ?? byMembers(view));
  const isCluster = (cluster: number) => Number.isInteger(cluster) && cluster >= 0 && cluster < view.summary.clusters;
  return ties
    .filter(([a, b, value]) => isCluster(a) && isCluster(b) && value > 0)
    .map(([a, b, value]) => [a, b, Number(value.toPrecision(3))]);
}

function byMembers(view: ResultView): Tie[] {
  const { members, vertices } = view;
  const count = Math.min(view.summary.clusters, MOST_TIED);
  const [weights, sizes] = [new Float32Array(count * count), new Float64Array(count)];
  const clusterOf = groupOfEach(members.start.subarray(0, count + 1));
  const { start, items } = groupByKey(members.vertex.subarray(0, members.start[count]), vertices.names.length);
  // In whole thousandths, whose sums do not depend on the order of the vertices.
  const thousandths = (share: number) => Math.round(1000 * share);
  const { membership } = members;
  for (let vertex = 0; vertex < vertices.names.length; vertex++) {
    let entries = items.subarray(start[vertex], start[vertex + 1]);
    for (const entry of entries) sizes[clusterOf[entry]] += thousandths(membership[entry]);
    if (entries.length > CLUSTERS_OF_VERTEX)
      entries = entries.sort((a, b) => membership[b] - membership[a] || a - b).subarray(0, CLUSTERS_OF_VERTEX);
    for (const a of entries)
      for (const b of entries)
        weights[clusterOf[a] * count + clusterOf[b]] += thousandths(Math.min(membership[a], membership[b]));
  }
  return [...strongestTies(weights, sizes), ...byBackbone(view, count)];
}

/** Clusters of different types share no vertex. */
function byBackbone({ tables, columns }: ResultView, count: number): Tie[] {
  const backbone = tables?.["backbone.tsv"];
  if (!backbone) return [];
  const [from, to, weight] = ["clusterA", "clusterB", "weight"].map((name) => Array.from(backbone[name], Number));
  const vertices = numbersOf(columns, "vertices");
  const [weights, sizes] = [new Float32Array(count * count), new Float64Array(count)];
  from.forEach((a, at) => {
    const b = to[at];
    if (a >= count || b >= count) return;
    const expected = weight[at] * vertices[a] * vertices[b];
    weights[a * count + b] = weights[b * count + a] += expected;
    sizes[a] += expected;
    sizes[b] += expected;
  });
  return strongestTies(weights, sizes);
}

/** By cluster: a key that those of one theme have in common. */
export function themeKeysOf(view: ResultView, ties: Tie[], count: number): string[] {
  const own = valuesOf(view.columns, "theme") ?? (view.hierarchy && valuesOf(view.columns, "path"));
  if (own) return Array.from(own, (path) => String(path).split(".")[0]);
  const founders = Math.min(count, FOUNDERS);
  const labels = merged(
    founders,
    ties.filter(([a, b]) => a < founders && b < founders),
  );
  // A cluster's ties come with the strongest first.
  for (const [cluster, other] of ties) if (other in labels) labels[cluster] ??= labels[other];
  return Array.from({ length: count }, (_, cluster) => String(labels.at(cluster) ?? cluster));
}

/** Joins the two groups that gain most modularity, for as long as any do. */
function merged(count: number, ties: Tie[]): number[] {
  let labels = Array.from({ length: count }, (_, cluster) => cluster);
  const total = 2 * ties.reduce((sum, [, , strength]) => sum + strength, 0);
  for (;;) {
    const [between, degrees] = [new Map<number, number>(), new Float64Array(count)];
    for (const [cluster, other, strength] of ties) {
      const [a, b] = [labels[cluster], labels[other]];
      degrees[a] += strength;
      degrees[b] += strength;
      const pair = Math.min(a, b) * count + Math.max(a, b);
      if (a !== b) between.set(pair, (between.get(pair) ?? 0) + strength);
    }
    let best = { gain: 0, kept: 0, gone: 0 };
    for (const [pair, strength] of between) {
      const [kept, gone] = [Math.floor(pair / count), pair % count];
      const gain = strength - (degrees[kept] * degrees[gone]) / total;
      if (gain > best.gain) best = { gain, kept, gone };
    }
    if (best.gain === 0) return labels;
    labels = labels.map((label) => (label === best.gone ? best.kept : label));
  }
}
