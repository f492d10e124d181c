// What a report holds of a result: all of it if that is small enough, and else its first clusters' leading members.

import { type LaterNetworks, networksWithin } from "../../result/folder/later-networks.js";
import { PREVIEW } from "../../result/folder/preview-edges.js";
import { clusterCountsOf, roundedDegree, roundedShare } from "./catalogue.js";
import { abridged, type ResultView, type Listing, type Value } from "./result-view.js";
import { kindAt } from "./kinds.js";
import { laterNetworkOf, type Network } from "./network.js";
import { type Overview, overviewOf } from "./overview.js";

/** For the clusters, their members and the names. The pictures and the script come on top. */
const BUDGET_BYTES = 4e6;
const ENTRY_BYTES = 14;
const NETWORK_BYTES = 2e6;
const LONGEST_NAME = 2000;
/** The members kept of each kind, tried in turn. Below the last, whole clusters go instead. */
const CAPS = [Infinity, 10_000, 3000, 1000, 300, 100, 30, 10, 3];
/** The first clusters keep at least so many. */
const CAP_OF_BEST = PREVIEW.members;

export interface ReportData {
  title: string;
  overview: Overview;
  /** Numbers are text where JSON has no such number. */
  columns: { name: string; isNumeric: boolean; values: Value[] }[];
  vertices: { names: string[]; displayNames?: string[]; types: string[]; vertexType: number[] };
  members: Record<"start" | "vertex" | "membership", number[]> & { role?: number[]; negligible?: number[] };
  omitted: [cluster: number, counts: [kind: number, count: number][]][];
  /** By vertex: the first if members are left out, and else the second. */
  clusterCounts?: number[];
  degrees?: number[];
  networks: (Network | null)[];
  later?: LaterNetworks;
}

const cut = (name: string) => abridged(name, LONGEST_NAME);

/** So that no name can end the element that holds it, or start a comment. */
export function escapedJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[<>&\u2028\u2029]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const jsonBytes = (value: unknown) => new TextEncoder().encode(escapedJson(value)).length;

function choose(view: ResultView): { clusters: number; isKept: (entry: number, cluster: number) => boolean } {
  const { members, vertices, columns } = view;
  const total = members.start.length - 1;
  const rank = new Uint32Array(members.vertex.length);
  for (let cluster = 0; cluster < total; cluster++) {
    const counts = new Map<number, number>();
    for (let entry = members.start[cluster]; entry < members.start[cluster + 1]; entry++) {
      rank[entry] = counts.get(kindAt(view, entry)) ?? 0;
      counts.set(kindAt(view, entry), rank[entry] + 1);
    }
  }
  const bytesOf = (name = "") => (/^[\w .-]*$/.test(name) ? name.length + 3 : jsonBytes(name));
  const nameBytes = (vertex: number) =>
    4 + bytesOf(cut(vertices.names[vertex])) + bytesOf(cut(vertices.displayNames?.[vertex] ?? ""));

  const tryCap = (cap: number) => {
    const isKept = (entry: number, cluster: number) =>
      rank[entry] < (cluster < PREVIEW.clusters ? Math.max(cap, CAP_OF_BEST) : cap);
    const isNamed = new Uint8Array(vertices.names.length);
    let [clusters, bytes] = [0, 0];
    for (; clusters < total; clusters++) {
      for (const { values } of columns) bytes += String(compact(values[clusters])).length + 3;
      for (let entry = members.start[clusters]; entry < members.start[clusters + 1]; entry++) {
        if (rank[entry] === cap) bytes += 2 * ENTRY_BYTES;
        if (!isKept(entry, clusters)) continue;
        bytes += ENTRY_BYTES + (isNamed[members.vertex[entry]] ? 0 : nameBytes(members.vertex[entry]));
        isNamed[members.vertex[entry]] = 1;
      }
      if (bytes > BUDGET_BYTES) break;
    }
    return { clusters, isKept };
  };
  return tryCap(CAPS.find((cap) => tryCap(cap).clusters === total) ?? CAPS[CAPS.length - 1]);
}

function compact(value: Value): Value {
  if (typeof value === "string") return cut(value);
  if (!Number.isFinite(value)) return String(value);
  return Number.isInteger(value) ? value : Number(value.toPrecision(6));
}

export function reportDataOf(view: ResultView, title: string): ReportData {
  const { members, vertices, negligible, summary } = view;
  const { clusters, isKept } = choose(view);
  const [start, entries] = [[0], []] as number[][];
  const omitted: ReportData["omitted"] = [];
  for (let cluster = 0; cluster < clusters; start[++cluster] = entries.length) {
    const counts = new Map<number, number>();
    for (let entry = members.start[cluster]; entry < members.start[cluster + 1]; entry++) {
      const kind = kindAt(view, entry);
      if (isKept(entry, cluster)) entries.push(entry);
      else if (!negligible?.[entry]) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    }
    if (counts.size > 0) omitted.push([cluster, [...counts]]);
  }
  const kept = [...new Set(entries.map((entry) => members.vertex[entry]))].sort((a, b) => a - b);
  const placeOf = new Map(kept.map((vertex, place) => [vertex, place]));
  const { displayNames } = vertices;
  const { role } = members;

  const types = vertices.types.map(cut);
  const overview = overviewOf(view);
  const notes: string[] = [];
  const isWhole = entries.length === members.vertex.length && clusters === summary.clusters;
  const byVertex = isWhole ? view.degrees() : clusterCountsOf(view);
  if (!isWhole) {
    const [some, all, listed, found] = [entries.length, members.vertex.length, clusters, summary.clusters].map(
      (count) => count.toLocaleString("en"),
    );
    notes.push(
      `To stay small, this report lists and searches ${clusters < summary.clusters ? `the first ${listed} of the ${found} clusters, and ` : ""}` +
        `the leading ${some} of the ${all} memberships. The result folder has them all, and the app (hyperclust ui) opens it whole.`,
    );
  }
  return {
    title,
    overview: { ...overview, summary: { ...overview.summary, types }, notes },
    columns: view.columns.map(({ name, values }) => ({
      name,
      isNumeric: typeof values[0] === "number",
      values: Array.from({ length: clusters }, (_, cluster) => compact(values[cluster])),
    })),
    vertices: {
      names: kept.map((vertex) => cut(vertices.names[vertex])),
      displayNames: displayNames && kept.map((vertex) => cut(displayNames[vertex])),
      types,
      vertexType: kept.map((vertex) => vertices.vertexType[vertex]),
    },
    members: {
      start,
      vertex: entries.map((entry) => placeOf.get(members.vertex[entry]) ?? 0),
      membership: entries.map((entry) => roundedShare(members.membership[entry])),
      role: role && entries.map((entry) => role[entry]),
      negligible: negligible && entries.map((entry) => negligible[entry]),
    },
    omitted,
    [isWhole ? "degrees" : "clusterCounts"]: byVertex && kept.map((vertex) => roundedDegree(byVertex[vertex])),
    ...networksOf(view, clusters),
  };
}

function networksOf(view: ResultView, clusters: number): Pick<ReportData, "networks" | "later"> {
  const networks: ReportData["networks"] = [];
  let room = NETWORK_BYTES;
  for (; networks.length < Math.min(clusters, PREVIEW.clusters) && room > 0; room -= jsonBytes(networks.at(-1))) {
    const network = view.networkAt(networks.length);
    const nodes = network?.nodes.map(({ name, type, label }) => ({
      name: cut(name),
      type: cut(type),
      label: cut(label),
    }));
    networks.push(network && nodes ? { ...network, nodes } : null);
  }
  const later = room > 0 ? view.laterNetworks() : undefined;
  if (!later) return { networks };
  const vertices = later.vertices.map((vertex) => vertex.map(cut));
  const cores = later.cores.slice(0, Math.max(0, clusters - PREVIEW.clusters));
  return { networks, later: networksWithin({ vertices, cores }, room, jsonBytes) };
}

export function listingIn(data: ReportData): Listing {
  const { columns, vertices, members, omitted, clusterCounts, degrees, networks, later } = data;
  return {
    columns: columns.map(({ name, isNumeric, values }) => ({ name, values: isNumeric ? values.map(Number) : values })),
    vertices: { ...vertices, vertexType: Uint16Array.from(vertices.vertexType) },
    members: {
      start: Uint32Array.from(members.start),
      vertex: Uint32Array.from(members.vertex),
      membership: Float64Array.from(members.membership),
      role: members.role && Uint8Array.from(members.role),
    },
    negligible: members.negligible && Uint8Array.from(members.negligible),
    omitted: new Map(omitted),
    clusterCounts: clusterCounts && Uint32Array.from(clusterCounts),
    degrees: () => degrees && Float64Array.from(degrees),
    networkAt: (cluster) => networks.at(cluster) ?? laterNetworkOf(later, cluster),
  };
}

/** The template has one empty element for the data. */
export function reportHtml(template: string, view: ResultView, title: string): string {
  const opening = '<script id="result" type="application/json">';
  return template.replace(opening, () => opening + escapedJson(reportDataOf(view, title)));
}
