// Reads a result folder back: the inverse of write.ts. Every file is checked against the summary, since a folder may
// have been edited, cut short or mixed with another's.

import { InputError, shown } from "../../core/errors.js";
import { checkOptions, type OptionsOf, type Schema } from "../../core/options.js";
import { aBoolean } from "../../core/rules.js";
import type { Source } from "../../formats/io/source.js";
import { indices } from "../../hypergraph/groups.js";
import type { NamedVertices } from "../../hypergraph/hypergraph.js";
import { sampleEmbedding } from "../embedding-sample.js";
import type { Members } from "../members.js";
import type { Cluster, Embedding, Result, Table } from "../result.js";
import { CLUSTER_FIGURES } from "../sheets.js";
import type { Summary } from "../summary.js";
import type { LaterNetworks } from "./later-networks.js";
import type { PreviewEdge } from "./preview-edges.js";
import { type Preview, readPreview, readSummary } from "./read-json.js";
import {
  checkRows,
  countRows,
  damaged,
  isNumber,
  numberIn,
  readColumns,
  readTsv,
  REMEDY,
  type RowFilter,
} from "./read-tsv.js";
import { type Finder, readVertices } from "./read-vertices.js";
import { resultFileNames } from "./write.js";

/** Gives the file of that name, if the folder has it. */
export type Folder = (name: string) => Source | undefined;

const READ_RESULT_OPTIONS = {
  /** Only counts the rows of `edges.tsv` and `embedding.tsv`, which are large and which pictures do not need. */
  brief: { rule: aBoolean, help: "skip the tables that pictures do not need" },
} satisfies Schema;

/** How much of a result `readResult` reads. */
export type ReadResultOptions = OptionsOf<typeof READ_RESULT_OPTIONS>;

/** A result from its folder, which does not hold the hypergraph. `membersOf(stored.vertices, stored, 0)` lists a cluster. */
export interface StoredResult extends Omit<Result, "edgeCluster"> {
  /** Those that are in some cluster, numbered as they come in `vertices.tsv`. */
  vertices: NamedVertices;
  /** By hyperedge: its cluster, or -1. Only if the folder has `edges.tsv`. */
  edgeCluster?: Int32Array;
  /** Beside `edgeCluster`, if rows of the input were skipped: each hyperedge's position in the input, from 1. */
  edgePositions?: Uint32Array;
  /** Beside `edgeCluster`, if the input named its hyperedges. */
  edgeNames?: string[];
  /** The further tables, by file name. Their cells are text, as a name may look like a number. */
  tables: Record<string, Table>;
  /** For the first clusters: an even sample of their `edges` and, where that is not all, the best connected as `core`. */
  previews: { edges: PreviewEdge[]; core?: PreviewEdge[] }[];
  /** The cores of the clusters that follow those, as far as there was room. */
  laterNetworks?: LaterNetworks;
  /** For a partition: each cluster with its nearest others, and how closely hyperedges tie them, from 0 to 1. */
  ties?: [cluster: number, other: number, strength: number][];
}

export async function readFolder(folder: Folder, options: ReadResultOptions = {}): Promise<StoredResult> {
  checkOptions(options, READ_RESULT_OPTIONS);
  const file = (name: string) => fileIn(folder, name);
  const summary = await readSummary(file("summary.json"));
  const { clusters, clusterColumns } = await readClusters(file("clusters.tsv"), summary);
  const preview = await readPreview(file("preview.json"));
  const { vertices, members, find, rows, ...byVertex } = await readVertices(file("vertices.tsv"), summary);
  // Where memberships are graded, a cluster's size is not the number of its rows.
  if (summary.leastMembership === undefined) checkSizes(clusters, members);
  else if (vertices.names.length < summary.vertices)
    throw damaged(
      "vertices.tsv",
      `it lists ${vertices.names.length} vertices, and summary.json counts ${summary.vertices}`,
    );
  else checkShares(members, vertices);
  checkRows("vertices.tsv", rows, preview.rows?.["vertices.tsv"]);
  if (!members.rank) putLeadersFirst(members, preview, find);

  const stored: StoredResult = {
    summary,
    clusters,
    clusterColumns,
    members,
    vertices,
    ...byVertex,
    tables: {},
    splits: preview.splits,
    previews: preview.clusters,
    ...(preview.later && { laterNetworks: preview.later }),
    ...(preview.ties && { ties: preview.ties }),
  };
  stored.embeddingSample = preview.embedding?.flatMap(({ name, type, ...place }) => {
    const vertex = find(name, type);
    return vertex === undefined ? [] : { vertex, ...place };
  });
  const count = vertices.names.length;
  for (const name of resultFileNames(summary)) {
    if (summary.tables?.includes(name)) stored.tables[name] = await readFurther(name, file(name), preview.rows?.[name]);
    if (name === "edges.tsv" && !options.brief) Object.assign(stored, await readEdges(file(name), summary));
    else if (name === "edges.tsv") await checkSkipped(folder, name, summary.edges);
    if (name === "hierarchy.tsv")
      stored.hierarchy = (await readByVertex(name, file(name), "level0", count, find)).map((level) =>
        Uint32Array.from(level),
      );
    if (name === "embedding.tsv" && options.brief && stored.embeddingSample) await checkSkipped(folder, name, count);
    else if (name === "embedding.tsv") {
      const { dimensions, values } = (stored.embedding = embeddingOf(
        await readByVertex(name, file(name), "u1", count, find),
      ));
      // A vertex that was set aside has no place in a picture.
      stored.embeddingSample ??= sampleEmbedding(indices(count), dimensions, values).filter(({ length }) => length > 0);
    }
  }
  return stored;
}

/**
 * For questions about a large result: gives a function that reads the result with only some of its members.
 * Where the tables lack labels and ranks, those take all members to tell, and it reads them all.
 */
export async function openFolder(folder: Folder): Promise<(filter?: RowFilter) => Promise<StoredResult>> {
  const summary = await readSummary(fileIn(folder, "summary.json"));
  const { clusters, clusterColumns } = await readClusters(fileIn(folder, "clusters.tsv"), summary);
  if (!clusterColumns.includes("label")) {
    const whole = await readFolder(folder, { brief: true });
    return () => Promise.resolve(whole);
  }
  return async (filter) => {
    const source = filter ? fileIn(folder, "vertices.tsv") : new Blob(["vertex\ttype\tcluster\tmembership\n"]);
    const { vertices, members, rows } = await readVertices(source, summary, filter);
    const least = clusters.reduce((sum, cluster) => sum + cluster.vertices, 0);
    if (filter && rows < least) throw damaged("vertices.tsv", `it has ${rows} rows, and clusters.tsv counts ${least}`);
    if (filter && summary.leastMembership !== undefined)
      checkRows("vertices.tsv", rows, (await readPreview(fileIn(folder, "preview.json"))).rows?.["vertices.tsv"]);
    return { summary, clusters, clusterColumns, members, vertices, tables: {}, previews: [] };
  };
}

function fileIn(folder: Folder, name: string): Source {
  const source = folder(name);
  if (source) return source;
  const remedy = name === "summary.json" ? "choose a folder that `out` or a download has made" : REMEDY;
  throw new InputError(`there is no ${name}, so this is not a whole result; ${remedy}`, { code: "unreadable-file" });
}

/** A brief reading does without such a table, but one that is cut short tells of a copy that failed. */
async function checkSkipped(folder: Folder, name: string, written: number): Promise<void> {
  const source = folder(name);
  if (source) checkRows(name, await countRows(name, source), written);
}

/** Folders of version 0.1.0 do not record their tables' lengths. */
function checkSizes(clusters: Cluster[], { start }: Members): void {
  clusters.forEach(({ vertices }, cluster) => {
    const listed = start[cluster + 1] - start[cluster];
    if (listed < vertices)
      throw damaged(
        "vertices.tsv",
        `it lists ${listed} vertices of cluster ${cluster}, and clusters.tsv counts ${vertices}`,
      );
  });
}

/** The last vertex of such a table may have lost some of its rows, which leaves its memberships short of 1. */
function checkShares({ vertex, membership }: Members, { names }: NamedVertices): void {
  const last = names.length - 1;
  const sum = membership.reduce((total, share, entry) => total + (vertex[entry] === last ? share : 0), 0);
  if (sum > 0 && sum < 1 - 5e-7)
    throw damaged("vertices.tsv", `the memberships of ${shown(names[last])} sum to ${sum.toFixed(6)}, and not to 1`);
}

/** A path such as 0.10, or a type or label such as 1, only looks like a number. */
const TEXT_COLUMNS = ["path", "type", "label"];

async function readClusters(source: Source, summary: Summary) {
  const file = "clusters.tsv";
  const { cluster: numbers, ...columns } = await readColumns(
    file,
    source,
    ["cluster", ...CLUSTER_FIGURES],
    CLUSTER_FIGURES,
  );
  const stray = numbers.findIndex((number, cluster) => number !== String(cluster));
  if (stray >= 0) throw damaged(file, `cluster ${stray} should come here`, stray + 2);
  if (numbers.length !== summary.clusters)
    throw damaged(file, `it has ${numbers.length} clusters, and summary.json counts ${summary.clusters}`);
  const names = Object.keys(columns);
  const values = names.map((name) =>
    !TEXT_COLUMNS.includes(name) && columns[name].every(isNumber) ? columns[name].map(Number) : columns[name],
  );
  const rowAt = (cluster: number): object => Object.fromEntries(names.map((name, at) => [name, values[at][cluster]]));
  return {
    clusters: numbers.map((_, cluster) => rowAt(cluster) as Cluster),
    clusterColumns: names.filter((name) => !CLUSTER_FIGURES.includes(name)),
  };
}

async function readEdges(source: Source, { edges, clusters }: Summary) {
  const file = "edges.tsv";
  const labels: number[] = [];
  const positions: number[] = [];
  const edgeNames: string[] = [];
  await readTsv(file, source, ["edge", "cluster"], (header) => {
    const [edge, cluster, name] = ["edge", "cluster", "name"].map((column) => header.indexOf(column));
    return (cells, line) => {
      const isCluster = /^(-1|\d+)$/.test(cells[cluster]) && Number(cells[cluster]) < clusters;
      const isLater = /^\d{1,9}$/.test(cells[edge]) && Number(cells[edge]) > (positions.at(-1) ?? 0);
      labels.push(Number(cells[cluster]));
      positions.push(Number(cells[edge]));
      if (name >= 0) edgeNames.push(cells[name]);
      if (!isLater || !isCluster)
        throw damaged(file, `hyperedge ${labels.length} and its cluster should come here`, line);
    };
  });
  if (labels.length !== edges)
    throw damaged(file, `it has ${labels.length} hyperedges, and summary.json counts ${edges}`);
  return {
    edgeCluster: Int32Array.from(labels),
    ...((positions.at(-1) ?? 0) > edges && { edgePositions: Uint32Array.from(positions) }),
    ...(edgeNames.length > 0 && { edgeNames }),
  };
}

/** The tables do not say who leads a cluster. The preview does, for the first clusters. */
function putLeadersFirst({ start, vertex, membership, role }: Members, { clusters }: Preview, find: Finder): void {
  clusters.slice(0, start.length - 1).forEach(({ members }, cluster) => {
    const leaders = members.flatMap(({ leading }) => leading.map(({ name, type }) => find(name, type)));
    const rankOf = new Map([...new Set(leaders)].map((leader, rank) => [leader, rank]));
    const first = start[cluster];
    const ranks = vertex.subarray(first, start[cluster + 1]).map((each) => rankOf.get(each) ?? rankOf.size);
    const order = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
    for (const array of role ? [vertex, membership, role] : [vertex, membership]) {
      const sorted = order.map((place) => array[first + place]);
      array.set(sorted, first);
    }
  });
}

async function readFurther(name: string, source: Source, written?: number): Promise<Table> {
  const numeric = name === "backbone.tsv" ? ["clusterA", "clusterB", "weight"] : [];
  const table = await readColumns(name, source, numeric.length > 0 ? ["typeA", "typeB", ...numeric] : [], numeric);
  checkRows(name, Object.values(table)[0].length, written);
  return table;
}

/** The numbered columns of a table with a row for each vertex, such as u1, u2, and so on. */
async function readByVertex(file: string, source: Source, first: string, vertexCount: number, find: Finder) {
  let columns: Float64Array[] = [];
  const rows = await readTsv(file, source, ["vertex", "type", first], (header) => {
    const [name, type] = [header.indexOf("vertex"), header.indexOf("type")];
    const stemOf = (column: string) => /^([a-z]+)\d+$/.exec(column)?.[1];
    const places = [...header.keys()].filter((at) => stemOf(header[at]) === stemOf(first));
    columns = places.map(() => new Float64Array(vertexCount));
    return (cells, line) => {
      const vertex = find(cells[name], cells[type]);
      if (vertex === undefined) throw damaged(file, `vertices.tsv has no ${shown(cells[name])}`, line);
      places.forEach((at, column) => (columns[column][vertex] = numberIn(file, cells[at], header[at], line)));
    };
  });
  checkRows(file, rows, vertexCount);
  return columns;
}

function embeddingOf(columns: Float64Array[]): Embedding {
  const dimensions = columns.length;
  const rows = new Float64Array(dimensions * columns[0].length);
  return { dimensions, values: rows.map((_, at) => columns[at % dimensions][Math.floor(at / dimensions)]) };
}
