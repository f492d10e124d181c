// Reads vertices.tsv, or some of its rows.

import { shown } from "../../core/errors.js";
import type { Source } from "../../formats/io/source.js";
import { groupByKey } from "../../hypergraph/groups.js";
import { VertexNumbering } from "../../hypergraph/numbering.js";
import { FallingSorter } from "../../hypergraph/sort.js";
import { type Members, ROLE_NAMES } from "../members.js";
import type { Summary } from "../summary.js";
import { damaged, numberIn, readTsv, type RowFilter } from "./read-tsv.js";

export type Finder = (name: string, type: string) => number | undefined;

export async function readVertices(source: Source, { types, clusters }: Summary, filter?: RowFilter) {
  const file = "vertices.tsv";
  const typeOf = new Map(types.map((name, type) => [name, type]));
  const numbering = new VertexNumbering();
  const displayNames: string[] = [];
  const [vertexOf, clusterOf, shares, roles, ranks, weights] = [[], [], [], [], [], []] as number[][];
  const confidence: number[] = [];
  const needed = ["vertex", "type", "cluster", "membership"];
  const readerFor = (header: string[]) => {
    const [name, type, cluster, share, role, display, rank, weight, firmness] = [
      ...needed,
      "role",
      "displayName",
      "rank",
      "weight",
      "confidence",
    ].map((each) => header.indexOf(each));
    return (cells: string[], line: number) => {
      const own = typeOf.get(cells[type]);
      if (own === undefined) throw damaged(file, `summary.json has no type ${shown(cells[type])}`, line);
      if (!/^\d+$/.test(cells[cluster]) || Number(cells[cluster]) >= clusters)
        throw damaged(file, `there is no cluster ${shown(cells[cluster])}`, line);
      const vertex = numbering.vertexOf(cells[name], own);
      if (display >= 0) displayNames[vertex] ??= cells[display];
      vertexOf.push(vertex);
      clusterOf.push(Number(cells[cluster]));
      const membership = numberIn(file, cells[share], "membership", line);
      if (!(membership >= 0 && membership < 1.001)) throw damaged(file, "membership is not from 0 to 1", line);
      shares.push(membership);
      if (rank >= 0) ranks.push(numberIn(file, cells[rank], "rank", line));
      if (weight >= 0) weights.push(numberIn(file, cells[weight], "weight", line));
      if (firmness >= 0) confidence[vertex] = numberIn(file, cells[firmness], "confidence", line);
      if (role >= 0) roles.push(Math.max(0, (ROLE_NAMES as readonly string[]).indexOf(cells[role])));
    };
  };
  const rows = await readTsv(file, source, needed, readerFor, filter);

  const { start, items } = groupByKey(Uint32Array.from(clusterOf), clusters);
  const sorter = new FallingSorter(
    new Float64Array(items.length).map((_, at) => (ranks.length > 0 ? 1 / (1 + ranks[items[at]]) : shares[items[at]])),
    items,
  );
  for (let cluster = 0; cluster < clusters; cluster++) sorter.sort(start[cluster], start[cluster + 1]);
  const inOrder = (column: number[]) => new Float64Array(items.length).map((_, at) => column[items[at]]);
  const members: Members = {
    start,
    vertex: items.map((row) => vertexOf[row]),
    membership: inOrder(shares),
    ...(ranks.length > 0 && { rank: items.map((row) => ranks[row]) }),
    ...(weights.length > 0 && { weight: inOrder(weights) }),
    ...(roles.length > 0 && { role: Uint8Array.from(items, (row) => roles[row]) }),
  };
  const { names, vertexType } = numbering.finish();
  const find: Finder = (name, type) => numbering.find(name, typeOf.get(type) ?? -1);
  return {
    vertices: { names, types, vertexType, ...(displayNames.length > 0 && { displayNames }) },
    members,
    find,
    rows,
    ...(confidence.length > 0 && { confidence: Float64Array.from(confidence) }),
  };
}
