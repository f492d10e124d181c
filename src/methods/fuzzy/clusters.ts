// A fit as a result: one numbering for the clusters of all types, their members, and the backbone between them.

import { groupByKey, groupOfEach } from "../../hypergraph/groups.js";
import type { Hypergraph } from "../../hypergraph/hypergraph.js";
import type { Members } from "../members.js";
import type { Pairs } from "./pairs.js";
import { degreesOf, type Partite } from "./partite.js";
import type { Factors } from "./problem.js";

export interface FuzzyCluster {
  /** The vertices whose strongest membership it is. */
  vertices: number;
  /** The hyperedges that hold such a vertex; for a cluster of hyperedges, those whose strongest membership it is. */
  edges: number;
  /** The mean of those strongest memberships: 1 if none is shared. */
  score: number;
  type: string;
  /** The sum of all its memberships. */
  size: number;
}

/** The links between the clusters of two types; if directed, from the first to the second. */
export interface Backbone {
  typeA: string;
  typeB: string;
  clustersA: number[];
  clustersB: number[];
  /** A row for each of `clustersA`: the weight expected between whole members of the two. */
  weights: Float64Array;
}

/** Memberships this close count as equal, and the first is the label. */
const TIE = 1e-9;

/** Every node's memberships, as rows. Clusters are numbered layer by layer, and then come those of lone nodes. */
interface ByNode {
  start: Uint32Array;
  cluster: Uint32Array;
  membership: Float64Array;
  label: Uint32Array;
  degree: Float64Array;
}

export function clustersOf(hypergraph: Hypergraph, pairs: Pairs, graph: Partite, factors: Factors, warnings: string[]) {
  const { vertexCount } = hypergraph;
  const offsets = factors.counts.map((_, layer) => factors.counts.slice(0, layer).reduce((a, b) => a + b, 0));
  const types = graph.layers.flatMap(({ name }, layer) => new Array<string>(factors.counts[layer]).fill(name));
  const asked = types.length;
  const byNode = membershipsByNode(hypergraph, pairs, graph, factors, offsets, (type) => types.push(type) - 1);
  if (types.length > asked)
    warnings.push(`members without an edge get a cluster each, beyond the \`k\` (${types.length - asked})`);

  const unordered = describe(hypergraph, byNode, types);
  const order = [...unordered.keys()].sort(
    (a, b) =>
      Number(a >= asked) - Number(b >= asked) ||
      unordered[b].vertices - unordered[a].vertices ||
      unordered[b].edges - unordered[a].edges,
  );
  const numberOf = new Uint32Array(order.length);
  order.forEach((cluster, number) => (numberOf[cluster] = number));
  for (const array of [byNode.cluster, byNode.label]) array.forEach((cluster, at) => (array[at] = numberOf[cluster]));
  /** By layer and column of its factor: the cluster's number. */
  const numbers = offsets.map((offset, layer) => Array.from(numberOf.subarray(offset, offset + factors.counts[layer])));

  const edgeCluster = new Int32Array(hypergraph.edgeCount).fill(-1);
  if (pairs.edgeNode) edgeCluster.set(byNode.label.subarray(vertexCount));
  return {
    numbers,
    clusters: order.map((cluster) => unordered[cluster]),
    vertexCluster: byNode.label.slice(0, vertexCount),
    members: membersAmong(byNode, 0, vertexCount, order.length),
    edgeCluster,
    ...(pairs.edgeNode && { edgeMembers: membersAmong(byNode, vertexCount, byNode.label.length, order.length) }),
    backbones: backbonesOf(graph, factors, numbers),
  };
}

function membershipsByNode(
  { vertexCount }: Hypergraph,
  { types, nodeType, edgeNode }: Pairs,
  graph: Partite,
  { memberships }: Factors,
  offsets: number[],
  newCluster: (type: string) => number,
): ByNode {
  const nodeCount = nodeType.length;
  const rowOf = new Int32Array(nodeCount).fill(-1);
  const degree = new Float64Array(nodeCount);
  graph.layers.forEach(({ nodes }, layer) => {
    nodes.forEach((node, row) => (rowOf[node] = row));
    degreesOf(graph, layer).forEach((sum, row) => (degree[nodes[row]] = sum));
  });
  const originalOf = (node: number) => (edgeNode && node >= vertexCount ? edgeNode[node - vertexCount] : node);
  const cellsOf = (node: number) => {
    const { columns, values } = memberships[nodeType[node]];
    const row = rowOf[originalOf(node)];
    return row < 0 ? undefined : values.subarray(row * columns, (row + 1) * columns);
  };

  const start = new Uint32Array(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) {
    start[node + 1] = start[node] + (cellsOf(node)?.reduce((count, value) => count + Number(value > 0), 0) ?? 1);
  }
  const [cluster, membership] = [new Uint32Array(start[nodeCount]), new Float64Array(start[nodeCount])];
  const label = new Uint32Array(nodeCount);
  for (let node = 0, at = 0; node < nodeCount; node++) {
    const cells = cellsOf(node);
    if (!cells) {
      cluster[at] = label[node] = originalOf(node) < node ? label[originalOf(node)] : newCluster(types[nodeType[node]]);
      membership[at++] = 1;
      continue;
    }
    let strongest = 0;
    for (let column = 0; column < cells.length; column++) {
      if (cells[column] > cells[strongest] + TIE) strongest = column;
      if (cells[column] === 0) continue;
      cluster[at] = offsets[nodeType[node]] + column;
      membership[at++] = cells[column];
    }
    label[node] = offsets[nodeType[node]] + strongest;
  }
  return { start, cluster, membership, label, degree };
}

function describe(
  { vertexCount, edgeCount, pinStart, pins }: Hypergraph,
  byNode: ByNode,
  types: string[],
): FuzzyCluster[] {
  const { start, cluster, membership, label } = byNode;
  const clusters = types.map((type) => ({ vertices: 0, edges: 0, score: 0, type, size: 0 }));
  label.forEach((own, node) => {
    clusters[own][node < vertexCount ? "vertices" : "edges"]++;
    for (let at = start[node]; at < start[node + 1]; at++) {
      clusters[cluster[at]].size += membership[at];
      if (cluster[at] === own) clusters[own].score += membership[at];
    }
  });
  for (const each of clusters) each.score /= Math.max(each.vertices + each.edges, 1);
  const latestEdge = new Int32Array(clusters.length).fill(-1);
  for (let edge = 0; edge < edgeCount; edge++) {
    for (let pin = pinStart[edge]; pin < pinStart[edge + 1]; pin++) {
      const own = label[pins[pin]];
      if (latestEdge[own] < edge) clusters[own].edges++;
      latestEdge[own] = edge;
    }
  }
  return clusters;
}

/** Of the nodes from `first` up to `end`. A cluster's own members lead, by the weight that they bring to it. */
function membersAmong(byNode: ByNode, first: number, end: number, clusterCount: number): Members {
  const offset = byNode.start[first];
  const nodeOf = groupOfEach(byNode.start).subarray(offset);
  const [cluster, shares] = [
    byNode.cluster.subarray(offset, byNode.start[end]),
    byNode.membership.subarray(offset, byNode.start[end]),
  ];
  const weight = shares.map((share, at) => share * byNode.degree[nodeOf[at]]);
  const isOwn = cluster.map((each, at) => Number(byNode.label[nodeOf[at]] === each));
  const { start, items } = groupByKey(cluster, clusterCount);
  for (let each = 0; each < clusterCount; each++) {
    items.subarray(start[each], start[each + 1]).sort((a, b) => isOwn[b] - isOwn[a] || weight[b] - weight[a] || a - b);
  }
  return {
    start,
    vertex: items.map((at) => nodeOf[at] - first),
    membership: shares.map((_, place) => shares[items[place]]),
  };
}

function backbonesOf({ layers, links, unit }: Partite, { backbones }: Factors, numbers: number[][]): Backbone[] {
  const rising = numbers.map((own) => [...own.keys()].sort((a, b) => own[a] - own[b]));
  return links.map(({ from, to }, link) => {
    const { columns, values } = backbones[link];
    return {
      typeA: layers[from].name,
      typeB: layers[to].name,
      clustersA: rising[from].map((row) => numbers[from][row]),
      clustersB: rising[to].map((column) => numbers[to][column]),
      weights: Float64Array.from(
        rising[from].flatMap((row) => rising[to].map((column) => unit * values[row * columns + column])),
      ),
    };
  });
}
