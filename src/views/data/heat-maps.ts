// The backbone and the memberships of a result that has them, as matrices small enough to read.

import { displayNameOf } from "../../result/labels.js";
import { captionOf } from "./kinds.js";
import { abridgedApart } from "./long-names.js";
import { abridged, type ResultView, valuesOf } from "./result-view.js";

const MOST_CLUSTERS = 30;
const MOST_VERTICES = 48;
const MOST_MAPS = 15;

export interface HeatMap {
  title: string;
  rowTitle: string;
  columnTitle: string;
  rows: string[];
  columns: string[];
  /** Row by row. */
  values: number[];
  /** Whether it leaves out the smaller clusters. */
  isCut: boolean;
}

function clusterLabel(view: ResultView, cluster: number): string {
  const caption = cluster < view.summary.clusters ? captionOf(view, cluster, 1) : "";
  return caption ? `#${cluster} · ${abridged(caption, 19)}` : `#${cluster}`;
}

export function backbonesOf(view: ResultView): HeatMap[] {
  const backbone = view.tables?.["backbone.tsv"];
  if (!backbone) return [];
  const [typeA, typeB] = ["typeA", "typeB"].map((name) => Array.from(backbone[name], String));
  const [clusterA, clusterB, weight] = ["clusterA", "clusterB", "weight"].map((name) =>
    Array.from(backbone[name], Number),
  );
  const cellsByPair = new Map<string, number[]>();
  typeA.forEach((type, cell) => {
    const pair = JSON.stringify([type, typeB[cell]]);
    if (!cellsByPair.get(pair)?.push(cell)) cellsByPair.set(pair, [cell]);
  });
  return [...cellsByPair.values()].slice(0, MOST_MAPS).map((cells) => {
    const all = [clusterA, clusterB].map((side) => [...new Set(cells.map((cell) => side[cell]))].sort((a, b) => a - b));
    const [rows, across] = all.map((clusters) => clusters.slice(0, MOST_CLUSTERS));
    const values = new Array<number>(rows.length * across.length).fill(0);
    for (const cell of cells) {
      const [row, column] = [rows.indexOf(clusterA[cell]), across.indexOf(clusterB[cell])];
      if (row >= 0 && column >= 0) values[row * across.length + column] = Number(weight[cell].toPrecision(4));
    }
    const [from, to] = [typeA[cells[0]] || "vertex", typeB[cells[0]] || "vertex"];
    return {
      title: `${from} ${view.summary.directed ? "to" : "and"} ${to}`,
      rowTitle: `${from} clusters`,
      columnTitle: `${to} clusters`,
      rows: rows.map((cluster) => clusterLabel(view, cluster)),
      columns: across.map((cluster) => clusterLabel(view, cluster)),
      values,
      isCut: all.some(({ length }) => length > MOST_CLUSTERS),
    };
  });
}

/** For each type: its clusters against their leading members, with those that they share. */
export function membershipsOf(view: ResultView): HeatMap[] {
  const { members, negligible, vertices } = view;
  if (!negligible) return [];
  const typeOf = Array.from(valuesOf(view.columns, "type") ?? [], String);
  const clusterCounts = new Uint8Array(vertices.names.length);
  negligible.forEach((isNegligible, entry) => (clusterCounts[members.vertex[entry]] += 1 - isNegligible));
  const verticesIn = (cluster: number) => members.vertex.subarray(members.start[cluster], members.start[cluster + 1]);

  return [...new Set(typeOf)].slice(0, MOST_MAPS).flatMap((type) => {
    const all = [...typeOf.keys()].filter((cluster) => typeOf[cluster] === type && verticesIn(cluster).length > 0);
    const clusters = all.slice(0, MOST_CLUSTERS);
    const each = Math.max(1, Math.floor(MOST_VERTICES / clusters.length));
    const rows = new Set<number>();
    for (const cluster of clusters) {
      const own = verticesIn(cluster).filter(
        (vertex, at) => !negligible[members.start[cluster] + at] && !rows.has(vertex),
      );
      const shared = own.filter((vertex) => clusterCounts[vertex] > 1).subarray(0, Math.floor(each / 3));
      const leading = own.filter((vertex) => !shared.includes(vertex)).subarray(0, each - shared.length);
      for (const vertex of [...leading, ...shared]) rows.add(vertex);
    }
    if (rows.size === 0) return [];
    const values = [...rows].flatMap((vertex) =>
      clusters.map((cluster) => {
        const at = verticesIn(cluster).indexOf(vertex);
        return at < 0 ? 0 : Number(members.membership[members.start[cluster] + at].toPrecision(3));
      }),
    );
    return {
      title: type || "vertices",
      rowTitle: type || "vertex",
      columnTitle: "cluster",
      rows: abridgedApart(
        [...rows].map((vertex) => displayNameOf(vertices, vertex)),
        24,
      ),
      columns: clusters.map((cluster) => `#${cluster}`),
      values,
      isCut: all.length > clusters.length,
    };
  });
}
