// A result's tables, which the result folder and the exports share.

import type { Cell, Sheet } from "../formats/io/container.js";
import { groupByKey, groupOfEach } from "../hypergraph/groups.js";
import type { Hypergraph, NamedVertices } from "../hypergraph/hypergraph.js";
import { VertexNumbering } from "../hypergraph/numbering.js";
import { FallingSorter } from "../hypergraph/sort.js";
import { ClusterDescriber } from "./labels.js";
import { weigherOf } from "./member-weights.js";
import { ROLE_NAMES } from "./members.js";
import { MembershipWindow } from "./membership-window.js";
import type { Result, Table } from "./result.js";

/** The columns of `clusters.tsv` that every result has, after the number. */
export const CLUSTER_FIGURES = ["vertices", "edges", "score"];

/** Vertex `v` has the entries of `members` from `items[start[v]]` up to `items[start[v + 1]]`, its strongest first. */
export function membershipsByVertex({ vertexCount }: Hypergraph, { members }: Result) {
  const { start, items } = groupByKey(members.vertex, vertexCount);
  const membership = gathered(members.membership, items);
  const sorter = new FallingSorter(membership, items);
  for (let vertex = 0; vertex < vertexCount; vertex++) sorter.sort(start[vertex], start[vertex + 1]);
  return { start, items, clusterOf: groupOfEach(members.start) };
}

/** In a loop of its own, many of these reads from far places wait at once. */
function gathered(values: Float64Array, places: Uint32Array): Float64Array {
  const into = new Float64Array(places.length);
  for (let at = 0; at < places.length; at++) into[at] = values[places[at]];
  return into;
}

export function verticesSheet(hypergraph: Hypergraph, result: Result): Sheet {
  const { names, types, vertexType, displayNames } = hypergraph;
  const { role } = result.members;
  const rows = new MembershipWindow(result.members, hypergraph);
  const weigh = weigherOf(hypergraph, result);
  const row = (index: number) => {
    const found = rows.at(index);
    const { vertex, membership } = found;
    const cells = [names[vertex], types[vertexType[vertex]], found.cluster, membership];
    if (role) cells.push(ROLE_NAMES[found.role]);
    if (displayNames) cells.push(displayNames[vertex]);
    cells.push(found.rank, weigh(vertex, membership));
    if (result.confidence) cells.push(result.confidence[vertex]);
    return cells;
  };
  return { name: "vertices", header: verticesHeader(hypergraph, result), count: result.members.vertex.length, row };
}

export function verticesHeader({ displayNames }: NamedVertices, { members, confidence }: Result): string[] {
  const optional = [...(members.role ? ["role"] : []), ...(displayNames ? ["displayName"] : [])];
  return [
    "vertex",
    "type",
    "cluster",
    "membership",
    ...optional,
    "rank",
    "weight",
    ...(confidence ? ["confidence"] : []),
  ];
}

export function clustersSheet(
  vertices: NamedVertices,
  result: Pick<Result, "clusters" | "clusterColumns" | "members">,
): Sheet {
  const { clusters, clusterColumns = [] } = result;
  const own = clusters.length > 0 ? Object.keys(clusters[0]) : [...CLUSTER_FIGURES, ...clusterColumns];
  const describer = new ClusterDescriber(vertices, result);
  const cellOf = (value: unknown): Cell => (typeof value === "number" ? value : String(value));
  const row = (cluster: number) => {
    const figures: Record<string, unknown> = clusters[cluster] as object as Record<string, unknown>;
    const cells: Cell[] = [cluster];
    for (const column in figures) cells.push(cellOf(figures[column]));
    describer.addCells(cluster, cells);
    return cells;
  };
  return {
    name: "clusters",
    header: ["cluster", ...new Set([...own, ...describer.columns])],
    count: clusters.length,
    row,
  };
}

/** Each by its file's name. A column of vertices gets one of their display names, if the input has such. */
export function furtherSheets(
  vertices: NamedVertices,
  { tables = {}, tableVertices }: Pick<Result, "tables" | "tableVertices">,
): [fileName: string, sheet: Sheet][] {
  return Object.entries(tables).map(([fileName, table]) => {
    const whole = { ...table, ...displayColumns(vertices, table, tableVertices?.[fileName]) };
    const columns = Object.values(whole);
    const row = (index: number) => columns.map((column) => column[index]);
    const name = fileName.replace(/\.tsv$/, "");
    return [fileName, { name, header: Object.keys(whole), count: columns[0].length, row }];
  });
}

function displayColumns(vertices: NamedVertices, table: Table, known: Record<string, ArrayLike<number>> = {}): Table {
  const { names, types, vertexType, displayNames } = vertices;
  if (!displayNames || "displayName" in table) return {};
  const displayed = (column: ArrayLike<number | undefined>) =>
    Array.from(column, (vertex) => (vertex === undefined ? "" : displayNames[vertex]));
  if (!("vertex" in table && "type" in table))
    return Object.fromEntries(Object.entries(known).map(([name, column]) => [`${name}DisplayName`, displayed(column)]));
  const numbering = new VertexNumbering();
  names.forEach((name, vertex) => numbering.vertexOf(name, vertexType[vertex]));
  const vertexIn = (row: number) => numbering.find(String(table.vertex[row]), types.indexOf(String(table.type[row])));
  return { displayName: displayed(Array.from(table.vertex, (_, row) => vertexIn(row))) };
}

/** A sheet's rows as plain objects. */
export function recordsOf(sheet: Sheet): Record<string, Cell>[] {
  return Array.from({ length: sheet.count }, (_, index) =>
    Object.fromEntries(sheet.row(index).map((cell, at) => [sheet.header[at], cell])),
  );
}
