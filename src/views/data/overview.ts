// All that is drawn of a result as a whole. It is plain JSON, of a bounded size.

import { groupOfEach } from "../../hypergraph/groups.js";
import { furtherSheets } from "../../result/sheets.js";
import type { Summary } from "../../result/summary.js";
import { displayNameOf } from "../../result/labels.js";
import { backbonesOf, type HeatMap, membershipsOf } from "./heat-maps.js";
import { captionOf } from "./kinds.js";
import { type ClusterMap, mapOf } from "./map.js";
import { type Overlaps, overlapsOf } from "./overlaps.js";
import { abridged, numbersOf, type ResultView, shortened } from "./result-view.js";
import { type Tree, treeOf } from "./tree.js";

const MOST_POINTS = 1500;
const COLOURED_CLUSTERS = 7;
const MOST_ITEMS = 100;
const TABLE_ROWS = 200;

export interface ScorePoint {
  cluster: number;
  vertices: number;
  score: number;
  bound?: number;
}

export interface EmbeddingSample {
  dimensions: number;
  /** Of the first clusters. */
  captions: string[];
  /** `length` is that of the whole row, of which `values` may be the start. */
  points: { label: string; cluster: number; length: number; values: number[] }[];
}

export interface Overview {
  /** Without the ends of its long lists. */
  summary: Summary;
  /** The columns that clusters can be sorted by. */
  figures: string[];
  /** The number of clusters whose vertices number from `from` to `to`. */
  sizes: { from: number; to: number; clusters: number }[];
  scores: ScorePoint[];
  map?: ClusterMap;
  /** Where hyperedges are clustered: those that the options left in no cluster. */
  leftOut: number;
  /** The clusters that have vanished in an update. Their rows stay, so that the others keep their numbers. */
  emptyRows: number;
  /** How many clusters an update has added and lost, of which the summary lists only the first. */
  changes: { appeared: number; vanished: number };
  overlaps?: Overlaps;
  backbones: HeatMap[];
  memberships: HeatMap[];
  tree?: Tree;
  embedding?: EmbeddingSample;
  tables: { name: string; header: string[]; rows: string[][]; total: number }[];
  /** What a report has left out. */
  notes: string[];
}

export function overviewOf(view: ResultView): Overview {
  const { summary, columns } = view;
  const [vertices, edges] = ["vertices", "edges"].map((name) => numbersOf(columns, name));
  const present = [...vertices.keys()].filter((cluster) => !summary.update || vertices[cluster] + edges[cluster] > 0);
  return {
    summary: bounded(summary) as Summary,
    figures: columns.map(({ name }) => name).filter((name) => name !== "label"),
    sizes: sizesOf(present.map((cluster) => vertices[cluster])),
    scores: scoresOf(view, present),
    map: mapOf(view),
    leftOut: summary.assigns === "edges" ? edges.reduce((rest, own) => rest - own, summary.edges) : 0,
    emptyRows: vertices.length - present.length,
    changes: { appeared: summary.update?.appeared.length ?? 0, vanished: summary.update?.vanished.length ?? 0 },
    overlaps: overlapsOf(view),
    backbones: backbonesOf(view),
    memberships: membershipsOf(view),
    tree: treeOf(view),
    embedding: embeddingOf(view),
    tables: furtherSheets(view.vertices, view).map(([fileName, sheet]) => {
      const rowAt = (row: number) => sheet.row(row).map((cell) => shortened(String(cell), 80));
      const rows = Array.from({ length: Math.min(sheet.count, TABLE_ROWS) }, (_, row) => rowAt(row));
      return { name: fileName, header: sheet.header, rows, total: sheet.count };
    }),
    notes: [],
  };
}

function bounded(value: unknown, depth = 0): unknown {
  if (typeof value === "string") return shortened(value, 1000);
  if (typeof value !== "object" || value === null) return value;
  if (depth > 6) return "…";
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, bounded(item, depth + 1)]));
  const items = value.slice(0, MOST_ITEMS).map((item) => bounded(item, depth + 1));
  return value.length > MOST_ITEMS ? [...items, `… ${value.length - MOST_ITEMS} more`] : items;
}

/** Each bin is twice as wide as the last: 0, 1, 2 to 3, 4 to 7, and so on. */
function sizesOf(sizes: number[]): Overview["sizes"] {
  const counts = new Array<number>(33).fill(0);
  for (const size of sizes) counts[32 - Math.clz32(size)]++;
  return counts
    .map((clusters, bin) => ({ from: Math.floor(2 ** (bin - 1)), to: 2 ** bin - 1, clusters }))
    .slice(counts.findIndex(Boolean), counts.findLastIndex(Boolean) + 1);
}

/** The first clusters, and then as many evenly spaced ones. */
function sample(count: number): number[] {
  const first = MOST_POINTS / 2;
  const step = Math.max(1, (count - first) / first);
  return Array.from({ length: Math.min(count, MOST_POINTS) }, (_, at) =>
    at < first ? at : first + Math.floor((at - first) * step),
  );
}

function scoresOf({ columns }: ResultView, clusters: number[]): ScorePoint[] {
  const [vertices, scores, bounds] = ["vertices", "score", "bound"].map((name) => numbersOf(columns, name));
  return sample(clusters.length)
    .map((at) => clusters[at])
    .filter((cluster) => Number.isFinite(scores[cluster]))
    .map((cluster) => ({
      cluster,
      vertices: vertices[cluster],
      score: Number(scores[cluster].toPrecision(5)),
      ...(bounds.length > 0 && { bound: Number(bounds[cluster].toPrecision(5)) }),
    }));
}

function embeddingOf(view: ResultView): EmbeddingSample | undefined {
  const { embeddingSample: embedding, members, vertices, summary } = view;
  if (!embedding) return undefined;
  const clusterOf = new Uint32Array(vertices.names.length);
  groupOfEach(members.start).forEach((cluster, entry) => (clusterOf[members.vertex[entry]] = cluster));
  const points = embedding.slice(0, MOST_POINTS).map(({ vertex, length, values }) => ({
    ...{ length, values, cluster: clusterOf[vertex] },
    label: abridged(displayNameOf(vertices, vertex), 60),
  }));
  const captions = Array.from({ length: Math.min(summary.clusters, COLOURED_CLUSTERS) }, (_, cluster) =>
    shortened(captionOf(view, cluster, 1), 24),
  );
  return { dimensions: points.at(0)?.values.length ?? 0, captions, points };
}
