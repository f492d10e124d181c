// Files that put vertices into named groups: a clustering, reference sets, or annotations.

import { InputError, shown } from "../../core/errors.js";
import { checkOptions } from "../../core/options.js";
import { checkHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.js";
import type { Source, SourceInfo } from "../io/source.js";
import { firstOwnColumn } from "../text/columns.js";
import { columnKey, isColumnWord } from "../text/header.js";
import { looksLikeGmt } from "../hypergraph/gmt.js";
import { endingOf } from "../io/pieces.js";
import { isMarker, isPlaceholder } from "../text/missing.js";
import { type Row, SAMPLE_BYTES } from "../text/sample.js";
import { GROUP_OPTIONS, type GroupLayout, type GroupOptions } from "./options.js";
import { isPajekPartition, pajekPartitionIn } from "./pajek-partition.js";
import { type RowFile, rowsOf, smallText } from "./row-file.js";
import { besides, resultTableIn, VertexFinder, withoutEmptyCells } from "./side-file.js";

/** Named groups of a hypergraph's vertices, which may overlap. */
export interface VertexGroups {
  /** How the file was read. */
  layout: GroupLayout | "result";
  /** Each group's vertices, in the order in which the groups first appear. Sets without names are named by their line. */
  groups: Map<string, number[]>;
  /** The names that are no vertex of the input. */
  unknown: { name: string; line: number }[];
  /** Only if there are any. */
  warnings?: string[];
}

const RESULT_COLUMNS = ["vertex", "type", "cluster"];

interface Entry {
  name: string;
  group: string;
  line: number;
}

/** Reads a clustering, reference sets or annotations of this hypergraph's vertices. */
export async function readGroupsFrom(
  source: Source,
  hypergraph: Hypergraph,
  options: GroupOptions = {},
  info: SourceInfo = source instanceof Blob ? source : {},
): Promise<VertexGroups> {
  checkOptions(options, GROUP_OPTIONS);
  checkHypergraph(hypergraph);
  const finder = new VertexFinder(hypergraph);
  const header = options.header ?? (options.layout === "sets" ? false : undefined);
  const rowOptions = besides(hypergraph, { ...options, header, isName: (cell) => finder.knows(cell) });
  const text = await smallText(source, rowOptions);
  if (isPajekPartition(text.bytes)) return grouped("labels", pajekPartitionIn(text.bytes, hypergraph), finder);
  const result = resultTableIn(text.bytes, RESULT_COLUMNS);
  const isGmt = options.layout
    ? options.layout === "gmt"
    : endingOf(text.member?.name ?? info.name ?? "") === "gmt" || looksLikeGmt(text.bytes.subarray(0, SAMPLE_BYTES));
  const asGmt = isGmt && { separator: options.separator ?? ("tab" as const), header: false, isName: () => true };
  const file = result ? undefined : await rowsOf(text, { ...rowOptions, ...asGmt });
  const { layout, entries } =
    file && isGmt
      ? { layout: "gmt" as const, entries: file.rows.flatMap(genesOf) }
      : file && !isExport(file)
        ? entriesIn(file, options, finder, hypergraph)
        : {
            layout: "result" as const,
            entries: strongestIn(result ?? unguarded(file?.rows ?? [], finder), hypergraph),
          };
  return grouped(layout, entries, finder, file?.warnings);
}

function grouped(
  layout: VertexGroups["layout"],
  entries: Entry[],
  finder: VertexFinder,
  ofFile: string[] = [],
): VertexGroups {
  const sets = new Map<string, Set<number>>();
  const unknown = [];
  for (const { name, group, line } of entries) {
    const vertex = finder.find(name, line);
    if (vertex === undefined) unknown.push({ name, line });
    else sets.set(group, (sets.get(group) ?? new Set<number>()).add(vertex));
  }
  const groups = new Map([...sets].map(([group, vertices]) => [group, [...vertices]]));
  const warnings = [...ofFile, ...doubtsOf(entries)];
  return { layout, groups, unknown, ...(warnings.length > 0 && { warnings }) };
}

function doubtsOf(entries: Entry[]): string[] {
  // Beside +, a dash is a class.
  const marked = entries.find(({ group }) => isMarker(group) || (group !== "-" && isPlaceholder(group)));
  const advice = "if it marks vertices that have none, remove their lines";
  return marked ? [`line ${marked.line}: ${shown(marked.group)} is read as the name of a group; ${advice}`] : [];
}

function genesOf({ line, cells: [group, , ...genes] }: Row): Entry[] {
  return genes.filter(Boolean).map((name) => ({ name, group, line }));
}

function isExport({ header }: RowFile): boolean {
  return RESULT_COLUMNS.every((name, column) => columnKey(header?.cells.at(column) ?? "") === name);
}

/** Without the apostrophes that keep an export's names text in a spreadsheet. */
function unguarded(rows: Row[], finder: VertexFinder): Row[] {
  const plain = (cell: string) =>
    cell.startsWith("'") && (finder.knows(cell.slice(1)) || !finder.knows(cell)) ? cell.slice(1) : cell;
  return rows.map((row) => {
    if (row.cells.length >= RESULT_COLUMNS.length) return { ...row, cells: row.cells.slice(0, 3).map(plain) };
    throw new InputError(`it lacks one of the columns ${RESULT_COLUMNS.join(", ")}; complete it`, { line: row.line });
  });
}

/** A vertex's first row is its strongest membership. */
function strongestIn(rows: Row[], { types }: Hypergraph): Entry[] {
  const first = new Map<string, Entry>();
  for (const {
    line,
    cells: [vertex, type, group],
  } of rows) {
    const name = type && types[0] ? `${type}:${vertex}` : vertex;
    if (!first.has(name)) first.set(name, { name, group, line });
  }
  return [...first.values()];
}

/** The likeliest first: beside Gephi's `modularity_class`, `Label` is the vertex's name. */
const GROUP_COLUMNS = [/cluster|community|class|category|group/i, /label/i];

/** Under a header that names a column of groups, rows become (vertex, group) pairs. */
function dataRows({ header, rows }: RowFile, options: GroupOptions, finder: VertexFinder): Row[] {
  const names = header?.cells ?? [];
  const [only, ...others] = rows[0].cells;
  if (!header && options.header === undefined && options.layout !== "sets" && rows.length > 1) {
    if (others.length === 0 && isColumnWord(only) && !finder.knows(only)) return withoutEmptyCells(rows.slice(1));
  }
  const group = GROUP_COLUMNS.map((like) => names.findIndex((name) => like.test(name))).find((at) => at >= 0) ?? -1;
  const first = header ? firstOwnColumn(header) : 0;
  const vertex = names.findIndex(
    (name, column) => column >= first && column !== group && (name !== "" || names.length === 2),
  );
  if (group < 0 || vertex < 0) return withoutEmptyCells(rows);
  return rows.map((row) => {
    const cells = [row.cells.at(vertex) ?? "", row.cells.at(group) ?? ""];
    if (row.cells.length <= names.length && cells.every(Boolean)) return { ...row, cells };
    const fault = `it has ${row.cells.filter(Boolean).length} filled cells, and the header has ${names.length}`;
    throw new InputError(`${fault}; complete or remove it`, { line: row.line });
  });
}

function entriesIn(file: RowFile, options: GroupOptions, finder: VertexFinder, hypergraph: Hypergraph) {
  const rows = dataRows(file, options, finder);
  const layout = options.layout ?? detectLayout(rows, finder);
  if (layout === "labels") checkNumbering(rows, hypergraph, options.layout !== undefined);
  const entries = rows.flatMap(({ line, cells }, index): Entry[] => {
    if (layout === "sets") return cells.map((name) => ({ name, group: String(line), line }));
    if (layout === "labels" && line !== rows[0].line + index) {
      throw new InputError("it is blank or a comment, and would shift the labels below it; give it a label", {
        line: rows[0].line + index,
      });
    }
    if (layout === "pairs" ? cells.length >= 2 : cells.length === 1) {
      return [
        layout === "pairs"
          ? { name: cells[0], group: cells[1], line }
          : { name: String(index + 1), group: cells[0], line },
      ];
    }
    throw new InputError(
      `it has ${cells.length} cells, which does not fit the layout ${layout}; correct it, or give the layout as sets`,
      { line },
    );
  });
  return { layout, entries };
}

function detectLayout(rows: Row[], finder: VertexFinder): GroupLayout {
  const share = (width: number) => rows.filter(({ cells }) => cells.length === width).length / rows.length;
  if (share(1) > 0.9) return "labels";
  if (share(2) > 0.9 && rows.every(({ cells }) => cells.length <= 2)) return "pairs";
  // Further columns, such as a score or a description, name no vertex.
  const { length } = rows[0].cells;
  const holdsNoVertex = (column: number) => rows.every(({ cells }) => !finder.knows(cells[column]));
  return rows.length > 1 &&
    share(length) === 1 &&
    rows[0].cells.some((_, column) => column > 0 && holdsNoVertex(column))
    ? "pairs"
    : "sets";
}

/** A header that passes for a label, or a count from 0, would shift every label by one. */
function checkNumbering(rows: Row[], { names }: Hypergraph, isCertain: boolean): void {
  if (names.includes("0")) {
    throw new InputError(
      'with a label a line, line i is for the vertex named i, and the input has a vertex "0"; write a vertex and its label a line',
    );
  }
  const last = names.reduce((most, name) => (/^\d+$/.test(name) ? Math.max(most, Number(name)) : most), 0);
  if (isCertain || last === 0 || rows.length <= last) return;
  const remedy =
    "remove a header if there is one, or give the layout as labels if the last vertices are in no hyperedge";
  throw new InputError(`there are ${rows.length} labels, and the last vertex is ${last}; ${remedy}`, {
    line: rows[last].line,
  });
}

/** Each vertex's group, by its place in `groups`. Every vertex must be in exactly one, and every name a vertex. */
export function labelsOf(hypergraph: Hypergraph, found: VertexGroups): Uint32Array {
  const labels = partialLabelsOf(hypergraph, found);
  const missing = labels.indexOf(-1);
  if (missing < 0) return Uint32Array.from(labels);
  const remedy =
    found.layout === "labels" ? "with a label a line, line i is for the vertex named i" : "give every vertex a cluster";
  throw new InputError(`vertex ${shown(new VertexFinder(hypergraph).fullName(missing))} is in no cluster; ${remedy}`);
}

/** As `labelsOf`, but a vertex may be in no group, and then has the label -1. */
export function partialLabelsOf(
  hypergraph: Hypergraph,
  { groups, unknown, layout }: VertexGroups,
  noneIsMinusOne = false,
): Int32Array {
  // A list of labels also has lines for numbers that no hyperedge uses.
  if (unknown.length > 0 && layout !== "labels") {
    throw new InputError(
      `${shown(unknown[0].name)} is not a vertex of the input; check that the clusters belong to it`,
      { line: unknown[0].line },
    );
  }
  const labels = new Int32Array(hypergraph.vertexCount).fill(-1);
  [...groups].forEach(([name, vertices], label) => {
    // As in our own tables, and in those of DBSCAN.
    if (name === "-1" && noneIsMinusOne) return;
    for (const vertex of vertices) {
      if (labels[vertex] >= 0)
        throw new InputError(
          `vertex ${shown(new VertexFinder(hypergraph).fullName(vertex))} is in two clusters; keep it in one`,
        );
      labels[vertex] = label;
    }
  });
  return labels;
}
