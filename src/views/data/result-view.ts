// A result as the views see it, whether it has just been computed, comes from a folder, or is embedded in a report.

import type { Hypergraph, NamedVertices } from "../../hypergraph/hypergraph.js";
import { coreEdges } from "../../result/core-edges.js";
import { type LaterNetworks, laterNetworksOf } from "../../result/folder/later-networks.js";
import { describeEdge, PREVIEW } from "../../result/folder/preview-edges.js";
import type { StoredResult } from "../../result/folder/read.js";
import { methodColumns } from "../../result/labels.js";
import { weigherOf } from "../../result/member-weights.js";
import type { Members } from "../../result/members.js";
import type { Result } from "../../result/result.js";
import { CLUSTER_FIGURES } from "../../result/sheets.js";
import { type Tie, tiesOf } from "../../result/ties.js";
import { laterNetworkOf, type Network, networkOf } from "./network.js";

export type Value = string | number;

export interface Column {
  name: string;
  values: ArrayLike<Value>;
}

/** What lists and searches need. */
export interface Listing {
  /** Those of `clusters.tsv` that the method made. */
  columns: Column[];
  vertices: NamedVertices;
  members: Members;
  /** By entry of `members`: 1 if it is too weak to count as a member. Only if the summary has `leastMembership`. */
  negligible?: Uint8Array;
  /** By cluster, in a report that leaves members out: their number, for each kind. */
  omitted?: Map<number, [kind: number, count: number][]>;
  /** By vertex, in such a report: the number of clusters that it is a member of in the whole result. */
  clusterCounts?: Uint32Array;
  /** By vertex: the weight of its hyperedges. The first release did not save it. */
  degrees: () => Float64Array | undefined;
  networkAt: (cluster: number) => Network | undefined;
}

export interface ResultView
  extends Listing, Pick<Result, "summary" | "splits" | "embeddingSample" | "hierarchy" | "tables"> {
  ties?: () => Tie[] | undefined;
  laterNetworks: () => LaterNetworks | undefined;
}

export function viewOf(hypergraph: Hypergraph, result: Result): ResultView {
  const networkAt = (cluster: number) => {
    const [edges] = coreEdges(hypergraph, result, { first: cluster, count: 1, limit: PREVIEW.edges });
    const described = edges.map((edge) => describeEdge(hypergraph, edge));
    return networkOf(described, result.edgeCluster.includes(cluster) ? "core" : "around");
  };
  const degrees = () => {
    const weigh = weigherOf(hypergraph, result);
    return Float64Array.from(hypergraph.names, (_, vertex) => weigh(vertex, 1));
  };
  const laterNetworks = () => laterNetworksOf(hypergraph, result);
  return { ...viewWith(hypergraph, result), networkAt, laterNetworks, degrees, ties: () => tiesOf(hypergraph, result) };
}

export function viewOfStored(stored: StoredResult): ResultView {
  const networkAt = (cluster: number) => {
    const each = stored.previews.at(cluster);
    if (!each) return laterNetworkOf(stored.laterNetworks, cluster);
    if (!each.core)
      return networkOf(each.edges, each.edges.length < stored.clusters[cluster].edges ? "sample" : "core");
    return networkOf(each.core, each.edges.length > 0 ? "core" : "around");
  };
  const degrees = () => {
    const { vertex, weight, membership } = stored.members;
    const wholes = new Float64Array(stored.vertices.names.length);
    weight?.forEach((part, entry) => (wholes[vertex[entry]] ||= part && part / membership[entry]));
    return weight && wholes;
  };
  const laterNetworks = () => stored.laterNetworks;
  return { ...viewWith(stored.vertices, stored), networkAt, laterNetworks, degrees, ties: () => stored.ties };
}

function viewWith(vertices: NamedVertices, result: Result | StoredResult) {
  const { clusters, clusterColumns = [] } = result;
  const rows = clusters as object[] as Record<string, Value>[];
  const names = methodColumns(rows.length > 0 ? Object.keys(rows[0]) : [...CLUSTER_FIGURES, ...clusterColumns]);
  const columns = names.map((name) => ({ name, values: rows.map((row) => row[name]) }));
  return { ...result, vertices, columns, negligible: negligibleIn(result, vertices.names.length) };
}

/** Below the summary's `leastMembership`, a vertex is a member only of the cluster in which it is strongest. */
function negligibleIn({ summary, members: { vertex, membership } }: Result | StoredResult, vertexCount: number) {
  const least = summary.leastMembership;
  if (least === undefined) return undefined;
  const strongest = new Float64Array(vertexCount);
  membership.forEach((share, entry) => (strongest[vertex[entry]] = Math.max(strongest[vertex[entry]], share)));
  return Uint8Array.from(membership, (share, entry) =>
    Number(share < Math.min(least - 1e-9, strongest[vertex[entry]])),
  );
}

export function valuesOf(columns: Column[], name: string): ArrayLike<Value> | undefined {
  return columns.find((column) => column.name === name)?.values;
}

/** A column that holds only numbers is not copied. */
export function numbersOf(columns: Column[], name: string): readonly number[] {
  const values = valuesOf(columns, name) ?? [];
  return Array.isArray(values) && values.every((value) => typeof value === "number")
    ? values
    : Array.from(values, Number);
}

/** Addresses and other long words mostly differ at their ends, so those lose their middle. */
export function abridged(text: string, length: number): string {
  if (text.length <= length || /\s/.test(text)) return shortened(text, length);
  const end = Math.floor(length / 2);
  return shortened(text, length - end) + text.slice(-end).replace(/^[\udc00-\udfff]/, "");
}

/** Cut between characters, and not inside one. */
export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
